import type ts from "typescript";
import { anyKind, is, type Node } from "../compiler/syntax.js";
import { lazy } from "../memo.js";
import { GUARD, not } from "../patterns/test.js";
import { methodNameOf, receiverOf, type Call } from "../syntax/calls.js";
import { isFunction, runsThrough, type FunctionNode } from "../syntax/functions.js";
import { memberOn, walkUpWrappers } from "../syntax/nodes.js";
import { isExported, usesOf } from "../syntax/scopes.js";
import { ADDS_ELEMENTS } from "../syntax/writes.js";
import { implementationOf } from "../types/implementations.js";
import { isEmptyList, noteAccumulators, stateKeeping } from "./accumulators.js";
import { isInlined, ITERATING } from "./containers.js";
import { runFunction } from "./functions.js";
import { ELEMENTS, MISSING, type Fact, type Place, type Source, type State } from "./model.js";
import { withOpaqueCalls } from "./opaque-calls.js";
import { expressionAt } from "./places.js";
import { predicateTestOf } from "./predicates.js";
import { enterLoop } from "./repetition.js";
import { indexKeyOf } from "./store.js";
import { factOf, withCopiedFacts, withFact, withTest, type Fork, type Walk } from "./walk.js";

const KEEPS_SOME = new Set(["slice", "toReversed", "toSorted", "toSpliced", "splice", "concat"]);
const COPIES = new Set(["Array.from", "Object.values", "Object.entries"]);
const PICKS_ONE = new Set(["at", "pop", "shift"]);
const VISITS_ALL = new Set(["forEach", "map", "flatMap", "filter", "reduce", "reduceRight"]);

export const elementsOf = (list: Place, walk: Walk): Place => walk.store.member(walk.state, list, ELEMENTS, list.node);

export const listOf = (node: Node, elements: Place, walk: Walk): Place => walk.fresh(node, { node, elements });

export function addElements(list: Place, added: readonly Place[], walk: Walk): void {
  walk.write(walk.store.property(list, ELEMENTS), walk.oneOf(list.node, [elementsOf(list, walk), ...added]));
}

/** What an argument or an element of a literal puts into a list. */
export function itemAt(node: Node, walk: Walk): Place {
  return is(node, "SpreadElement") ? elementsOf(walk.flow.placeOf(node.expression), walk) : walk.flow.placeOf(node);
}

const onlyReads = anyKind("ForOfStatement", "SpreadElement", "ReturnStatement");

/** Whether a literal is all there is to know of a list. It is not where other code may add to it. */
export function staysInSight(literal: ts.ArrayLiteralExpression): boolean {
  const isReadOnly = (use: Node): boolean => memberOn(use) !== undefined || onlyReads(walkUpWrappers(use).parent);
  const { parent } = walkUpWrappers(literal);
  const variable = is(parent, "VariableDeclaration") && is(parent.name, "Identifier") ? parent.name : undefined;
  if (literal.elements.length > 0 && literal.elements.every((each) => is(each, "SpreadElement"))) return true;
  return variable ? !isExported(variable) && usesOf(variable).every(isReadOnly) : isReadOnly(literal);
}

/** The value of a call that passes on a list's elements, or some of them. Its arguments have been evaluated. */
export function throughListCall(call: Call, walk: Walk): Place | undefined {
  const name = methodNameOf(call) ?? "";
  const receiver = receiverOf(call);
  if (!receiver) return undefined;
  const [first, second] = call.arguments;
  const isStatic = first && !second && is(receiver, "Identifier") && COPIES.has(`${receiver.text}.${name}`);
  const list = walk.flow.placeOf(isStatic ? first : receiver);
  if (isStatic && receiver.text === "Object") walk.versions.records.add(indexKeyOf(list));
  if (name === "entries") return listOf(call, entryOf(list, call, walk), walk);
  if (isStatic) return listOf(call, elementsOf(list, walk), walk);
  const given = (from: number): Place[] => call.arguments.slice(from).map((argument) => itemAt(argument, walk));
  const isSplice = name === "splice" || name === "toSpliced";
  if (ADDS_ELEMENTS.has(name))
    addElements(list, name === "fill" ? given(0).slice(0, 1) : given(isSplice ? 2 : 0), walk);
  if (name === "sort" || name === "reverse" || name === "values") return listOf(call, elementsOf(list, walk), walk);
  if (PICKS_ONE.has(name)) return walk.oneOf(call, [elementsOf(list, walk), missingAt(call, walk)]);
  if (!KEEPS_SOME.has(name)) return undefined;
  // `concat` takes lists and single values. Only one of the two readings fits the type that is asked about.
  const others = name === "concat" ? given(0).map((each) => elementsOf(each, walk)) : isSplice ? given(2) : [];
  return listOf(call, walk.oneOf(call, [elementsOf(list, walk), ...others]), walk);
}

/** A pair of a key and an element. */
function entryOf(list: Place, node: Node, walk: Walk): Place {
  const pair = walk.fresh(node, {});
  walk.state = withCopiedFacts(walk.state, { ...pair, path: ["1"] }, walk.here(elementsOf(list, walk)));
  return walk.oneOf(node, [pair]);
}

/** The `undefined` of a search that found nothing, or of a variable that has no value yet. */
export function missingAt(node: Node, walk: Walk): Place {
  const place = walk.fresh(node, {});
  walk.state = withTest(walk.state, place, () => MISSING);
  return place;
}

/** Runs the callback of `filter`, `some` or the like on an element, as the body of a loop. */
export function iterateOver(call: Call, callback: Node, walk: Walk): Place {
  const method = methodNameOf(call) ?? "";
  const list = walk.flow.placeOf(receiverOf(call) ?? call);
  const elements = elementsOf(list, walk);
  const element = walk.oneOf(call, [elements]);
  const inline = isFunction(callback) && isInlined(callback) ? callback : undefined;
  const close = inline && enterLoop(inline, walk);
  const head = walk.state;
  const returned: Source[] = [];
  const [passed, failed] = inline
    ? runCallback(inline, element, method, returned, walk)
    : askCallback(callback, element, method, walk);
  const end = walk.join([passed, failed]);
  const carried = close?.(end) ?? [];
  if (VISITS_ALL.has(method)) noteAccumulators(carried, { list, elements, element }, walk);
  // A search stops at its answer, and the writes made until then are among those that the loop carries.
  walk.state = VISITS_ALL.has(method) ? withCopiedFacts(head, elements, { place: element, state: end }) : head;
  const accepted = { place: element, state: passed };
  const iteration = { method, list, elements, element, passed, failed };
  if (method === "find" || method === "findLast") {
    const missing = missingAt(call, walk);
    return walk.fresh(call, { node: call, iteration, sources: [accepted, walk.here(missing)] });
  }
  if (method === "map") {
    // On a Result, `map` keeps the side. On a list, the new elements are what the callback returns.
    const mapped = walk.fresh(call, inline ? { sources: returned } : {});
    return walk.fresh(call, { node: call, iteration, elements: mapped, sources: [walk.here(list)] });
  }
  const skipped = method === "flatMap" && inline ? statesGivingNothing(returned, walk) : undefined;
  if (skipped) return walk.fresh(call, { node: call, iteration: { ...iteration, method: "filter", failed: skipped } });
  const kept = method === "filter" ? walk.fresh(call, { sources: [accepted] }) : undefined;
  return walk.fresh(call, { node: call, iteration, elements: /^sort|Sorted$/.test(method) ? elements : kept });
}

/** Where the callback of a `flatMap` returns `[]`, if all that it returns are literals. Then it is a filter. */
function statesGivingNothing(returned: readonly Source[], walk: Walk): State | undefined {
  const isKept = ({ place }: Source): boolean | undefined =>
    is(expressionAt(place), "ArrayLiteralExpression") ? isEmptyList(place) : undefined;
  const states = returned.map((source) => stateKeeping(source, isKept, walk));
  return states.every((state) => state !== undefined) ? walk.join(states) : undefined;
}

function askCallback(callback: Node, element: Place, method: string, walk: Walk): Fork {
  const test = lazy(() => predicateTestOf(callback, walk.flow));
  const summary = lazy(() => {
    const written = implementationOf(callback, walk.flow.spaces);
    return written && runsThrough(written) ? walk.flow.summaryOf(written) : undefined;
  });
  const opaqueCalls = [{ place: element, isDirect: true, isOpaque: () => test() === GUARD && !summary() }];
  const after = (outcome: boolean): State => {
    const state = withTest(walk.state, element, () => (outcome ? test() : not(test())));
    const input = ITERATING.get(method)?.[0] ?? 0;
    const fact: Fact = { kind: "summary", path: element.path, summary, input, outcome, before: factOf(state, element) };
    return withOpaqueCalls(opaqueCalls, outcome, withFact(state, element, fact));
  };
  return [after(true), after(false)];
}

/** What the parameters of a list's callback are given. */
export function argumentsFor(method: string, element: Place, walk: Walk): (Place | undefined)[] {
  const positions = ITERATING.get(method) ?? [];
  return [0, 1].map((at) => {
    if (!positions.includes(at)) return undefined;
    return positions.length > 1 ? walk.oneOf(element.node, [element]) : element;
  });
}

function runCallback(callback: FunctionNode, element: Place, method: string, returned: Source[], walk: Walk): Fork {
  const passed = walk.label();
  const failed = walk.label();
  const isPredicate = /^(?:filter|some|every|find)/.test(method);
  runFunction(callback, argumentsFor(method, element, walk), walk, (value) => {
    if (value && isPredicate) {
      const [yes, no] = walk.branch(value);
      walk.send(passed, yes);
      walk.state = no;
    } else returned.push(walk.here(value ? walk.value(value) : missingAt(callback, walk)));
    walk.jump(failed);
  });
  return [walk.join(passed.states), walk.join(failed.states)];
}
