import type ts from "typescript";
import { is, type Node } from "../compiler/syntax.js";
import { spend } from "../coverage/budget.js";
import { GUARDS } from "../libraries/conventions.js";
import { lazy } from "../memo.js";
import { flagGuardOf, guardIn, stepGuardOf } from "../patterns/guards.js";
import { keyOfTest, memberOfTest, orderTest } from "../patterns/membership.js";
import {
  allOf,
  ANY,
  equals,
  GUARD,
  isTypeof,
  not,
  NULLISH,
  SAME_AS_ANOTHER,
  TRUTHY,
  UNREADABLE,
  type Test,
} from "../patterns/test.js";
import { equalTo, instanceOf, singletonTestOf } from "../patterns/values.js";
import { argumentsOf, calleeOf, methodNameOf, receiverOf, type Call } from "../syntax/calls.js";
import { isMember, isReference, keyOf, literalIn, skipOuterExpressions, skipWrappers } from "../syntax/nodes.js";
import { isBinary, isEquality, isNegation, operandsOf, operatorOf } from "../syntax/operators.js";
import { isImported } from "../syntax/scopes.js";
import { pipelineOf } from "../types/callees.js";
import { isNullishValue } from "../types/cases.js";
import { constantIn, propertyNameOf } from "../types/constants.js";
import { certainImplementationOf } from "../types/implementations.js";
import type { Check, Condition, Narrowing } from "./conditions.js";
import { perFlow, type Flow } from "./flow.js";
import { mergedErrorsAt } from "./merged-errors.js";
import { expressionAt } from "./places.js";
import { inputAt } from "./summaries.js";
import { summaryTestOf } from "./summary-tests.js";

/** As in the compiler, a condition may go through this many names. */
const DEEPEST_ALIAS = 5;

const RELATIONS = ["instanceof", "in", "<", "<=", ">", ">="];

const negation = (condition: Condition): Condition => ({ kind: "not", parts: [condition] });

export const conditionAt = perFlow((node: Node, flow: Flow): Condition => readCondition(node, flow));

/** `holding` is what a name that stands for the condition is when that holds, if more is known than that it is truthy. */
export function readCondition(outer: Node, flow: Flow, depth = 0, holding: Test = TRUTHY): Condition {
  spend(1);
  const node = skipOuterExpressions(outer);
  const read = (part: Node): Condition => readCondition(part, flow, depth);
  const check = (narrowings: readonly Narrowing[]): Check => ({ kind: "check", node, narrowings });
  if (isBinary(node, "&&", "||"))
    return { kind: operatorOf(node) === "&&" ? "and" : "or", parts: operandsOf(node).map(read) };
  const merged = isBinary(node, "??") || is(node, "Identifier") ? mergedErrorsAt(flow.placeOf(node)) : undefined;
  if (merged) return { ...merged, alias: narrowingOf(node, flow, () => holding) };
  if (isNegation(node)) return negation(read(node.operand));
  if (isBinary(node, ",")) return read(node.right);
  if (is(node, "CallExpression")) {
    const [first] = node.arguments;
    const isCoercion = first && is(node.expression, "Identifier") && node.expression.text === "Boolean";
    return isCoercion ? read(first) : check(readCall(node, flow));
  }
  if (isEquality(node)) {
    const isEqual = operatorOf(node).startsWith("=");
    const flag = literalIn(node.right)?.value;
    if (typeof flag === "boolean" && looksLikeCondition(expressionAt(flow.placeOf(node.left)) ?? node.left)) {
      // The answer of a call may be a promise or `undefined` as well as a flag.
      const inner = readCondition(node.left, flow, depth, flag ? equals(true) : not(equals(false)));
      return flag === isEqual ? inner : negation(inner);
    }
    const isAbsence = literalIn(node.right) !== undefined && isNullishValue(flag);
    if (isAbsence && mergedErrorsAt(flow.placeOf(node.left)))
      return isEqual ? negation(read(node.left)) : read(node.left);
    const kind = operatorOf(node).length === 2 ? "loose" : "strict";
    const { left, right } = node;
    const equality = check([...readEquality(left, right, flow, kind), ...readEquality(right, left, flow, kind)]);
    return isEqual ? equality : negation(equality);
  }
  if (is(node, "BinaryExpression") && !isReference(node)) return check(readComparison(node, flow));

  const ofOwner =
    isMember(node) && holding === TRUTHY && GUARDS.has(String(keyOf(node)))
      ? narrowingOf(node.expression, flow, () => flagGuardOf(node, flow.spaces))
      : [];
  const truthy = [...narrowingOf(node, flow, () => holding), ...ofOwner];
  const source = truthy[0] && expressionAt(truthy[0].place);
  if (!source || depth >= DEEPEST_ALIAS || !looksLikeCondition(source)) return check(truthy);
  const named = readCondition(source, flow, depth + 1);
  if (named.kind !== "check") return { ...named, alias: truthy };
  return { ...named, narrowings: [...named.narrowings, ...truthy] };
}

/** Tells `const failed = !result.ok` from `const name = given || fallback`. */
export function looksLikeCondition(outer: Node): boolean {
  const node = skipWrappers(outer);
  if (isBinary(node, "&&", "||")) return operandsOf(node).some(looksLikeCondition);
  return isNegation(node) || is(node, "CallExpression") || isEquality(node) || isBinary(node, ...RELATIONS);
}

function narrowingOf(node: Node, flow: Flow, test: () => Test | undefined): Narrowing[] {
  return isReference(skipOuterExpressions(node)) ? [{ place: flow.placeOf(node), test: lazy(test) }] : [];
}

function readComparison(node: ts.BinaryExpression, flow: Flow): Narrowing[] {
  const { left, right } = node;
  const operator = operatorOf(node);
  if (operator === "instanceof") return narrowingOf(left, flow, () => instanceOf(right, flow.spaces));
  if (operator !== "in") return [...readStatus(left, operator, right, flow), ...readOrder(node, flow)];
  if (is(left, "PrivateIdentifier")) return [];
  const ofOwner = narrowingOf(right, flow, () => {
    const key = propertyNameOf(left, flow.spaces);
    return key === undefined ? UNREADABLE : { kind: "shape", access: "in", fields: [{ key, test: ANY }] };
  });
  return [...ofOwner, ...narrowingOf(left, flow, () => keyOfTest(right, flow.spaces))];
}

/** `status >= 400`, written either way round. */
function readOrder(node: ts.BinaryExpression, flow: Flow): Narrowing[] {
  if (!isBinary(node, "<", "<=", ">", ">=")) return [];
  const operator = operatorOf(node);
  const against = (value: Node, other: Node, isBelow: boolean): Narrowing[] =>
    narrowingOf(value, flow, () => {
      const limit = isReference(other) || literalIn(other) ? constantIn(other, flow.spaces)?.value : undefined;
      const orEqual = operator.endsWith("=") === isBelow;
      return typeof limit === "number" ? orderTest(limit, { isBelow, orEqual }) : undefined;
    });
  const isLess = operator.startsWith("<");
  const narrowings = [...against(node.left, node.right, isLess), ...against(node.right, node.left, !isLess)];
  return narrowings.map((narrowing) => ({ ...narrowing, isOrder: true }));
}

type EqualityKind = "strict" | "loose" | "label";

/** `operand === other`, seen as a test of the operand. A label that is no constant may still be any of its type. */
export function readEquality(operand: Node, other: Node, flow: Flow, kind: EqualityKind): Narrowing[] {
  const isLabel = kind === "label";
  const { spaces } = flow;
  const node = skipWrappers(operand);
  if (literalIn(node)) return [];
  const constant = lazy(() => constantIn(other, spaces));
  const place = flow.placeOf(node);
  const source = expressionAt(place);
  const ofType = is(source, "TypeOfExpression")
    ? narrowingOf(source.expression, flow, () => {
        const name = constant()?.value;
        return typeof name === "string" ? isTypeof(name) : undefined;
      })
    : [];
  if (source === node && ofType.length > 0) return ofType;
  if (isMember(node) && keyOf(node) === "constructor")
    return narrowingOf(node.expression, flow, () => instanceOf(other, spaces, true));
  const test = lazy((): Test | undefined => {
    const known = constant();
    if (known) return kind === "loose" && isNullishValue(known.value) ? NULLISH : equals(known.value);
    if (isLabel) return equalTo(other, spaces);
    if (isMember(node) && isMember(skipWrappers(other)) && keyOf(node) === keyOf(skipWrappers(other)))
      return SAME_AS_ANOTHER;
    return spaces.at(other).isUnresolved ? UNREADABLE : singletonTestOf(other, spaces);
  });
  const own = isLabel || isReference(skipOuterExpressions(node)) ? [{ place, test }] : [];
  return [...ofType, ...own, ...readStatus(node, "===", other, flow)];
}

/** Whether a check is one like `a < b`, which tests no value for its case. An HTTP status is the exception. */
export function comparesSizes(node: Node): boolean {
  return isBinary(node, "<", "<=", ">", ">=") && statusIn(node.right) === undefined;
}

function statusIn(node: Node): number | undefined {
  const value = literalIn(node)?.value;
  return typeof value === "number" && value >= 200 ? value : undefined;
}

/** A response is `ok` just when its status is 2xx, so a check of the one is a check of the other. */
function readStatus(node: Node, operator: string, other: Node, flow: Flow): Narrowing[] {
  const limit = statusIn(other);
  const place = limit !== undefined && isReference(node) ? flow.placeOf(node) : undefined;
  if (limit === undefined || place?.key !== "status" || place.parent?.key !== "response") return [];
  const isBoundary = [299, 300, 399, 400].includes(limit) && operator !== "===";
  const isOk = operator.startsWith("<") ? isBoundary || limit < 300 : operator === "===" && limit < 300;
  if (!isOk && (limit < 299 || !/^[>=]/.test(operator))) return [];
  const test = allOf([isOk ? TRUTHY : not(TRUTHY), isBoundary ? ANY : GUARD]);
  return [{ place: { ...place, path: [...place.parent.path, "ok"], key: "ok" }, test: () => test }];
}

function readCall(call: Call, flow: Flow): Narrowing[] {
  const { spaces } = flow;
  const receiver = receiverOf(call);
  const given = argumentsOf(call);
  const [first] = given;
  const method = methodNameOf(call);
  const membership = (value: Node): Test | undefined => {
    if (receiver && value === first && (method === "includes" || method === "has"))
      return memberOfTest(receiver, spaces);
    return first && value === given[1] && method === "hasOwn" ? keyOfTest(first, spaces) : undefined;
  };
  const [piped, step, another] = pipelineOf(call) ?? [];
  if (piped && step && !another) return narrowingOf(piped, flow, () => stepGuardOf(step, piped, spaces));
  const callee = calleeOf(call);
  if (first && is(callee, "CallExpression")) return narrowingOf(first, flow, () => stepGuardOf(callee, first, spaces));
  const values = receiver && !isImported(receiver) ? [...given, receiver] : given;
  const written = (value: Node): Test | undefined => {
    // A method is no arm, and most calls in conditions are methods, so they are spared the search for a body.
    const input = receiver && !isImported(receiver) ? undefined : inputAt(call, value);
    const helper = typeof input === "number" ? certainImplementationOf(callee, spaces) : undefined;
    const test = helper && typeof input === "number" ? summaryTestOf(helper, input, flow) : GUARD;
    return test.kind === "guard" ? undefined : test;
  };
  return values.flatMap((value) =>
    narrowingOf(value, flow, () => membership(value) ?? guardIn(call, value, spaces) ?? written(value)),
  );
}
