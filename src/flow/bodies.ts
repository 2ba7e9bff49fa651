import { is, type Node } from "../compiler/syntax.js";
import { lazy } from "../memo.js";
import { parametersIn, type FunctionNode } from "../syntax/functions.js";
import { skipWrappers, descendantsOf, literalIn } from "../syntax/nodes.js";
import { declares, isNullish, isObject, isUnit, type Case } from "../types/cases.js";
import { typeofName } from "../types/objects.js";
import { Spaces } from "../types/spaces.js";
import { endsChain } from "./calls.js";
import { ownerOfThis } from "./containers.js";
import { runFunction } from "./functions.js";
import type { Body, Input, Place, State } from "./model.js";
import { looksLikeCondition } from "./narrowings.js";
import { deadEnd, Walk } from "./walk.js";

/** Walks a function for its callers, and keeps what is known at its ends. */
export function walkBody(written: FunctionNode, walk: Walk): Body {
  const entry = walk.state;
  const truthy = walk.label();
  const falsy = walk.label();
  const returned = walk.label();
  const returns = (outer: Node | undefined): void => {
    const value = outer && skipWrappers(outer);
    if (is(value, "ConditionalExpression")) {
      const [yes, no] = walk.branch(value.condition);
      walk.state = yes;
      returns(value.whenTrue);
      walk.state = no;
      returns(value.whenFalse);
      return;
    }
    const [yes, no] = value ? walk.branch(value) : [deadEnd(walk.state), walk.state];
    const isAlways = (answer: boolean) => (): boolean => !!value && truthinessOf(value, walk.flow.spaces) === answer;
    walk.send(truthy, walk.endingIf(yes, isAlways(false)));
    walk.send(falsy, walk.endingIf(no, isAlways(true)));
    walk.state = walk.join([yes, no]);
    walk.jump(returned);
  };
  runFunction(written, [], walk, returns);
  const whenTrue = walk.join(truthy.states);
  const whenFalse = walk.join(falsy.states);
  const end = walk.join(returned.states);

  const parameters = parametersIn(written);
  const own = lazy(() => {
    const owner = is(written, "ArrowFunction") ? ownerOfThis(written) : written;
    return descendantsOf(written).find((node) => is(node, "ThisKeyword") && ownerOfThis(node) === owner);
  });
  const unused = walk.fresh(written, {});
  const placeOf = (input: Input, state: State): Place | undefined => {
    if (typeof input !== "number") {
      const name = input === "this" ? own() : input;
      return name ? walk.store.named(state, name) : unused;
    }
    const parameter = parameters[input];
    return parameter && !parameter.dotDotDotToken ? walk.flow.placeOf(parameter.name) : undefined;
  };
  return {
    entry,
    placeOf,
    effectsOfCells: (root) => walk.store.effectsOn(root, end),
    exit: (outcome) => (outcome === "returned" ? end : outcome ? whenTrue : whenFalse),
  };
}

/** A function that answers with a message or with nothing is tested as a predicate is, so a text counts as truthy. */
function truthinessOf(value: Node, spaces: Spaces): boolean | undefined {
  const literal = literalIn(value);
  if (literal) return Boolean(literal.value);
  if (is(value, "CallExpression") ? endsChain(value) : looksLikeCondition(value)) return undefined;
  const { cases, isTop } = spaces.at(value);
  if (isTop) return undefined;
  if (cases.every(isNullish)) return false;
  const isTruthy = (which: Case): boolean =>
    isUnit(which)
      ? Boolean(which.value)
      : (isObject(which) && !declares(which, "then")) || typeofName(which, spaces) === "string";
  return cases.every(isTruthy) ? true : undefined;
}
