import type { Node } from "../compiler/syntax.js";
import { allOf, anyOf, atPath, GUARD, not, type Test } from "../patterns/test.js";
import type { Place } from "./model.js";
import { pathWithin } from "./places.js";

/** One way to see a check: as a test of this place. The test may need types, and may turn out to be none. */
export interface Narrowing {
  readonly place: Place;
  readonly test: () => Test | undefined;
  /** It compares sizes, as `count > 0` does, which hardly ever picks a case. */
  readonly isOrder?: true;
}

export interface Check {
  readonly kind: "check";
  readonly node: Node;
  readonly narrowings: readonly Narrowing[];
}

/** A boolean expression, before it is known which value it is about. */
export type Condition = (
  | Check
  | { readonly kind: "and" | "or"; readonly parts: readonly Condition[] }
  | { readonly kind: "not"; readonly parts: readonly [Condition] }
) & {
  /** The variable that holds it, where it was given a name. */
  readonly alias?: readonly Narrowing[];
};

export function checksIn(condition: Condition): Check[] {
  return condition.kind === "check" ? [condition] : condition.parts.flatMap(checksIn);
}

function combined(condition: Condition, testOfCheck: (check: Check) => Test): Test {
  if (condition.kind === "check") return testOfCheck(condition);
  if (condition.kind === "not") return not(combined(condition.parts[0], testOfCheck));
  return (condition.kind === "and" ? allOf : anyOf)(condition.parts.map((part) => combined(part, testOfCheck)));
}

/** What a condition asks of `subject`. Its checks on anything else are guards. */
export function testOf(condition: Condition, subject: Place): Test {
  return combined(condition, ({ narrowings }) => {
    for (const narrowing of narrowings) {
      const path = pathWithin(subject, narrowing.place);
      const test = path && narrowing.test();
      if (path && test) return atPath(path, test);
    }
    return GUARD;
  });
}
