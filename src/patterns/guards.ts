import { GUARDS } from "../types/libraries/table.js";
import { likelyNameOf, originOf } from "../types/callees.js";
import type { LintedFile } from "../linting/file.js";
import { allOf, ANY_ARRAY, GUARD, UNREADABLE, type Test } from "./test.js";
import { sidesOf } from "../types/results/containers.js";
import { onSide } from "./side-tests.js";
import { ts } from "../compiler/typescript.js";
import { receiverOf, type Call, type Node } from "../syntax/nodes.js";
import { genericGuardOf, isAssertion } from "./generic-guards.js";

/** `isOk`, and option-t's `isOkForResult`. `isOkAnd(…)` asks for more, so only its success tells the side. */
export function sideGuardNamed(name: string | undefined): Test | undefined {
  const [, stem = "", suffix] = /^(is[A-Z][a-z]+)(?:(And)\w*|For\w+)?$/.exec(name ?? "") ?? [];
  const side = GUARDS.get(stem);
  return side && (suffix ? allOf([onSide(side), GUARD]) : onSide(side));
}

/** The type predicate of a call. Resolving a call is costly, so it is done only where generics or overloads need it. */
export function predicateOf(call: Call, file: LintedFile): ts.TypePredicate | undefined {
  const { checker } = file;
  const signatures = file.typeOf(call.callee).getNonNullableType().getCallSignatures();
  const [first] = signatures;
  if (!first || !signatures.some((signature) => checker.getTypePredicateOfSignature(signature))) return undefined;
  const isPlain = signatures.length === 1 && !first.typeParameters?.length;
  const signature = isPlain ? first : checker.getResolvedSignature(file.tsNodeOf(call) as ts.CallExpression);
  return signature && checker.getTypePredicateOfSignature(signature);
}

/** The argument or receiver that a predicate speaks of. */
export function targetOf(predicate: ts.TypePredicate, call: Call): Node | undefined {
  return predicate.parameterIndex === undefined || isAboutThis(predicate)
    ? receiverOf(call)
    : call.arguments[predicate.parameterIndex];
}

const isAboutThis = ({ kind }: ts.TypePredicate): boolean =>
  kind === ts.TypePredicateKind.This || kind === ts.TypePredicateKind.AssertsThis;

/** What a call's being true says of `value`, which is its receiver or one of its arguments. */
export function guardIn(call: Call, value: Node, file: LintedFile): Test | undefined {
  const name = likelyNameOf(call.callee, file);
  // Its predicate, `any[]`, would leave out readonly arrays.
  if (name === "isArray" && value === call.arguments[0] && originOf(call.callee, file)?.isBuiltIn) {
    return ANY_ARRAY;
  }
  const sideGuard = sideGuardNamed(name);
  const isFirst = value === call.arguments[0] || value === receiverOf(call);
  if (sideGuard && isFirst && sidesOf(file.spaceOf(value), file.spaces)) return sideGuard;
  if (value === call.arguments[0] && file.spaceOf(call.callee).isUnresolved) return UNREADABLE;
  const [signature, overload] = file.typeOf(call.callee).getCallSignatures();
  const generic = value === call.arguments[0] && !overload ? genericGuardOf(signature, file.spaces) : undefined;
  if (generic) return generic;
  const predicate = predicateOf(call, file);
  if (!predicate?.type || isAssertion(predicate) || targetOf(predicate, call) !== value) return undefined;
  return { kind: "type", type: predicate.type };
}
