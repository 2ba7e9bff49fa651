// A union that has gained a case, by the words with which a copy of it would name its cases.
import { keyOfCase } from "../identity/case-ids.js";
import type { UnionName } from "../identity/union-trails.js";
import { spellingsOf, type Enumeration, type Spellings } from "../enumerations/enumeration.js";
import { jsonOf } from "../input.js";
import { groupBy } from "../memo.js";
import type { DeclaredCase, Union, UnionEvent } from "./events.js";

/** A list or a condition that named some old cases, and to which the change added a new one. */
export interface MendedPart {
  readonly file: string;
  readonly line: number;
  readonly named: readonly Spellings[];
  readonly added: readonly Spellings[];
}

export interface Growth {
  readonly union: Pick<Union, "file" | "name" | "line" | "kind">;
  readonly names: readonly UnionName[];
  readonly kept: readonly Spellings[];
  readonly gained: readonly Spellings[];
  /** The words of the cases that it has lost. A copy may still have them. */
  readonly retired: readonly string[];
  readonly parts: readonly MendedPart[];
}

function wordsOf({ spellings, traits, member }: DeclaredCase): string[] {
  const wordOf = (trait: string): string => (trait.startsWith('"') ? String(jsonOf(trait)) : trait);
  // A list of numbers is seldom a copy, and none is read.
  const words = traits.filter((trait) => /^["\p{L}_$]/u.test(trait)).map(wordOf);
  return [...new Set(spellings ?? [...words, ...(member === undefined ? [] : [member])])];
}

/** Variants may share a word, as the value of a second tag, and that tells none of them. */
function spellingsOfCases(cases: readonly DeclaredCase[]): Spellings[] {
  const all = cases.map(wordsOf);
  const uses = groupBy(all.flat(), (word) => word);
  return all.map((words) => words.filter((word) => uses.get(word)?.length === 1));
}

/** The cases that an enumeration names, and the words that it has besides. */
export function casesNamedBy(
  { items }: Pick<Enumeration, "items">,
  cases: readonly Spellings[],
): { named: Spellings[]; others: string[] } {
  const byWord = new Map(cases.flatMap((which) => which.map((word) => [word, which])));
  const found = items.map((item) => spellingsOf(item).flatMap((word) => [byWord.get(word) ?? []].filter(isFilled))[0]);
  return {
    named: [...new Set(found.filter((which) => which !== undefined))],
    others: items.filter((_, index) => !found[index]).map(({ word }) => word),
  };
}

const isFilled = (spellings: Spellings): boolean => spellings.length > 0;

/** An enumeration in both states of the code. */
export interface Edit {
  readonly before: Enumeration;
  readonly now: Enumeration & { readonly file: string; readonly line: () => number };
}

export const PART_FORMS: readonly Enumeration["form"][] = ["List", "Condition"];

function mendedPartOf({ before, now }: Edit, kept: Spellings[], gained: Spellings[]): MendedPart | [] {
  const [old, own] = [casesNamedBy(before, kept), casesNamedBy(now, [...kept, ...gained])];
  const added = own.named.filter((which) => gained.includes(which));
  const isPart = old.named.length > 1 && old.named.length < kept.length && old.others.length + own.others.length === 0;
  const isMended = added.length > 0 && own.named.length === old.named.length + added.length;
  return PART_FORMS.includes(now.form) && isPart && isMended
    ? { file: now.file, line: now.line(), named: old.named, added }
    : [];
}

export function growthOf(event: UnionEvent, edits: readonly Edit[]): Growth | undefined {
  const { union, names, renamed, lost } = event;
  if (!union || event.gained.length === 0) return undefined;
  const spellings = spellingsOfCases(union.cases);
  const gainedKeys = new Set(event.gained.map(({ id }) => keyOfCase(id)));
  const earlierWordsOf = (which: DeclaredCase): string[] =>
    renamed.flatMap(([old, heir]) => (keyOfCase(heir.id) === keyOfCase(which.id) ? wordsOf(old) : []));
  const all = union.cases.map((which, index) => ({
    isGained: gainedKeys.has(keyOfCase(which.id)),
    words: [...(spellings[index] ?? []), ...earlierWordsOf(which)],
  }));
  const [kept = [], gained = []] = [false, true].map((wanted) =>
    all.filter(({ isGained }) => isGained === wanted).map(({ words }) => words),
  );
  if (gained.length === 0 || ![...kept, ...gained].every(isFilled)) return undefined;
  const parts = edits.flatMap((edit) => mendedPartOf(edit, kept, gained));
  return { union, names, kept, gained, retired: lost.flatMap(wordsOf), parts };
}

/** Two spellings of one union that a change has both mended are one growth. */
export function isSameGrowth(one: Growth, other: Growth): boolean {
  const agree = (some: readonly Spellings[], others: readonly Spellings[]): boolean => {
    const words = new Set(others.flat());
    return some.length === others.length && some.every((which) => which.some((word) => words.has(word)));
  };
  return agree(one.kept, other.kept) && agree(one.gained, other.gained);
}
