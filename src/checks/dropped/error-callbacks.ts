import type { Type } from "../../compiler/checker.js";
import { anyKind, is, type Node } from "../../compiler/syntax.js";
import { callSignaturesOf } from "../../compiler/type-kinds.js";
import { spend } from "../../coverage/budget.js";
import { fieldOf } from "../../coverage/pattern.js";
import { DEEPEST_CALL } from "../../flow/index.js";
import { ERROR_SLOT } from "../../libraries/conventions.js";
import { cached, memoize } from "../../memo.js";
import { argumentsOf, calleeOf } from "../../syntax/calls.js";
import { isFunction } from "../../syntax/functions.js";
import { descendantsOf, keyOf, literalIn, skipOuterExpressions, valueOf, walkUpWrappers } from "../../syntax/nodes.js";
import { isAssignment } from "../../syntax/operators.js";
import { inputTypeOf, isFunctionValue, originOf, writtenNameOf } from "../../types/callees.js";
import { declares, isObject, isUnit, type Case } from "../../types/cases.js";
import { implementationOf } from "../../types/implementations.js";
import { typeofName } from "../../types/objects.js";
import { payloadKeyOf, sidesOf } from "../../types/results/containers.js";
import { failuresIn, type Failures } from "../../types/results/failures.js";
import type { Spaces } from "../../types/spaces.js";

/** A function that a call is given, and the name that it is given under. */
export interface Callback {
  readonly node: Node;
  readonly key?: string;
}

/** The functions among a call's arguments, and in the options that are written out there. */
export function callbacksAmong(given: readonly Node[], spaces: Spaces, key?: string): Callback[] {
  return given.flatMap((outer) => {
    const node = skipOuterExpressions(outer);
    if (is(node, "ObjectLiteralExpression"))
      return node.properties.flatMap((property) => callbacksAmong([valueOf(property)], spaces, keyOf(property)));
    return !literalIn(node) && !is(node, "SpreadAssignment") && isFunctionValue(node, spaces) ? [{ node, key }] : [];
  });
}

/** Whether a callback gets the error of the Result, or the Result itself. Types tell, and else the name of its slot. */
export function getsError({ node, key }: Callback, callee: Node, input: Failures | undefined, spaces: Spaces): boolean {
  const { checker } = spaces;
  // An `onError` option runs on a failure alone, so it can deal with that without reading the error.
  if (key !== undefined) return ERROR_SLOT.test(key);
  if (isFunction(node) && node.parameters.length === 0) return false;
  const type = inputTypeOf(node, spaces);
  if (type && failuresIn(type, spaces)) return true;
  // What a promise rejects with is not the error of the Result in it.
  if (originOf(callee, spaces)?.isBuiltIn ?? ["then", "catch"].includes(writtenNameOf(callee) ?? "")) return false;
  const sides = input && sidesOf(input.space, spaces);
  const holders = [...(sides?.variants ?? [])].filter(([which]) => {
    const payload = payloadKeyOf(which, spaces);
    return type && payload !== undefined && fieldOf(which, payload) === spaces.of(type);
  });
  if (holders.length > 0 && holders.every(([, side]) => side === holders[0]?.[1])) return holders[0]?.[1] === "failure";
  const call = walkUpWrappers(node).parent;
  const slot = is(call, "CallExpression")
    ? checker.getResolvedSignature(call)?.parameters[argumentsOf(call).indexOf(node)]
    : undefined;
  return [writtenNameOf(callee), slot?.name].some((name) => ERROR_SLOT.test(name ?? ""));
}

/** By depth, since a call that lies too deep is taken to do something. */
const buildersIn = memoize<Spaces, [], Map<Node, boolean>[]>(() => []);

function builds(callee: Node, returned: () => Type | undefined, depth: number, spaces: Spaces): boolean {
  spend(1);
  const written = implementationOf(callee, spaces);
  if (!written) return givesData(callee, returned(), spaces);
  const acts = (node: Node): boolean =>
    isEffect(node) ||
    isAssignment(node) ||
    (is(node, "CallExpression") && !builds(calleeOf(node), () => spaces.typeOf(node), depth + 1, spaces));
  const known = (buildersIn(spaces)[depth] ??= new Map());
  return depth <= DEEPEST_CALL && cached(known, written, () => !descendantsOf(written.body ?? written).some(acts));
}

/** Whether all that a callback does is make another value, as `(cause) => new SaveError(cause)` does. */
export const onlyBuilds = (callback: Node, spaces: Spaces): boolean =>
  builds(callback, () => callSignaturesOf(spaces.typeOf(callback))[0]?.getReturnType(), 0, spaces);

const isEffect = anyKind("ExpressionStatement", "ThrowStatement", "VoidExpression");

/** Without its body, a function that gives data has made it. One that gives anything else may be called for what it does. */
function givesData(callee: Node, returned: Type | undefined, spaces: Spaces): boolean {
  const { cases = [], isTop } = returned ? spaces.of(returned) : {};
  const isData = (which: Case): boolean =>
    typeofName(which, spaces) === "string"
      ? isUnit(which) || originOf(callee, spaces)?.isBuiltIn === true
      : isObject(which) && typeofName(which, spaces) === "object" && !declares(which, "then");
  return !isTop && cases.length > 0 && cases.every(isData);
}
