import type { Type } from "../../compiler/checker.js";
import { is, TypeFlags, type Node } from "../../compiler/syntax.js";
import { callSignaturesOf, unionPartsOf } from "../../compiler/type-kinds.js";
import { endsChain } from "../../flow/calls.js";
import {
  calleeOf,
  callOf,
  isFunction,
  keyOf,
  methodNameOf,
  returnsOf,
  wrapped,
  type FunctionNode,
} from "../../syntax/nodes.js";
import { isImported, variableOf } from "../../syntax/scopes.js";
import { originOf, signaturesOf, writtenNameOf } from "../../types/callees.js";
import type { Spaces } from "../../types/spaces.js";
import { outcomesIn, type Losses } from "./losses.js";

/** The DOM declares that these take any function, and calls it for nothing. */
const SCHEDULERS = new Set(["setTimeout", "setInterval", "addEventListener"]);

const expectedReturnsOf = (callback: Node, { checker }: Spaces): Type[] => {
  const literal = is(callback, "MethodDeclaration") ? checker.getContextualType(callback.parent) : undefined;
  const property = literal?.getNonNullableType().getProperty(keyOf(callback) ?? "");
  const expected = is(callback, "MethodDeclaration")
    ? property && checker.getTypeOfSymbol(property)
    : checker.getContextualType(callback);
  return (expected ? unionPartsOf(expected) : [])
    .flatMap(callSignaturesOf)
    .map((signature) => signature.getReturnType());
};

/** Whether whoever is given a function throws away what it returns. */
export function isValueIgnored(callback: Node, spaces: Spaces): boolean {
  const { parent } = wrapped(callback);
  const callee = is(parent, "CallExpression") ? calleeOf(parent) : undefined;
  if (callee && SCHEDULERS.has(writtenNameOf(callee) ?? "") && originOf(callee, spaces)?.isBuiltIn) return true;
  const returns = expectedReturnsOf(callback, spaces).flatMap((type) =>
    unionPartsOf(spaces.checker.getAwaitedType(type) ?? type),
  );
  return (
    returns.some(({ flags }) => flags & TypeFlags.Void) && returns.every(({ flags }) => flags & TypeFlags.VoidLike)
  );
}

/** Where the caller waits for the callback's promise, `void` would stop it from waiting. */
export const isAwaitedByCaller = (callback: Node, spaces: Spaces): boolean =>
  expectedReturnsOf(callback, spaces).some((type) => unionPartsOf(type).some((part) => part.getProperty("then")));

/** What a function returns to a caller that has no use for it, as `forEach` has none. */
export function returnedToNobody(node: FunctionNode, losses: Losses, spaces: Spaces): Node[] {
  if (node.asteriskToken ?? (is(node, "MethodDeclaration") && !is(node.parent, "ObjectLiteralExpression"))) return [];
  const { parent } = wrapped(node);
  const isUntyped = (is(parent, "VariableDeclaration") && !parent.type) || callOf(node) !== undefined;
  const returned = isUntyped
    ? []
    : returnsOf(node)
        .flatMap(outcomesIn)
        .filter((value) => losses.firstQuestionAt(value));
  if (returned.length === 0) return [];
  if (!spaces.takesShortcuts) return isValueIgnored(node, spaces) ? returned : [];
  // The expected type means resolving the call around it, so the declarations of both callees are looked at first.
  return mayExpectVoid(node, spaces) &&
    returned.some((value) => losses.mayGiveResult(value)) &&
    isValueIgnored(node, spaces)
    ? returned
    : [];
}

function mayExpectVoid(callback: Node, spaces: Spaces): boolean {
  const argument = wrapped(callback);
  const call = argument.parent;
  if (!is(call, "CallExpression") || call.typeArguments || SCHEDULERS.has(writtenNameOf(call.expression) ?? ""))
    return true;
  if (endsChain(call) || ["with", "when"].includes(methodNameOf(call) ?? "")) return false;
  const index = call.arguments.findIndex((each) => each === argument);
  return signaturesOf(call, spaces).some(({ parameters }) => {
    const parameter = parameters[index];
    const signatures = parameter
      ? unionPartsOf(spaces.checker.getTypeOfSymbol(parameter)).flatMap(callSignaturesOf)
      : [];
    const mayBeVoid = (type: Type): boolean => !!(type.flags & TypeFlags.Void) || !!type.getProperty("then");
    return (
      signatures.length === 0 || signatures.some((signature) => unionPartsOf(signature.getReturnType()).some(mayBeVoid))
    );
  });
}

/** The functions that a call or a JSX attribute is given by name. */
export function namedCallbacksAt(node: Node): Node[] {
  const isAttribute = is(node, "JsxExpression") && is(node.parent, "JsxAttribute");
  const isOption = is(node, "PropertyAssignment") && /^on[A-Z]/.test(keyOf(node) ?? "");
  const given = is(node, "CallExpression")
    ? node.arguments
    : isAttribute
      ? [node.expression]
      : isOption
        ? [node.initializer]
        : [];
  const namesFunction = (value: Node): boolean => {
    const declaration = variableOf(value)?.parent;
    return (
      isImported(value) || isFunction(is(declaration, "VariableDeclaration") ? declaration.initializer : declaration)
    );
  };
  return given
    .filter((value) => value !== undefined)
    .filter((value) => is(value, "Identifier") && namesFunction(value));
}
