// An error is truthy, so a test of `users.error ?? posts.error` asks whether either reply has one.
import { ERROR_PROPERTY } from "../libraries/conventions.js";
import { TRUTHY } from "../patterns/test.js";
import { isBinary } from "../syntax/operators.js";
import { isNullishValue } from "../types/cases.js";
import type { Condition } from "./conditions.js";
import type { Place } from "./model.js";
import { expressionAt, lineageOf, literalAt } from "./places.js";

const MOST_ERRORS = 32;

const isMerged = (place: Place): boolean => isBinary(expressionAt(place), "??", "||", "??=", "||=");
const isError = (place: Place): boolean => lineageOf(place).some(({ key }) => ERROR_PROPERTY.test(key ?? ""));

/** The condition that a value is truthy, if it was merged from errors. */
export function mergedErrorsAt(whole: Place): Condition | undefined {
  if (!isMerged(whole)) return undefined;
  const errors: Place[] = [];
  const pending = [whole];
  for (const place of pending) {
    const literal = literalAt(place);
    if (pending.length > MOST_ERRORS) return undefined;
    if (isMerged(place)) pending.push(...(place.root.sources ?? []).map((source) => source.place));
    else if (!literal || !isNullishValue(literal.value)) errors.push(place);
  }
  if (errors.filter(isError).length < 2) return undefined;
  const parts = errors.map((place): Condition => ({
    kind: "check",
    node: place.node,
    narrowings: [{ place, test: () => TRUTHY }],
  }));
  return { kind: "or", parts };
}
