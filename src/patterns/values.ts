import type ts from "typescript";
import { allOf, anyOf, GUARD, is, isTypeof, UNREADABLE, type Test } from "./test.js";
import { literalIn, resolved, unwrapped } from "../types/constants.js";
import { isUnit, soleUnit, type Case, type Value } from "../types/cases.js";
import { instanceTypeOf } from "../types/objects.js";
import type { Spaces } from "../types/spaces.js";

/** May take any literal, but never the whole of an open type. */
export const SOME_LITERALS: Test = anyOf([GUARD, allOf([UNREADABLE, { kind: "where", holds: isUnit }])]);

/** The one value that an expression has, if it has just one. Literals cost no type query. */
export function constantIn(expression: ts.Node, spaces: Spaces): { value: Value } | undefined {
  return (
    literalIn(unwrapped(expression)) ??
    soleUnit(spaces.at(expression)) ??
    literalIn(resolved(expression, spaces.origins))
  );
}

/** `=== expression`. A variable may equal any literal of its type, but never covers an open type. */
export function equalTo(expression: ts.Node, spaces: Spaces): Test {
  const constant = constantIn(expression, spaces);
  if (constant) return is(constant.value);
  const { cases, isTop } = spaces.at(expression);
  const oneOf = (which: Case): Test => {
    if (isUnit(which)) return allOf([UNREADABLE, is(which.value)]);
    if (which.kind !== "open") return UNREADABLE;
    return allOf([isTypeof(which.primitive), SOME_LITERALS]);
  };
  return isTop || cases.length === 0 ? UNREADABLE : anyOf(cases.map(oneOf));
}

export function instanceOf(constructor: ts.Node, spaces: Spaces, exactly?: true): Test {
  const type = instanceTypeOf(spaces.checker.getTypeAtLocation(constructor), spaces.checker);
  return type ? { kind: "instance", type, exactly } : UNREADABLE;
}
