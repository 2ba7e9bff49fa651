// Generated code as it probably was: without the cases that its schema has gained.
import { EventsByWord, oldCasesOf } from "../../copies/likeness.js";
import type { Listing } from "../../copies/listings.js";
import { enumerationsInCode } from "../../enumerations/code/index.js";
import { folded, spellingsOf, type Enumeration, type Item } from "../../enumerations/enumeration.js";
import { isScript } from "../../extensions.js";
import { isPlaceholder } from "../../identity/case-ids.js";
import type { UnionCase, UnionEvent } from "../../identity/unions.js";
import type { FileText } from "../../program/texts.js";
import { foldedWordsOf, hasJustCases } from "./schemas.js";

const foldedCasesOf = (cases: readonly UnionCase[]): string[][] =>
  cases.filter(({ words }) => !isPlaceholder(words)).map(({ words }) => words.map(folded));

/** All lines stay where they are. */
function withoutItems(text: string, removals: readonly (readonly [Item, Enumeration])[]): string {
  const byStart = new Map(removals.map(([{ range }, { form }]) => [range[0], { end: range[1], form }]));
  const pieces: string[] = [];
  let done = 0;
  for (const [start, { end, form }] of [...byStart].sort(([left], [right]) => left - right)) {
    const [separator = ""] = form === "Union" ? [] : (/^[ \t]*[,;]/.exec(text.slice(end, end + 100)) ?? []);
    pieces.push(
      text.slice(done, start),
      form === "Union" ? "never" : "",
      text.slice(start, end).replace(/[^\r\n]/g, ""),
    );
    done = end + separator.length;
  }
  return pieces.join("") + text.slice(done);
}

export interface Rebuilt {
  /** There is none if the output has none of the new cases. */
  readonly text?: string;
  /** The events that some of its unions have followed, and those that some have not. */
  readonly followed: readonly UnionEvent[];
  readonly missed: readonly UnionEvent[];
}

const lastNameOf = ({ name }: { readonly name: string }): string => folded(name.split(".").at(-1));

/** `twinsOf` gives the unchanged enums with just some cases, from which a union of the output may come instead. */
export function rebuilt(
  output: FileText,
  growths: readonly UnionEvent[],
  twinsOf: (cases: readonly (readonly string[])[]) => readonly Listing[],
): Rebuilt {
  const byWord = new EventsByWord(growths, folded);
  const hasWords = (text: string): boolean =>
    byWord.counts(Array.from(text.match(/[\p{L}\p{N}_$:./-]+/gu) ?? [], folded)).size > 0;
  const declares = ({ form, declares: isDeclared }: Enumeration): boolean =>
    isDeclared || form === "Union" || form === "Enum";
  const enumerations =
    isScript(output.file) && hasWords(output.text) ? enumerationsInCode(output.tree(), hasWords).filter(declares) : [];

  function comesFrom(enumeration: Enumeration, { names }: UnionEvent, cases: readonly UnionCase[]): boolean {
    const words = foldedCasesOf(cases);
    if (!hasJustCases(enumeration, words)) return false;
    return names.some((union) => lastNameOf(union) === lastNameOf(enumeration)) || twinsOf(words).length === 0;
  }
  const removals: [Item, Enumeration][] = [];
  const followed = new Set<UnionEvent>();
  const missed = new Set<UnionEvent>();
  for (const enumeration of enumerations)
    for (const [event, named] of byWord.counts(foldedWordsOf(enumeration).flat())) {
      if (named < oldCasesOf(event).length - event.lost.length - event.renamed.length) continue;
      if (comesFrom(enumeration, event, oldCasesOf(event))) missed.add(event);
      if (!comesFrom(enumeration, event, event.union.cases)) continue;
      followed.add(event);
      const gained = new Set(foldedCasesOf(event.gained).flat());
      for (const item of enumeration.items)
        if (spellingsOf(item).some((word) => gained.has(folded(word)))) removals.push([item, enumeration]);
    }
  return {
    text: removals.length > 0 ? withoutItems(output.text, removals) : undefined,
    followed: [...followed],
    missed: [...missed],
  };
}
