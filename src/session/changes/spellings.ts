// What a change did to the enumerations of the tracked files. It needs no program.
import { ROOT } from "../../identity/case-ids.js";
import { eventsOf, type DeclaredCase, type Union, type UnionEvent } from "../../comparison/events.js";
import { paired } from "../../identity/pairing.js";
import type { ChangedText } from "../../comparison/renames.js";
import { is } from "../../compiler/syntax.js";
import { keyOfItems, spellingsOf, Unparsable, type Enumeration, type Item } from "../../enumerations/enumeration.js";
import { enumerationsIn, type Parse } from "../../enumerations/read.js";
import { hasExtension, isSearched, isSource, SCHEMAS } from "../../extensions.js";
import type { Difference } from "../../files/difference.js";
import type { Files } from "../../files/files.js";
import { quoted } from "../../input.js";
import { lazy } from "../../memo.js";
import { Lines } from "../../syntax/text.js";
import type { Omission } from "./omissions.js";

interface EnumerationInFile extends Enumeration {
  readonly file: string;
  readonly line: () => number;
}

/** One that both states have, with other items. */
interface EditedEnumeration {
  readonly before: EnumerationInFile;
  readonly now: EnumerationInFile;
}

export interface SpellingChanges {
  readonly edited: readonly EditedEnumeration[];
  /** Those that the base did not have. */
  readonly added: readonly EnumerationInFile[];
  /** Of those that declare a union. */
  readonly events: readonly UnionEvent[];
  readonly omissions: readonly Omission[];
}

/** Whether a file is a schema, or data that may hold one. */
export const mayBeSchema = (file: string, text: string): boolean =>
  hasExtension(file, SCHEMAS) ||
  (hasExtension(file, ["json", "jsonc", "yaml", "yml"]) && /\b(?:enum|oneOf|anyOf)["']?\s*:/.test(text));

function caseOf(item: Item, { form, name }: Enumeration): DeclaredCase {
  const { word, alias, kind } = item;
  const isValue =
    kind === "text" || (kind === "reference" && alias !== undefined && alias !== word && form === "Union");
  const trait = isValue ? quoted(word) : word;
  const spellings = spellingsOf(item);
  return {
    id: { [ROOT]: [trait] },
    name: kind === "member" && form === "Enum" ? `${name}.${word}` : trait,
    traits: spellings.flatMap((each) => [quoted(each), each]),
    member: form === "Enum" ? alias : undefined,
    spellings,
  };
}

function unionOf(enumeration: EnumerationInFile): Union {
  const { file, name, form, items, node } = enumeration;
  const isInline = form === "Union" && node !== undefined && !is(node.parent, "TypeAliasDeclaration");
  const kind = isInline || (node && form !== "Union" && form !== "Enum" && name.includes(".")) ? "inline" : "type";
  const cases = items.map((item) => caseOf(item, enumeration));
  const namesFields = form === "Table keys" && !is(node, "ObjectLiteralExpression");
  return { file, name, line: enumeration.line(), kind, cases, namesFields };
}

function sharedCount(one: Enumeration, other: Enumeration): number {
  const spellings = new Set(other.items.flatMap(spellingsOf));
  return one.items.filter((item) => spellingsOf(item).some((each) => spellings.has(each))).length;
}

/** For each of today's enumerations, its earlier self. */
function pairedEnumerations(
  news: readonly EnumerationInFile[],
  olds: readonly EnumerationInFile[],
): Map<EnumerationInFile, EnumerationInFile> {
  const distance = (now: Enumeration, old: Enumeration): number =>
    now.items.length + old.items.length - 2 * sharedCount(now, old);
  const keepsSome = (now: Enumeration, old: Enumeration): boolean => sharedCount(old, now) > 0;
  const keepsMost = (now: Enumeration, old: Enumeration): boolean =>
    sharedCount(old, now) > Math.max(1, old.items.length / 2);
  return paired<EnumerationInFile, EnumerationInFile>(
    news,
    olds,
    [
      { keyOf: (each) => [each.file, each.form, each.name, keyOfItems(each)] },
      { keyOf: ({ file, form, name, declares }) => (declares ? [file, form, name] : undefined), fits: keepsSome },
      { keyOf: (each) => [each.form, keyOfItems(each)] },
      { keyOf: ({ file, form, name }) => [file, form, name], fits: keepsMost },
      // A union may have moved, or be spelled in another way now.
      { keyOf: ({ name, declares }) => (declares ? [name] : undefined), fits: keepsMost },
      {
        keyOf: ({ file, declares }) => (declares ? [file] : undefined),
        fits: (now, old) => sharedCount(old, now) === old.items.length && old.items.length > 2,
      },
    ],
    distance,
  );
}

export function spellingsBetween(
  { base, now, changed }: Pick<Difference, "base" | "now" | "changed">,
  parse: Parse,
): SpellingChanges {
  const omissions = new Map<string, Omission>();

  /** A statement that the other state has too has not changed. */
  function read(file: string, own: Files, other: Files): EnumerationInFile[] {
    const [text, otherText = ""] = [own.read(file), other.read(file)];
    if (text === undefined || !(isSource(file) || mayBeSchema(file, text))) return [];
    const lines = lazy(() => new Lines(text));
    try {
      const all = enumerationsIn(file, text, parse, (statement) => !otherText.includes(`\n${statement}\n`));
      return all.map((each) => ({ ...each, file, line: () => lines().positionOf(each.range[0]).line }));
    } catch (error) {
      if (!(error instanceof Unparsable)) throw error;
      omissions.set(file, { kind: "unreadable", file, reason: error.message });
      return [];
    }
  }

  const files = [...changed].filter(isSearched);
  const [olds, news] = [files.flatMap((file) => read(file, base, now)), files.flatMap((file) => read(file, now, base))];
  const pairs = pairedEnumerations(news, olds);
  const edited = Array.from(pairs, ([own, before]) => ({ now: own, before })).filter(
    (pair) => keyOfItems(pair.now) !== keyOfItems(pair.before),
  );
  const textsOf = (view: Files, all: readonly EnumerationInFile[]): ChangedText[] =>
    files.filter(isSource).map((file) => ({
      text: view.read(file) ?? "",
      declarations: () => all.filter((each) => each.file === file && each.declares).map(({ range }) => range),
    }));
  const unions = edited.flatMap((pair) =>
    pair.now.declares ? { before: unionOf(pair.before), now: unionOf(pair.now), isEdited: true } : [],
  );
  const events = unions.length > 0 ? eventsOf(unions, { before: textsOf(base, olds), now: textsOf(now, news) }) : [];
  return { edited, added: news.filter((each) => !pairs.has(each)), events, omissions: [...omissions.values()] };
}
