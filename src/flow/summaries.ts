import { is, type Node } from "../compiler/syntax.js";
import { spend } from "../coverage/budget.js";
import { lazy, memoize } from "../memo.js";
import { calleeOf, callOf, receiverOf, type Call } from "../syntax/calls.js";
import { isFunction, runsThrough, type FunctionNode } from "../syntax/functions.js";
import {
  contains,
  descendantsOf,
  isAwaited,
  isReference,
  skipOuterExpressions,
  walkUpOuterExpressions,
  type Member,
} from "../syntax/nodes.js";
import { initializerOf, isImported, variableOf } from "../syntax/scopes.js";
import { siblingOf } from "../syntax/statements.js";
import { implementationOf } from "../types/implementations.js";
import { endsChain } from "./calls.js";
import { ownerOfThis } from "./containers.js";
import type { Flow } from "./flow.js";
import type { Input, Outcome, Place, State, Summary } from "./model.js";
import { factOf, Walk, withFact } from "./walk.js";

// What a call tells its caller, where the function's body is in the program.

/** A function may capture any number of variables, and an object have any number of fields that were written to. */
const MOST_VALUES = 24;

/** The summary of what a call or a getter runs, if that has run to its end by the time there is an answer. */
export function summaryAt(node: Call | Member, flow: Flow): Summary | undefined {
  const isCall = is(node, "CallExpression");
  if (isCall && (node.questionDotToken ?? endsChain(node))) return undefined;
  const written = implementationOf(isCall ? calleeOf(node) : node, flow.spaces);
  const hasRun = written && is(written, "GetAccessor") !== isCall && (runsThrough(written) || isAwaited(node));
  return hasRun ? flow.summaryOf(written) : undefined;
}

/** Which input of a call or a getter an expression is. */
export function inputAt(node: Call | Member, value: Node): Input | undefined {
  if (!is(node, "CallExpression")) return "this";
  const receiver = receiverOf(node);
  if (receiver && skipOuterExpressions(receiver) === skipOuterExpressions(value)) return "this";
  const index = node.arguments.findIndex(
    (each) => is(each, "SpreadElement") || skipOuterExpressions(each) === skipOuterExpressions(value),
  );
  return index < 0 || is(node.arguments[index], "SpreadElement") ? undefined : index;
}

/** Whether a summary tells what becomes of an input. Otherwise the call is opaque. */
export function isFollowed(node: Call | Member, input: Input | undefined, flow: Flow): boolean {
  const summary = input === undefined ? undefined : summaryAt(node, flow);
  const body = summary?.body();
  return input !== undefined && body?.placeOf(input, body.entry) !== undefined;
}

/** Adds that a call or a getter came back in some way. Its function is read only if somebody asks. */
export function withSummary(node: Call | Member, outcome: Outcome, start: State, walk: Walk): State {
  const { flow, store } = walk;
  const summary = lazy(() => summaryAt(node, flow));
  let state = start;
  const add = (place: Place, input: Input, key?: string): void => {
    spend(1);
    const before = factOf(state, place);
    state = withFact(state, place, { kind: "summary", path: place.path, summary, input, key, outcome, before });
  };
  const give = (place: Place, input: Input): void => {
    add(place, input);
    for (const [key, part] of store.writtenParts(start, place, MOST_VALUES)) add(part, input, key);
  };
  const isCall = is(node, "CallExpression");
  const receiver = isCall ? receiverOf(node) : node.expression;
  if (receiver && isReference(skipOuterExpressions(receiver)) && !isImported(receiver))
    give(flow.placeOf(receiver), "this");
  if (!isCall) return state;
  for (const [index, argument] of node.arguments.entries()) {
    if (is(argument, "SpreadElement")) break;
    if (isReference(skipOuterExpressions(argument))) give(flow.placeOf(argument), index);
  }
  for (const name of capturedByCallee(node)) give(store.named(start, name), name);
  return state;
}

/** The variables that a function of this file reads in place of arguments. */
export function capturedByCallee(call: Call): readonly Node[] {
  const callee = calleeOf(call);
  const written = initializerOf(callee) ?? variableOf(callee)?.parent;
  return isFunction(written) ? capturedBy(written) : [];
}

const capturedBy = memoize((written: FunctionNode): readonly Node[] => {
  const names = new Map<Node | "this", Node>();
  for (const name of descendantsOf(written.body ?? written)) {
    const variable = variableOf(name);
    if (is(name, "ThisKeyword") && !contains(written, ownerOfThis(name))) names.set("this", name);
    else if (variable && !contains(written, variable) && !isImported(name) && !callOf(name)) names.set(variable, name);
  }
  return [...names.values()].slice(0, MOST_VALUES);
});

/** Whether a call that ends its block runs a function that always throws, though it is not declared to. */
export function alwaysThrows(call: Call, flow: Flow): boolean {
  const { parent } = walkUpOuterExpressions(isAwaited(call) ? walkUpOuterExpressions(call).parent : call);
  const isLast = !is(parent, "ExpressionStatement") || !siblingOf(parent, 1);
  return isLast && summaryAt(call, flow)?.neverReturns() === true;
}
