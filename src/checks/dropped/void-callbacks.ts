import type { Signature, Type } from "../../compiler/checker.js";
import { is, TypeFlags, type Node } from "../../compiler/syntax.js";
import { callSignaturesOf, isTypeReference, unionPartsOf } from "../../compiler/type-kinds.js";
import { endsChain } from "../../flow/calls.js";
import { cached, memoize } from "../../memo.js";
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
import { calleeTypeOf, originOf, writtenNameOf } from "../../types/callees.js";
import type { Spaces } from "../../types/spaces.js";
import { outcomesIn, unawaited, type Losses } from "./losses.js";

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

/** The calls that a function returns, if it stands where a type is expected of it. */
export function callsReturnedBy(node: FunctionNode): Node[] {
  if (node.asteriskToken ?? (is(node, "MethodDeclaration") && !is(node.parent, "ObjectLiteralExpression"))) return [];
  const { parent } = wrapped(node);
  if ((is(parent, "VariableDeclaration") && !parent.type) || callOf(node)) return [];
  return returnsOf(node)
    .flatMap(outcomesIn)
    .filter((value) => is(unawaited(value), "CallExpression"));
}

/** Whether a function returns some values to a caller that has no use for them, as `forEach` has none. */
export function returnsToNobody(node: FunctionNode, values: readonly Node[], losses: Losses, spaces: Spaces): boolean {
  // The expected type means resolving the call around it, so the declarations of the callees are looked at first.
  return (
    mayExpectVoid(node, spaces) && values.some((value) => losses.mayGiveResult(value)) && isValueIgnored(node, spaces)
  );
}

/** A callee that takes a function of any kind, as `pipe` does, passes its value on. */
export function mayExpectVoid(callback: Node, spaces: Spaces): boolean {
  const argument = wrapped(callback);
  const call = argument.parent;
  if (!is(call, "CallExpression") || SCHEDULERS.has(writtenNameOf(call.expression) ?? "")) return true;

  if (endsChain(call) || ["with", "when"].includes(methodNameOf(call) ?? "")) return false;
  const index = call.arguments.findIndex((each) => each === argument);
  const callee = calleeTypeOf(call.expression, spaces);
  const takesVoid = ({ parameters }: Signature): boolean => {
    const parameter = parameters[index];
    return parameter !== undefined && mayBeVoidCallback(spaces.checker.getTypeOfSymbol(parameter));
  };
  return cached(verdictsOn(callee), index, () => spaces.each(callSignaturesOf(callee), takesVoid).includes(true));
}

const verdictsOn = memoize<Type, [], Map<number, boolean>>(() => new Map());

const mayBeVoidCallback = memoize((type: Type): boolean =>
  unionPartsOf(type)
    .flatMap(callSignaturesOf)
    .flatMap((signature) => unionPartsOf(signature.getReturnType()))
    .some(
      (part) => part.flags & TypeFlags.Void || (isTypeReference(part) && part.getSymbol()?.name.startsWith("Promise")),
    ),
);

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
