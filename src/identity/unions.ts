// A union, its cases and what a change did to it, as plain data. Everything above the engine knows them in this form.
import { spellingsOf, type Enumeration, type Spellings, type Item } from "../enumerations/enumeration.js";
import { quoted } from "../input.js";
import { groupBy } from "../memo.js";
import { regionOf } from "../patterns/regions.js";
import { nameOf } from "../report/names.js";
import { isNullish, isUnit, type Case, type Space } from "../types/cases.js";
import type { Spaces } from "../types/spaces.js";
import { wordsOfUnit } from "../types/type-text.js";
import { caseIdOf, possibleTraitsOf, ROOT, singleCasesOf, wordOfTrait, type CaseId } from "./case-ids.js";

/** A named declaration. A constant and a type of one name in one file count as one. */
export interface UnionName {
  readonly file: string;
  readonly name: string;
}

export const keyOfUnion = ({ file, name }: UnionName): string => `${file}#${name}`;

export interface UnionCase {
  readonly id: CaseId;
  /** As a message calls it. */
  readonly name: string;
  /** The words by which a list or a schema may name it: its value first, and then its name in an enum or its type's. */
  readonly words: Spellings;
}

export interface Union extends UnionName {
  readonly line: number;
  /** A `type` is an alias or an enum, `constants` a list or a schema that has a name, and `inline` has none of its own. */
  readonly kind: "type" | "constants" | "inline";
  readonly cases: readonly UnionCase[];
  /** How another file can use it: as a type of literals, as a list under `as const`, or as an enum. */
  readonly exportedAs?: "type" | "list" | "enum";
  /** The names that its declaration mentions. */
  readonly madeOf: readonly string[];
  /** Its cases are the keys of a type. A list of the same words is no copy of it. */
  readonly namesFields: boolean;
}

/** What a change did to a union. */
export interface UnionEvent {
  readonly union: Union;
  /** The declarations that have just its cases, or that pass its new ones on. */
  readonly names: readonly Union[];
  readonly gained: readonly UnionCase[];
  /** Those of the gained cases that have `@partial`, so that old places may leave them out. */
  readonly optional: readonly UnionCase[];
  readonly lost: readonly UnionCase[];
  readonly renamed: readonly (readonly [old: UnionCase, now: UnionCase])[];
}

/** The case that an item of an enumeration declares. */
export function caseOfItem(item: Item, { form, name }: Pick<Enumeration, "form" | "name">): UnionCase {
  const { word, alias, kind } = item;
  const isValue = kind === "text" || (kind === "reference" && form !== "Enum" && alias !== word && form !== "Union");
  const isTag = kind === "reference" && form === "Union" && alias !== undefined && alias !== word;
  const trait = isValue || isTag ? quoted(word) : word;
  return {
    id: { [ROOT]: [trait] },
    name: kind === "member" && form === "Enum" ? `${name}.${word}` : trait,
    words: spellingsOf(item),
  };
}

/** Variants may share a word, as the value of a second tag, and that tells none of them. */
export function withOwnWords(cases: readonly UnionCase[]): UnionCase[] {
  const uses = groupBy(
    cases.flatMap(({ words }) => words),
    (word) => word,
  );
  return cases.map((which) => ({ ...which, words: which.words.filter((word) => uses.get(word)?.length === 1) }));
}

/** The cases of a type. `null`, `true` and `string` are no news to anyone. */
export function casesOfSpace(space: Space, spaces: Spaces): UnionCase[] {
  const isCase = (which: Case): boolean =>
    which.kind === "object" || (isUnit(which) && !isNullish(which) && typeof which.value !== "boolean");
  const casesOf = (which: Case): UnionCase[] => {
    const whole = regionOf(space, [which]);
    const parts = singleCasesOf(whole, spaces);
    const ofUnit = isUnit(which) ? wordsOfUnit(which, spaces) : [];
    return parts.map((witness) => {
      const words = possibleTraitsOf(witness, spaces)
        .filter((trait) => /^["\p{L}_$]/u.test(trait))
        .map(wordOfTrait);
      const name = nameOf(parts.length > 1 ? witness : whole, spaces);
      return { id: caseIdOf(witness, spaces), name, words: [...new Set([...ofUnit, ...words])] };
    });
  };
  return space.isTop ? [] : withOwnWords(spaces.each(space.cases.filter(isCase), casesOf).flat());
}
