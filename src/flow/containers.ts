// A flow container is code that runs as one: a file's top level, a function or a field's initializer. A callback that
// is sure to run at once is part of the container around it.

import { anyKind, is, type Node } from "../compiler/syntax.js";
import { isBuilderStep } from "../libraries/builders.js";
import { MATCHER_NAMES } from "../libraries/conventions.js";
import { calleeOf, callOf, methodNameOf, type Call } from "../syntax/calls.js";
import { isFunction, runsThrough } from "../syntax/functions.js";
import {
  ancestorOf,
  contains,
  isMember,
  walkUpOuterExpressions,
  skipOuterExpressions,
  walkUpWrappers,
} from "../syntax/nodes.js";
import { sourceOf, variableOf } from "../syntax/scopes.js";
import { isLoop } from "../syntax/statements.js";
import { baseOf } from "../syntax/writes.js";
import { writtenNameOf } from "../types/callees.js";

/** The methods of a list that run a callback at once, and which of its parameters get an element. */
export const ITERATING: ReadonlyMap<string, readonly number[]> = new Map<string, readonly number[]>([
  ...["forEach", "map", "flatMap", "filter", "some", "every"].map((name) => [name, [0]] as const),
  ...["find", "findLast", "findIndex", "findLastIndex"].map((name) => [name, [0]] as const),
  ["reduce", [1]],
  ["reduceRight", [1]],
  ["sort", [0, 1]],
  ["toSorted", [0, 1]],
]);

export const isFunctionExpression = anyKind("ArrowFunction", "FunctionExpression");
const isMemberCode = anyKind("PropertyDeclaration", "ClassStaticBlockDeclaration");

/** The call of a list's method that a node is the callback of. */
export function iteratingCallOf(node: Node): Call | undefined {
  const argument = walkUpWrappers(node);
  const call = argument.parent;
  const isCallback = is(call, "CallExpression") && call.arguments[0] === argument;
  return isCallback && ITERATING.has(methodNameOf(call) ?? "") ? call : undefined;
}

export const isInlined = (node: Node): boolean =>
  isFunctionExpression(node) && runsThrough(node) && (callOf(node) ?? iteratingCallOf(node)) !== undefined;

export const isFlowContainer = (node: Node): boolean =>
  (isFunction(node) && !isInlined(node)) || isMemberCode(node) || is(node, "SourceFile");

export const containerOf = (node: Node): Node => ancestorOf(node, isFlowContainer) ?? node;

/** Whether a write can come between the making of a function and its running. */
export function mayComeLater(write: Node, deferred: Node): boolean {
  const home = containerOf(write);
  if (!contains(home, deferred) || home === deferred) {
    const isOwnField = is(home, "Constructor") && is(baseOf(write), "ThisKeyword");
    return !isOwnField;
  }
  if (write.end > deferred.pos) return true;
  const repeats = (node: Node): boolean =>
    node === home || ((isLoop(node) || isInlined(node)) && contains(node, deferred));
  return ancestorOf(write, repeats) !== home;
}

/** The function or class that gives `this` its value. */
export function ownerOfThis(node: Node): Node {
  const binds = (outer: Node): boolean => (isFunction(outer) && !is(outer, "ArrowFunction")) || isMemberCode(outer);
  return ancestorOf(node, binds) ?? node.getSourceFile();
}

/** Whether a function is handed to something that is called like a matcher, and so runs at once. */
export function isHandler(node: Node): boolean {
  let given = is(node, "MethodDeclaration") ? node.parent : walkUpOuterExpressions(node);
  while (is(given.parent, "PropertyAssignment") || is(given.parent, "ObjectLiteralExpression")) given = given.parent;
  const callee = is(given.parent, "CallExpression") ? calleeOf(given.parent) : undefined;
  const name = (callee && writtenNameOf(is(callee, "CallExpression") ? callee.expression : callee)) ?? "";
  return !!callee && (MATCHER_NAMES.has(name) || (isBuilderStep(name) && isInBuilder(callee)));
}

/** Whether a chain starts with `match` or with something from a package. Anybody may call a method `when`. */
function isInBuilder(callee: Node): boolean {
  const seen = new Set([callee]);
  for (const outer of seen) {
    const node = skipOuterExpressions(outer);
    if (writtenNameOf(node)?.toLowerCase() === "match") return true;
    const home = ancestorOf(variableOf(node) ?? node, anyKind("ImportDeclaration"));
    if (home) return !sourceOf(home).startsWith(".");
    const declaration = variableOf(node)?.parent;
    const given = is(declaration, "VariableDeclaration") ? declaration.initializer : undefined;
    const next = isMember(node) || is(node, "CallExpression") ? node.expression : given;
    if (next) seen.add(next);
  }
  return false;
}
