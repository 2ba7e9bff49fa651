// The enumerations of one file that look like copies of some unions, as plain data. Finding them takes no types.
import { likenessOf, type Likeness } from "../../comparison/copies.js";
import { casesNamedBy, type Growth } from "../../comparison/growths.js";
import { is } from "../../compiler/syntax.js";
import { holderOf } from "../../enumerations/code/tables.js";
import type { Enumeration, Item, Spellings } from "../../enumerations/enumeration.js";
import { quoted } from "../../input.js";
import { memoize } from "../../memo.js";
import type { Edit } from "../../report/suggestions/edits.js";
import { addItems, spelledLike } from "../../report/suggestions/items.js";
import type { CommentPlace } from "../../report/suggestions/partial.js";
import { marksIn } from "../../syntax/marks.js";
import { contains, walkUpOuterExpressions } from "../../syntax/nodes.js";
import { hostsOf, placeForComment } from "../../syntax/partials.js";
import { textOf, type Range } from "../../syntax/text.js";

export interface Candidate {
  readonly file: string;
  /** The same for its enumeration in every reading of one text. */
  readonly key: string;
  readonly name: string;
  readonly range: Range;
  readonly growth: Growth;
  readonly likeness: Likeness;
  /** The constant that holds it, by which other code may index it. */
  readonly holder?: string;
  readonly isIndexed: boolean;
  /** Where a `@partial` comment may stand before, and where a new one goes. */
  readonly hosts: readonly number[];
  readonly commentPlace: CommentPlace | undefined;
  /** How it would write a case. */
  readonly nameOf: (which: Spellings) => string;
  readonly editFor: (missing: readonly Spellings[]) => Edit | undefined;
}

export const keyOfEnumeration = ({ form }: Pick<Enumeration, "form">, firstWord: Range | undefined): string =>
  `${form} ${String(firstWord?.[0])}`;

const escaped = (word: string): string => word.replace(/[^\w]/g, (mark) => (mark < "\u0080" ? `\\${mark}` : mark));
const anyOf = (words: readonly string[]): string => `(?:${words.map(escaped).join("|")})`;

/** Whether a text has enough of a union's words to hold a copy of it. That spares most files their parsing. */
export const searchFor = memoize(({ kept, parts }: Growth): ((text: string) => boolean) => {
  const patterns = new Map(kept.map((which) => [which, new RegExp(`(?<![\\w$])${anyOf(which)}(?![\\w$])`)]));
  const word = anyOf(kept.flat());
  const twoWay = new RegExp(`[!=]=\\s*(?:["'\`]|[\\w$.]+\\.)${word}(?![\\w$])|${word}["'\`]?\\s*[!=]=`);
  return (text) => {
    const has = (which: Spellings): boolean =>
      which.some((each) => text.includes(each)) && !!patterns.get(which)?.test(text);
    let spare = kept.length < 5 ? 0 : 1;
    if (kept.every((which) => has(which) || spare-- > 0)) return true;
    return parts.some(({ named }) => named.every(has)) || (kept.length === 2 && kept.some(has) && twoWay.test(text));
  };
});

function nameLike(item: Item | undefined, own: Spellings | undefined, which: Spellings): string {
  const word = (item && own && spelledLike(item.word, own, which)) ?? which[0] ?? "";
  if (is(item?.node, "PropertyAccessExpression")) return `${textOf(item.node.expression)}.${word}`;
  return item?.kind === "member" || (item?.kind === "reference" && item.alias === item.word) ? word : quoted(word);
}

const COMMENT_MARKS: readonly (readonly [RegExp, string])[] = [
  [/\.(?:jsonc|prisma|proto)$/, "//"],
  [/\.(?:ya?ml|graphqls?|gql)$/, "#"],
];

/** JSON has no comments. */
function commentPlaceInData(file: string, text: string, offset: number): CommentPlace | undefined {
  const [, mark] = COMMENT_MARKS.find(([kind]) => kind.test(file)) ?? [];
  const lineStart = text.lastIndexOf("\n", offset) + 1;
  return mark === undefined
    ? undefined
    : { offset: lineStart + text.slice(lineStart).search(/\S/), style: "line", mark };
}

/** An `@exhaustive` comment has it checked in every run. */
const isMarked = ({ node }: Enumeration): boolean =>
  node !== undefined && marksIn(node.getSourceFile()).some(({ target }) => target && contains(target, node));

/** All that it needs of the tree is read at once, since another compiler may parse the next file. */
export function candidatesAmong(
  enumerations: readonly Enumeration[],
  growths: readonly Growth[],
  { file, text }: { readonly file: string; readonly text: string },
): Candidate[] {
  return enumerations.flatMap((enumeration) =>
    growths.flatMap((growth): Candidate | [] => {
      const likeness = likenessOf(enumeration, growth);
      if (!likeness || (likeness.missing.length > 0 && isMarked(enumeration))) return [];
      const { name, range, node, items, declares } = enumeration;
      const all = [...growth.kept, ...growth.gained];
      const caseOf = (item: Item): Spellings | undefined => casesNamedBy({ items: [item] }, all).named[0];
      const example = items.findLast(caseOf);
      const own = example && caseOf(example);
      const names = new Map(all.map((which) => [which, nameLike(example, own, which)]));
      return {
        file,
        key: keyOfEnumeration(enumeration, items[0]?.wordRange),
        name,
        range,
        growth,
        likeness,
        holder: node && holderOf(node),
        isIndexed: declares || (!!node && is(walkUpOuterExpressions(node).parent, "ElementAccessExpression")),
        hosts: node ? hostsOf(node).map((host) => host.getStart()) : [range[0]],
        commentPlace: node ? placeForComment(node) : commentPlaceInData(file, text, range[0]),
        nameOf: (which) => names.get(which) ?? "",
        editFor: (missing) => addItems(missing, enumeration, caseOf, text),
      };
    }),
  );
}

/** Whether a text looks a key up in the table of some name. */
export const indexes = (text: string, holder: string): boolean =>
  text.includes(holder) && new RegExp(`(?<![\\w$])${escaped(holder)}\\s*(?:\\?\\.)?\\[(?!["'\`\\d])`).test(text);
