import { anyKind, type Node } from "../compiler/syntax.js";
import { EMPTY_SIDES } from "../libraries/conventions.js";
import { skipWrappers, descendantsOf, isReference } from "../syntax/nodes.js";
import { isAssignment, operatorOf } from "../syntax/operators.js";
import { textOf } from "../syntax/text.js";
import { libraryOf, likelyNameOf } from "../types/callees.js";
import { isUnit, type Case } from "../types/cases.js";
import { constantIn } from "../types/constants.js";
import { instanceTypeOf } from "../types/objects.js";
import type { Spaces } from "../types/spaces.js";
import { onSide } from "./side-tests.js";
import { allOf, anyOf, asked, equals, GUARD, isTypeof, UNREADABLE, where, type Test } from "./test.js";

/** May take any literal, but never the whole of an open type. */
export const SOME_LITERALS: Test = anyOf([GUARD, allOf([UNREADABLE, where(isUnit)])]);

const mayDiffer = anyKind(
  "CallExpression",
  "NewExpression",
  "AwaitExpression",
  "YieldExpression",
  "PostfixUnaryExpression",
  "ArrowFunction",
);

/** The same for code that is sure to ask the same, and `undefined` where running it twice may give two answers. */
export function questionOf(...parts: readonly Node[]): string | undefined {
  const isSteady = (node: Node): boolean =>
    !mayDiffer(node) && !isAssignment(node) && !["++", "--"].includes(operatorOf(node));
  const areSteady = parts.every((part) => descendantsOf(part).every(isSteady));
  return areSteady ? JSON.stringify(parts.map(textOf)) : undefined;
}

/** `=== expression`. A variable may equal any literal of its type, but never covers an open type. */
export function equalTo(expression: Node, spaces: Spaces): Test {
  const constant = constantIn(expression, spaces);
  if (constant) return equals(constant.value);
  const { cases, isTop } = spaces.at(expression);
  const testFor = (which: Case): Test => {
    if (isUnit(which)) return allOf([UNREADABLE, equals(which.value)]);
    if (which.kind !== "open") return UNREADABLE;
    return allOf([isTypeof(which.primitive), SOME_LITERALS]);
  };
  return asked(questionOf(expression), isTop || cases.length === 0 ? UNREADABLE : anyOf(cases.map(testFor)));
}

/** `option === None`: a library has one object for the side that holds nothing. */
export function singletonTestOf(expression: Node, spaces: Spaces): Test | undefined {
  const isEmptySide = isReference(expression) && EMPTY_SIDES.has(likelyNameOf(expression, spaces) ?? "");
  return isEmptySide && libraryOf(expression, spaces) ? onSide("failure") : undefined;
}

export function instanceOf(constructor: Node, spaces: Spaces, exactly?: true): Test {
  const type = instanceTypeOf(spaces.typeOf(constructor), spaces.checker);
  const test: Test = type ? { kind: "instance", type, exactly } : UNREADABLE;
  // Two classes from one factory have the same type, so only a class's own declaration says which it is.
  const symbol = spaces.origins.symbolOf(skipWrappers(constructor));
  const isDeclared = type !== undefined && symbol === type.getSymbol();
  return isDeclared && !exactly ? test : asked(questionOf(constructor)?.concat(exactly ? "exactly" : ""), test);
}
