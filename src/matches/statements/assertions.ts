import type ts from "typescript";
import type { Signature } from "../../compiler/checker.js";
import { anyKind, is, TypeFlags, type Node } from "../../compiler/syntax.js";
import { callSignaturesOf, isNeverType, parameterTypeOf } from "../../compiler/type-kinds.js";
import { endsChain, expressionAt, outermostUnion, pathWithin, type Flow, type Place } from "../../flow/index.js";
import { lazy } from "../../memo.js";
import { argumentsOf, calleeOf, callOf, type Call } from "../../syntax/calls.js";
import { isFunction, parametersIn } from "../../syntax/functions.js";
import {
  descendantsOf,
  isCast,
  isMember,
  isReference,
  literalIn,
  walkUpOuterExpressions,
  skipOuterExpressions,
} from "../../syntax/nodes.js";
import { initializerOf, isReassigned, variableOf } from "../../syntax/scopes.js";
import { isStatement, statementsIn } from "../../syntax/statements.js";
import { textOf } from "../../syntax/text.js";
import { baseOf } from "../../syntax/writes.js";
import { calleeTypeOf, signaturesOf } from "../../types/callees.js";
import { isUnresolvedType, type Spaces } from "../../types/spaces.js";
import type { Subject } from "../match.js";

const isNever = (type: Node | undefined): boolean => is(type, "NeverKeyword");
const isSimpleStatement = anyKind("ExpressionStatement", "ReturnStatement", "ThrowStatement", "VariableStatement");

/** Whether all of a node runs whenever it starts. Only such code can speak for a whole branch. */
export const runsWhole = (node: Node): boolean =>
  statementsIn(node) !== undefined ||
  isSimpleStatement(node) ||
  !(isStatement(node) || isFunction(node) || is(node, "ConditionalExpression"));

/** Tells whether a value is one that some expressions look at, holds such a value, or is part of the same union. */
export function concernsSubject(expressions: readonly Node[], flow: Flow): (value: Node) => boolean {
  const placesIn = (expression: Node): Place[] =>
    descendantsOf(expression, (node) => !isFunction(node) && (!isMember(node) || callOf(node) !== undefined))
      .filter((node) => isReference(node) || is(node, "ShorthandPropertyAssignment"))
      .map((node) => flow.placeOf(node));
  const looked = lazy(() =>
    expressions.flatMap(placesIn).flatMap((place) => {
      const source = expressionAt(place);
      return source && !is(source, "Parameter") ? [place, ...placesIn(source)] : [place];
    }),
  );
  // `assertNever(shape)` under `switch (shape.kind)` is the usual way, and needs no look at the flow.
  const isBase = (value: Node): boolean => {
    const variable = variableOf(skipOuterExpressions(value));
    return !!variable && !isReassigned(variable) && expressions.some((each) => variableOf(baseOf(each)) === variable);
  };
  return (value) => {
    if (flow.spaces.takesShortcuts && isBase(value)) return true;
    const place = flow.placeOf(skipOuterExpressions(value));
    const holds = (own: Place | undefined): boolean => !!own && (!!pathWithin(place, own) || holds(own.parent));
    const unionAround = (own: Place): Place => outermostUnion(own, (node) => flow.spaces.declaredAt(node));
    const isPartOf = (own: Place): boolean => own.root === place.root && !!pathWithin(unionAround(own), place);
    const isSame = (expression: Node): boolean => textOf(expression) === textOf(skipOuterExpressions(value));
    return looked().some(holds) || looked().some(isPartOf) || expressions.some(isSame);
  };
}

/** `value satisfies Type` and `const name: Type = value`. */
export function ascriptionAt(node: Node): { value?: Node; type?: Node } | undefined {
  if (is(node, "SatisfiesExpression")) return { value: node.expression, type: node.type };
  return is(node, "VariableDeclaration") ? { value: node.initializer, type: node.type } : undefined;
}

/** The value that a branch asserts to be `never`, or a callee that failed to resolve and so may be an assertion. */
export function neverAssertedIn(
  branch: Node,
  flow: Flow,
  concerns: (value: Node) => boolean,
  mayConcern: (value: Node) => boolean = () => true,
): Node | undefined {
  const { spaces } = flow;
  for (const node of descendantsOf(branch, runsWhole)) {
    const typed = ascriptionAt(node);
    if (typed?.value && isNever(typed.type) && concerns(typed.value)) return typed.value;
    if (!is(node, "CallExpression") && !is(node, "NewExpression")) continue;
    const given = argumentsOf(node);
    const isCandidate = (argument: Node): boolean =>
      (isReference(argument) || isCast(argument)) && mayConcern(argument);
    if (!given.some(isCandidate) || is(node.expression, "SuperKeyword") || !mayAssert(node, spaces)) continue;
    const index = given.findIndex((argument) => isCandidate(argument) && concerns(argument));
    const value = given[index];
    if (!value) continue;
    if (node.typeArguments?.length === 1 && isNever(node.typeArguments[0])) return value;
    if (isUnresolvedType(spaces.typeOf(node.expression))) return node.expression;
    const signatures = signaturesOf(node, spaces).filter((signature) => takesNever(signature, index, spaces));
    if (signatures.some((signature) => !isCast(value) || givesNothing(node, signature))) return value;
  }
  return undefined;
}

/** The callee is looked at before the arguments, which spares following the flow of most functions. */
function mayAssert(call: Call | ts.NewExpression, spaces: Spaces): boolean {
  if (is(call, "CallExpression") && endsChain(call)) return false;
  if (!spaces.takesShortcuts) return true;
  const signatures = signaturesOf(call, spaces);
  if (signatures.length === 0) return isUnresolvedType(calleeTypeOf(call.expression, spaces));
  const takesSome = (signature: Signature): boolean =>
    argumentsOf(call).some((argument, index) => !literalIn(argument) && takesNever(signature, index, spaces));
  return isNever(call.typeArguments?.[0]) || spaces.each(signatures, takesSome).includes(true);
}

/** `handlers[type](message as never)` only gets past the compiler. An assertion is one function, and has no answer. */
function givesNothing(call: Call | ts.NewExpression, signature: Signature): boolean {
  if (is(calleeOf(call), "ElementAccessExpression") || is(initializerOf(calleeOf(call)), "ElementAccessExpression"))
    return false;
  const isThrown = is(walkUpOuterExpressions(call).parent, "ThrowStatement") || is(call, "NewExpression");
  const isNothing = TypeFlags.Never | TypeFlags.VoidLike | TypeFlags.TypeParameter;
  return isThrown || (signature.getReturnType().flags & isNothing) !== 0;
}

function takesNever(signature: Signature, index: number, { checker }: Spaces): boolean {
  const type = parameterTypeOf(signature, index, checker);
  const bound = type && type.flags & TypeFlags.TypeParameter ? checker.getBaseConstraintOfType(type) : type;
  return bound !== undefined && isNeverType(bound);
}

/** What a matcher's last handler asserts to be `never`, where that is its argument or the matched value. */
export function assertedByHandler(handler: Node, subject: Subject, flow: Flow): Node | undefined {
  const { spaces } = flow;
  if (!isFunction(handler)) {
    const signatures = isReference(handler) ? callSignaturesOf(spaces.typeOf(handler)) : [];
    return signatures.some((signature) => takesNever(signature, 0, spaces)) ? handler : undefined;
  }
  const [parameter] = parametersIn(handler);
  const isSubject = concernsSubject([subject.node], flow);
  const concerns = (value: Node): boolean =>
    (!!parameter && flow.placeOf(skipOuterExpressions(value)).root.node === parameter) || isSubject(value);
  return handler.body && neverAssertedIn(handler.body, flow, concerns);
}
