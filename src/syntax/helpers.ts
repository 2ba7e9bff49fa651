// A helper is a function that only returns an expression about its one parameter, so that a call means that expression.

import { is, type Node } from "../compiler/syntax.js";
import { memoize } from "../memo.js";
import { descendantsOf, isFunction, parametersIn, returnedBy, type FunctionNode } from "./nodes.js";
import { initializerOf, variableOf } from "./scopes.js";

/** Written out, helpers that call helpers can double at each step, or never end. */
const MOST_CALLS = 32;

function candidateNamed(name: Node): FunctionNode | undefined {
  const node = initializerOf(name) ?? variableOf(name)?.parent;
  if (!isFunction(node) || node.typeParameters || is(node.type, "TypePredicate") || !returnedBy(node)) return undefined;
  const [parameter, another] = parametersIn(node);
  return parameter && !another && !parameter.dotDotDotToken && !parameter.initializer ? node : undefined;
}

const namedBy = memoize((helper: FunctionNode): FunctionNode[] =>
  descendantsOf(helper.body ?? helper).flatMap((name) => candidateNamed(name) ?? []),
);

const staysSmall = memoize((helper: FunctionNode): boolean => {
  const written = [helper];
  for (const each of written) if (written.push(...namedBy(each).slice(0, MOST_CALLS)) > MOST_CALLS) return false;
  return true;
});

/** The helper that a name stands for, if it is in the same file. */
export function helperNamed(name: Node): FunctionNode | undefined {
  const helper = candidateNamed(name);
  return helper && staysSmall(helper) ? helper : undefined;
}
