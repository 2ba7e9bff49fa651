// The type that is expected of a callback means resolving the call around it. Its callee's declaration costs far less,
// and mostly shows that the callback's value is wanted.

import { ObjectFlags, type Signature, type Type } from "../../compiler/checker.js";
import { is, TypeFlags, type Node } from "../../compiler/syntax.js";
import {
  callSignaturesOf,
  hasObjectFlag,
  intersectionPartsOf,
  isGeneric,
  isObjectType,
  isTypeReference,
  parameterTypeOf,
  returnTypesOf,
  unionPartsOf,
} from "../../compiler/type-kinds.js";
import { endsChain } from "../../flow/index.js";
import { TS_PATTERN } from "../../libraries/builders.js";
import { cached, memoize } from "../../memo.js";
import { methodNameOf, type Call } from "../../syntax/calls.js";
import { keyOf, walkUpWrappers } from "../../syntax/nodes.js";
import { calleeTypeOf } from "../../types/callees.js";
import { typeArgumentsOf } from "../../types/hierarchies.js";
import type { Spaces } from "../../types/spaces.js";

const verdictsOn = memoize<Type, [], Map<string, boolean>>(() => new Map());

/** Whether some overload has a parameter that passes a test. `question` names the test, so that it is made once. */
function someOverload(call: Call, question: string, fits: (overload: Signature) => boolean, spaces: Spaces): boolean {
  const callee = calleeTypeOf(call.expression, spaces);
  return cached(verdictsOn(callee), question, () => spaces.each(callSignaturesOf(callee), fits).includes(true));
}

const returnPartsOf = (callback: Type): Type[] => returnTypesOf(callback).flatMap(unionPartsOf);

const isPromise = (part: Type): boolean => isTypeReference(part) && !!part.getSymbol()?.name.startsWith("Promise");
const isVoidOrPromise = (part: Type): boolean => (part.flags & TypeFlags.Void) !== 0 || isPromise(part);

const mayBeVoidCallback = memoize((type: Type): boolean => returnPartsOf(type).some(isVoidOrPromise));

/** A callee that takes a function of any kind, as `pipe` does, passes its value on. */
export function mayBeVoidArgument(argument: Node, call: Call, spaces: Spaces): boolean {
  if (endsChain(call) || TS_PATTERN.arms.includes(methodNameOf(call) ?? "")) return false;
  const index = call.arguments.findIndex((each) => each === argument);
  const takesVoid = (overload: Signature): boolean => {
    const type = parameterTypeOf(overload, index, spaces.checker);
    return type !== undefined && mayBeVoidCallback(type);
  };
  return someOverload(call, String(index), takesVoid, spaces);
}

/** Whether a declared type can turn out to have, under a key, a callback that returns `void`. */
function mayHaveVoidCallback(options: Type, key: string, { checker }: Spaces): boolean {
  const boundOf = (type: Type): Type => (isGeneric(type) ? checker.getBaseConstraintOfType(type) : undefined) ?? type;
  const admitsVoid = (returned: Type, isAwaited = false): boolean =>
    unionPartsOf(boundOf(returned)).some((part) =>
      isPromise(part)
        ? isAwaited || typeArgumentsOf(part, checker).some((value) => admitsVoid(value, true))
        : isGeneric(part) || part.flags & (TypeFlags.Void | TypeFlags.Any | TypeFlags.Unknown),
    );
  // A rest parameter passes too, by the number index of its list.
  const mayHaveAnyKey = (part: Type): boolean =>
    hasObjectFlag(part, ObjectFlags.Mapped) || (part.getStringIndexType() ?? part.getNumberIndexType()) !== undefined;
  return unionPartsOf(options).some((part) => {
    if (!isGeneric(part) && !intersectionPartsOf(part).some(isObjectType)) return false;
    const property = boundOf(part).getProperty(key);
    if (!property) return isGeneric(part) || intersectionPartsOf(part).some(mayHaveAnyKey);
    const returns = returnPartsOf(boundOf(checker.getTypeOfSymbol(property)));
    return returns.length === 0 || returns.some((returned) => admitsVoid(returned));
  });
}

/** As `mayBeVoidArgument`, for a function in an object that a call is given. Any other function may be void. */
export function mayBeVoidOption(callback: Node, spaces: Spaces): boolean {
  const member = is(callback, "MethodDeclaration") ? callback : walkUpWrappers(callback).parent;
  const key = is(member.parent, "ObjectLiteralExpression") ? keyOf(member) : undefined;
  const call = member.parent.parent;
  if (key === undefined || !is(call, "CallExpression") || is(call.expression, "SuperKeyword") || endsChain(call))
    return true;
  const index = call.arguments.findIndex((each) => each === member.parent);
  if (index < 0 || call.arguments.some((each) => is(each, "SpreadElement"))) return true;
  const takesVoid = ({ parameters }: Signature): boolean => {
    const parameter = parameters[index] ?? parameters.at(-1);
    return parameter !== undefined && mayHaveVoidCallback(spaces.checker.getTypeOfSymbol(parameter), key, spaces);
  };
  return someOverload(call, `${String(index)}.${key}`, takesVoid, spaces);
}
