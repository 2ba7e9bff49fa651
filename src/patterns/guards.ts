import { PredicateKind, type TypePredicate } from "../compiler/checker.js";
import { is, type Node } from "../compiler/syntax.js";
import { callSignaturesOf, parameterTypeOf } from "../compiler/type-kinds.js";
import { GUARDS, IMPLIES_SIDE } from "../libraries/conventions.js";
import { lazy } from "../memo.js";
import { argumentsOf, calleeOf, receiverOf, type Call } from "../syntax/calls.js";
import { keyOf, lastNameIn, skipWrappers, type Member } from "../syntax/nodes.js";
import { calleeTypeOf, libraryOf, likelyNameOf, originOf, signaturesOf } from "../types/callees.js";
import { isObject, isUnit } from "../types/cases.js";
import { sidesAt, sidesOf } from "../types/results/containers.js";
import { isUnresolvedType, type Spaces } from "../types/spaces.js";
import { genericGuardOf, isAssertion } from "./generic-guards.js";
import { onSide } from "./side-tests.js";
import { allOf, ANY_ARRAY, anyOf, asked, GUARD, not, NULLISH, TRUTHY, UNREADABLE, type Test } from "./test.js";
import { questionOf } from "./values.js";

/** `isOk`, and option-t's `isOkForResult`. `isOkAnd(…)` asks for more and `isNoneOr(…)` for less, so one outcome tells. */
function sideGuardNamed(name = ""): Test | undefined {
  const [, stem = "", suffix] = /^(is[A-Z][a-z]+)(?:(And|Or)(?:[A-Z]\w*)?|For\w+)?$/.exec(name) ?? [];
  const implied = IMPLIES_SIDE.get(name);
  const side = GUARDS.get(stem) ?? implied;
  if (!side || (!suffix && !implied)) return side && onSide(side);
  return (suffix === "Or" ? anyOf : allOf)([onSide(side), GUARD]);
}

/** The type predicate of a call. Resolving a call is costly, so it is done only where generics or overloads need it. */
export function predicateOf(call: Call, spaces: Spaces): TypePredicate | undefined {
  const { checker } = spaces;
  const signatures = signaturesOf(call, spaces);
  const [first] = signatures;
  if (!first || !signatures.some((signature) => checker.getTypePredicateOfSignature(signature))) return undefined;
  const isPlain = spaces.takesShortcuts && signatures.length === 1 && !first.typeParameters?.length;
  const signature = isPlain ? first : checker.getResolvedSignature(call);
  return signature && checker.getTypePredicateOfSignature(signature);
}

/** The argument or receiver that a predicate speaks of. */
export function targetOf({ kind, parameterIndex }: TypePredicate, call: Call): Node | undefined {
  const isAboutThis = kind === PredicateKind.This || kind === PredicateKind.AssertsThis;
  return parameterIndex === undefined || isAboutThis ? receiverOf(call) : argumentsOf(call)[parameterIndex];
}

/** What a call's being true says of `value`, which is its receiver or one of its arguments. */
export function guardIn(call: Call, value: Node, spaces: Spaces): Test | undefined {
  const callee = calleeOf(call);
  const name = likelyNameOf(callee, spaces);
  const given = argumentsOf(call);
  // Its predicate, `any[]`, would leave out readonly arrays.
  if (name === "isArray" && value === given[0] && originOf(callee, spaces)?.isBuiltIn) return ANY_ARRAY;
  const sideGuard = sideGuardNamed(name);
  if (sideGuard && (value === given[0] || value === receiverOf(call)) && sidesAt(value, spaces)) return sideGuard;
  // ts-belt's Option is the value itself, or `null` or `undefined`.
  if ((name === "isSome" || name === "isNone") && value === given[0] && libraryOf(callee, spaces))
    return name === "isSome" ? not(NULLISH) : NULLISH;
  if (value === given[0] && isUnresolvedType(calleeTypeOf(callee, spaces))) return UNREADABLE;

  const others = given.filter((other) => other !== value);
  const question = questionOf(value === receiverOf(call) ? lastNameIn(callee) : callee, ...others);
  const [signature, overload] = signaturesOf(call, spaces);
  const generic = value === given[0] && signature && !overload ? genericGuardOf(signature, spaces) : undefined;
  if (generic) return asked(question, generic);
  const predicate = predicateOf(call, spaces);
  if (!predicate?.type || isAssertion(predicate) || targetOf(predicate, call) !== value) return undefined;
  return asked(question, { kind: "type", type: predicate.type });
}

/** A field such as `isOk`, on one class for both sides. In a union, the field's type tells. */
export function flagGuardOf(member: Member, spaces: Spaces): Test | undefined {
  const isWrapped = spaces
    .at(member.expression)
    .cases.some((which) => isObject(which) && which.role?.container.wrapper);
  return isWrapped && spaces.at(member).cases.every(isUnit) ? sideGuardNamed(keyOf(member)) : undefined;
}

/** What a function asks of its first argument, going by its name and type alone. */
export function guardValueOf(expression: Node, spaces: Spaces): Test {
  const origin = originOf(expression, spaces);
  if (origin?.isBuiltIn && origin.name === "isArray") return ANY_ARRAY;
  if (origin?.isBuiltIn && origin.name === "Boolean") return TRUTHY;
  const [signature] = callSignaturesOf(spaces.typeOf(expression));
  if (!signature) return UNREADABLE;
  const predicate = spaces.checker.getTypePredicateOfSignature(signature);
  const parameter = lazy(() => parameterTypeOf(signature, 0, spaces.checker));
  const takesResult = (type = parameter()): boolean => !!type && !!sidesOf(spaces.of(type), spaces);
  const sideGuard = sideGuardNamed(origin?.name);
  if (!predicate?.type || predicate.parameterIndex !== 0 || isAssertion(predicate))
    return sideGuard && takesResult() ? sideGuard : GUARD;
  if (!signature.typeParameters?.length) return { kind: "type", type: predicate.type, takes: parameter() };
  return sideGuard ?? genericGuardOf(signature, spaces) ?? UNREADABLE;
}

/** The step of `pipe(value, isSome)`, or the curried guard of `exists(test)(value)`. */
export function stepGuardOf(outer: Node, value: Node, spaces: Spaces): Test | undefined {
  const step = skipWrappers(outer);
  const sideGuard = sideGuardNamed(likelyNameOf(is(step, "CallExpression") ? calleeOf(step) : step, spaces));
  if (sideGuard && sidesAt(value, spaces)) return sideGuard;
  const test = guardValueOf(step, spaces);
  return test === GUARD ? undefined : asked(questionOf(step), test);
}
