import type ts from "typescript";
import type { Type } from "../../compiler/checker.js";
import { anyKind, is, TypeFlags, type Node } from "../../compiler/syntax.js";
import { propertyTypeOf, returnTypesOf, unionPartsOf } from "../../compiler/type-kinds.js";
import { calleeOf, callOf } from "../../syntax/calls.js";
import { isFunction, type FunctionNode } from "../../syntax/functions.js";
import { nodesOfKinds } from "../../syntax/inventory.js";
import { ancestorOf, keyOf, walkUpWrappers } from "../../syntax/nodes.js";
import { importsIn, isImported, namesIn, variableOf } from "../../syntax/scopes.js";
import { returnsOf } from "../../syntax/statements.js";
import { baseOf } from "../../syntax/writes.js";
import { originOf, writtenNameOf } from "../../types/callees.js";
import type { Spaces } from "../../types/spaces.js";
import { mayBeVoidArgument, mayBeVoidOption } from "./declared-callbacks.js";
import { alternativesIn, unawaited } from "./losses.js";

/** The DOM declares that these take any function, and calls it for nothing. */
const SCHEDULERS = new Set(["setTimeout", "setInterval", "addEventListener"]);

const expectedReturnsOf = (callback: Node, { checker }: Spaces): Type[] => {
  const expected = is(callback, "MethodDeclaration")
    ? propertyTypeOf(checker.getContextualType(callback.parent)?.getNonNullableType(), keyOf(callback) ?? "", checker)
    : checker.getContextualType(callback);
  return expected ? returnTypesOf(expected) : [];
};

/** Whether whoever is given a function throws away what it returns. */
function isValueIgnored(callback: Node, spaces: Spaces): boolean {
  const { parent } = walkUpWrappers(callback);
  const callee = is(parent, "CallExpression") ? calleeOf(parent) : undefined;
  if (callee && SCHEDULERS.has(writtenNameOf(callee) ?? "") && originOf(callee, spaces)?.isBuiltIn) return true;
  const awaited = expectedReturnsOf(callback, spaces).map((type) => spaces.checker.getAwaitedType(type) ?? type);
  const all = awaited.flatMap(unionPartsOf).map(({ flags }) => flags);
  return all.some((flags) => flags & TypeFlags.Void) && all.every((flags) => flags & TypeFlags.VoidLike);
}

/** Where the caller waits for the callback's promise, `void` would stop it from waiting. */
export const isAwaitedByCaller = (callback: Node, spaces: Spaces): boolean =>
  expectedReturnsOf(callback, spaces).some((type) => unionPartsOf(type).some((part) => part.getProperty("then")));

/** The calls that a function returns, if it stands where a type is expected of it. */
export function callsReturnedBy(node: FunctionNode): Node[] {
  if (node.asteriskToken ?? (is(node, "MethodDeclaration") && !is(node.parent, "ObjectLiteralExpression"))) return [];
  const { parent } = walkUpWrappers(node);
  if ((is(parent, "VariableDeclaration") && !parent.type) || callOf(node)) return [];
  return returnsOf(node)
    .flatMap(alternativesIn)
    .filter((value) => is(unawaited(value), "CallExpression"));
}

const setsContext = anyKind("CallExpression", "NewExpression", "JsxExpression", "VariableDeclaration");

/** A name from the top of the file has its type without the calls around it being resolved. */
function startsAtTop(node: Node): boolean {
  const variable = variableOf(baseOf(is(node, "CallExpression") ? node.expression : node));
  return variable !== undefined && !ancestorOf(variable.parent, isFunction);
}

/**
 * Whether a callback gives values to a caller that has no use for them, as `forEach` has none. `sources` are the calls
 * that it returns, or its own name, and `mayMatter` asks for their types.
 */
export function returnsToNobody(
  callback: Node,
  sources: readonly Node[],
  mayMatter: () => boolean,
  spaces: Spaces,
): boolean {
  const context = ancestorOf(callback, setsContext);
  if (!context || is(context, "VariableDeclaration") || !spaces.takesShortcuts) return isValueIgnored(callback, spaces);
  // The expected type means resolving the call around it, so the declarations come first, the cheaper one ahead.
  const sieves = [() => mayExpectVoid(callback, spaces), mayMatter];
  if (!startsAtTop(context) && sources.map(unawaited).every(startsAtTop)) sieves.reverse();
  return sieves.every((passes) => passes()) && isValueIgnored(callback, spaces);
}

function mayExpectVoid(callback: Node, spaces: Spaces): boolean {
  const argument = walkUpWrappers(callback);
  const call = argument.parent;
  if (!is(call, "CallExpression")) return mayBeVoidOption(callback, spaces);
  return SCHEDULERS.has(writtenNameOf(call.expression) ?? "") || mayBeVoidArgument(argument, call, spaces);
}

function givenTo(node: Node): readonly Node[] {
  if (is(node, "CallExpression")) return node.arguments;
  if (is(node, "JsxExpression")) return is(node.parent, "JsxAttribute") && node.expression ? [node.expression] : [];
  return is(node, "PropertyAssignment") && /^on[A-Z]/.test(keyOf(node) ?? "") ? [node.initializer] : [];
}

/** It may come through a call such as `useCallback`. */
function declaresFunction(node: Node | undefined): boolean {
  const value = is(node, "VariableDeclaration") ? node.initializer : node;
  return isFunction(is(value, "CallExpression") ? value.arguments[0] : value);
}

/** The functions that the calls, options and JSX attributes of a file are given by name. */
export function namedCallbacksIn(file: ts.SourceFile): Node[] {
  const declarations = [
    ...nodesOfKinds(file, "VariableDeclaration", "FunctionDeclaration", "FunctionExpression").filter(declaresFunction),
    ...nodesOfKinds(file, "ImportEqualsDeclaration"),
    ...importsIn(file),
  ];
  // Most arguments are told apart by their text, without a look at the scopes.
  const names = new Set(namesIn(declarations).map(({ text }) => text));
  return nodesOfKinds(file, "CallExpression", "JsxExpression", "PropertyAssignment")
    .flatMap(givenTo)
    .filter((value) => is(value, "Identifier") && names.has(value.text))
    .filter((value) => isImported(value) || declaresFunction(variableOf(value)?.parent));
}
