import { isAnything, isNothing, patternOf, withFields } from "../coverage/pattern.js";
import { memoize } from "../memo.js";
import {
  ABSENT,
  declares,
  isNullish,
  isObject,
  ONLY_ABSENT,
  orAbsent,
  UNKNOWN,
  type Case,
  type Key,
  type Pattern,
  type Space,
} from "../types/cases.js";
import { typeofName } from "../types/objects.js";
import { tagIndexOf } from "../types/tags.js";
import type { Alternatives, Bound, Lowerer } from "./lowerer.js";
import { allOf, where, type ShapeTest, type Test } from "./test.js";

const PRESENT = where((which) => which !== ABSENT);
const whenPresent = memoize((test: Test): Test => allOf([test, PRESENT]));
const UNDECLARED: Space = { ...orAbsent(UNKNOWN), splits: "question" };

export function lowerShape(test: ShapeTest, space: Space, bound: Bound, lowerer: Lowerer): Pattern {
  // As in the compiler's narrowing, a variant lacks the keys of other variants, but may have a key that none declares.
  // A library's pattern is checked against the type, so there such a key belongs to a sibling further out.
  for (const { key } of test.fields) tagIndexOf(space, key);
  const keys = test.access === "pattern" ? [] : test.fields.map(({ key }) => key);
  const undeclared = new Set(keys.filter((key) => !space.cases.some((which) => declares(which, key))));

  const alternativesOf = (which: Case): Alternatives => {
    if (!isObject(which)) {
      if (test.access !== "read") return [];
      if (!isNullish(which)) return lowerer.verdict(undefined, bound);
      const passes = test.fields.every((field) => isAnything(lowerer.lower(field.test, ONLY_ABSENT, bound)));
      return lowerer.verdict(passes, bound);
    }
    if (test.access === "pattern" && typeofName(which, lowerer.spaces) === "function") return [];
    const demands: [Key, Pattern][] = [];
    for (const field of test.fields) {
      const isStray = undeclared.has(field.key);
      const inner = isStray ? UNDECLARED : which.field(field.key);
      const needsKey = test.access !== "read" && !field.optional && inner.cases.includes(ABSENT);
      const pattern = lowerer.lower(needsKey ? whenPresent(field.test) : field.test, inner, bound);
      if (isNothing(pattern)) return [];
      demands.push([isStray ? lowerer.intern("key", field.key, () => ({ space: UNDECLARED })) : field.key, pattern]);
    }
    return withFields(demands);
  };
  const candidates = lowerer.spaces.takesShortcuts ? candidatesFor(test, space, undeclared) : space.cases;
  return patternOf(candidates.map((which) => [which, alternativesOf(which)]));
}

/** A literal tag leaves a few variants to look at, however many the union has. */
function candidatesFor({ fields }: ShapeTest, space: Space, undeclared: ReadonlySet<string>): readonly Case[] {
  for (const { key, test } of fields) {
    if (test.kind !== "value" || undeclared.has(key)) continue;
    const { variants, others } = tagIndexOf(space, key);
    const owners = variants.get(test.value);
    if (owners) return [...new Set([...owners, ...others])];
  }
  return space.cases;
}
