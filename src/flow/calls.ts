import type { Type } from "../compiler/checker.js";
import { anyKind, is, type Node } from "../compiler/syntax.js";
import { isNeverType } from "../compiler/type-kinds.js";
import { TS_PATTERN } from "../libraries/builders.js";
import { GUARDS, KEEPS_SIDE } from "../libraries/conventions.js";
import { lazy } from "../memo.js";
import { isAssertion } from "../patterns/generic-guards.js";
import { predicateOf, targetOf } from "../patterns/guards.js";
import { argumentsOf, calleeOf, methodNameOf, receiverOf, type Call } from "../syntax/calls.js";
import { isFunction } from "../syntax/functions.js";
import {
  skipWrappers,
  isAwaited,
  isReference,
  walkUpOuterExpressions,
  valueOf,
  walkUpWrappers,
} from "../syntax/nodes.js";
import { isBinary } from "../syntax/operators.js";
import { isImported, variableOf } from "../syntax/scopes.js";
import { pipelineOf, signaturesOf, writtenNameOf } from "../types/callees.js";
import { markOfWord } from "../types/results/marks.js";
import type { Spaces } from "../types/spaces.js";
import { provenByUnwrap } from "./accessors.js";
import { assume, tested } from "./assumptions.js";
import { isInlined, iteratingCallOf } from "./containers.js";
import { runOnTheSpot } from "./functions.js";
import { iterateOver, throughListCall } from "./lists.js";
import type { Place } from "./model.js";
import { looksLikeCondition, readCondition } from "./narrowings.js";
import { allowForWritesOf } from "./repetition.js";
import { alwaysThrows, withSummary } from "./summaries.js";
import { withTest, type Walk } from "./walk.js";

/** Typing the end of a ts-pattern chain can take the checker many seconds. */
const CHAIN_ENDS = new Set([...TS_PATTERN.arms, ...TS_PATTERN.finishers]);

export const endsChain = (call: Call): boolean =>
  CHAIN_ENDS.has(methodNameOf(call) ?? "") && is(skipWrappers(receiverOf(call) ?? call), "CallExpression");

export function evaluateCall(call: Call, walk: Walk): Place {
  const { flow } = walk;
  const callee = calleeOf(call);
  walk.value(call.expression);
  for (const argument of call.arguments) walk.value(argument);
  if (isFunction(callee) && isInlined(callee)) return runOnTheSpot(callee, call, walk);

  const [callback] = call.arguments;
  const place =
    throughMapping(call, walk) ??
    (callback && iteratingCallOf(callback) ? iterateOver(call, skipWrappers(callback), walk) : undefined) ??
    throughListCall(call, walk) ??
    walk.fresh(call);
  for (const part of [callee, ...argumentsOf(call)])
    for (const invoked of functionsIn(part)) allowForWritesOf(invoked, walk);
  const name = writtenNameOf(callee) ?? "";
  const proven = provenByUnwrap(call, flow);
  if (!GUARDS.has(name) && !markOfWord(name)) walk.send(walk.thrown, tested(proven, false, walk.state, walk));
  walk.state = tested(proven, true, walk.state, walk);
  if (endsChain(call)) return place;
  const ends = (): boolean => neverReturns(call, flow.spaces) || (mayEndPath(call) && alwaysThrows(call, flow));
  if (!flow.spaces.takesShortcuts || mayEndPath(call)) walk.state = walk.endingIf(walk.state, lazy(ends));
  if (is(walkUpWrappers(call).parent, "ExpressionStatement")) assumeAssertion(call, walk);
  walk.state = withSummary(call, "returned", walk.state, walk);
  return place;
}

/** `result.mapErr(f)`, `Option.map(option, f)` and `pipe(option, map(f))` are on the side that their input is on. */
function throughMapping(call: Call, walk: Walk): Place | undefined {
  const keepsSide = (node: Node): boolean =>
    is(node, "CallExpression") && KEEPS_SIDE.has(writtenNameOf(node.expression) ?? "");
  const [piped, ...steps] = pipelineOf(call) ?? [];
  if (!(piped ? steps.every(keepsSide) : keepsSide(call))) return undefined;
  const receiver = receiverOf(call);
  const [first, second] = call.arguments;
  const isDataFirst = second && (!receiver || isImported(receiver));
  // The method `map` may be a list's, whose callback `iterateOver` runs.
  const input = piped ?? (isDataFirst ? first : methodNameOf(call) === "map" ? undefined : receiver);
  const sources = input && [walk.here(walk.flow.placeOf(input))];
  return sources && walk.fresh(call, { node: call, sources, elements: walk.fresh(call, {}) });
}

/** The functions of this file that a callee or an argument is, names or lists. */
function functionsIn(node: Node): Node[] {
  if (is(node, "ObjectLiteralExpression"))
    return node.properties.flatMap((property) => functionsIn(skipWrappers(valueOf(property))));
  const named = variableOf(node)?.parent;
  const found = is(named, "VariableDeclaration") ? named.initializer : (named ?? node);
  return isFunction(found) && !isInlined(found) ? [found] : [];
}

const isLastStep = anyKind(
  "ExpressionStatement",
  "ConditionalExpression",
  "ArrowFunction",
  "ReturnStatement",
  "VoidExpression",
);

/** A call that never returns stands where its value is of no use. Asking about all others would only cost time. */
function mayEndPath(node: Node): boolean {
  const { parent } = walkUpOuterExpressions(node);
  if (is(parent, "AwaitExpression")) return mayEndPath(parent);
  return isLastStep(parent) || isBinary(parent, "&&", "||", "??", ",");
}

export function neverReturns(call: Call, spaces: Spaces): boolean {
  const isEmpty = (type: Type): boolean =>
    isNeverType((isAwaited(call) ? spaces.checker.getAwaitedType(type) : undefined) ?? type);
  const verdicts = signaturesOf(call, spaces).map((signature) => isEmpty(signature.getReturnType()));
  if (call.questionDotToken || !verdicts.includes(true)) return false;
  return !verdicts.includes(false) || isEmpty(spaces.typeOf(call));
}

/** `assert(result.ok)` and `assertOk(result)`. Whether the function asserts anything is asked only when it matters. */
function assumeAssertion(call: Call, walk: Walk): void {
  const { flow } = walk;
  const assertion = lazy(() => {
    const predicate = predicateOf(call, flow.spaces);
    if (!predicate || !isAssertion(predicate)) return undefined;
    return { type: predicate.type, target: targetOf(predicate, call) };
  });
  for (const value of [receiverOf(call), ...argumentsOf(call)]) {
    if (!value || !isReference(value)) continue;
    walk.state = withTest(walk.state, flow.placeOf(value), () => {
      const { type, target } = assertion() ?? {};
      return type && target === value ? { kind: "type", type } : undefined;
    });
  }
  const [first] = argumentsOf(call);
  if (!first || !(isReference(first) || looksLikeCondition(first) || is(first, "FalseKeyword"))) return;
  const assertsIt = (): boolean => assertion()?.target === first && !assertion()?.type;
  const asserting = walk.endingIf(walk.state, () => !assertsIt());
  const [holds] = assume(readCondition(first, flow), asserting, walk);
  walk.state = walk.join([holds, walk.endingIf(walk.state, assertsIt)]);
}
