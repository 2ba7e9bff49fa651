// ts-api-utils has helpers like these, but it loads the classic compiler, which a native run must not.

import { memoize } from "../memo.js";
import { ObjectFlags, type Checker, type Signature, type TsSymbol, type Type } from "./checker.js";
import { TypeFlags } from "./syntax.js";

type Composite = Type & { readonly types: readonly Type[] };

export const isUnion = (type: Type | undefined): type is Composite => ((type?.flags ?? 0) & TypeFlags.Union) !== 0;
export const isIntersection = (type: Type | undefined): type is Composite =>
  ((type?.flags ?? 0) & TypeFlags.Intersection) !== 0;
export const isObjectType = (type: Type): boolean => (type.flags & TypeFlags.Object) !== 0;
export const isNeverType = (type: Type): boolean => (type.flags & TypeFlags.Never) !== 0;
export const hasObjectFlag = (type: Type, flag: number): boolean =>
  isObjectType(type) && ((type.objectFlags ?? 0) & flag) !== 0;

export const isTypeReference = (type: Type): type is Type & { readonly target: Type } =>
  hasObjectFlag(type, ObjectFlags.Reference);
export const isTupleType = (type: Type): boolean =>
  isTypeReference(type) && hasObjectFlag(type.target, ObjectFlags.Tuple);

export const unionPartsOf = (type: Type): readonly Type[] => (isUnion(type) ? type.types : [type]);
export const intersectionPartsOf = (type: Type): readonly Type[] => (isIntersection(type) ? type.types : [type]);

/** Whether a type waits for a type argument, as `T`, `T[K]` and `T & Base` do. `Box<T>` does not. */
export const isGeneric = (type: Type): boolean =>
  intersectionPartsOf(type).some(({ flags }) => flags & TypeFlags.InstantiableNonPrimitive);

export function literalValueOf(type: Type): string | number | bigint | boolean | undefined {
  if (type.flags & TypeFlags.BooleanLiteral) return type.intrinsicName === "true";
  const value = type.flags & TypeFlags.Literal ? type.value : undefined;
  return typeof value === "object" ? BigInt(value.base10Value) * (value.negative ? -1n : 1n) : value;
}

/** The signatures by which a value of this type can be called, if it is there at all. */
export function callSignaturesOf(type: Type): readonly Signature[] {
  const present = isUnion(type) ? type.getNonNullableType() : type;
  const mayBeCallable = TypeFlags.Object | TypeFlags.UnionOrIntersection | TypeFlags.InstantiableNonPrimitive;
  return present.flags & mayBeCallable ? present.getCallSignatures() : [];
}

/** A property by name. A listing serves every later question about the type, which spares round trips. */
export const propertiesOf = memoize(
  (type: Type): ReadonlyMap<string, TsSymbol> => new Map(type.getProperties().map((each) => [each.name, each])),
);

export function parameterTypeOf(signature: Signature | undefined, index: number, checker: Checker): Type | undefined {
  const parameter = signature?.parameters[index];
  return parameter && checker.getTypeOfSymbol(parameter);
}

export function propertyTypeOf(owner: Type | undefined, name: string, checker: Checker): Type | undefined {
  const property = owner?.getProperty(name);
  return property && checker.getTypeOfSymbol(property);
}

/** What a callback returns, by every signature of every member of its type. */
export const returnTypesOf = (callback: Type): Type[] =>
  unionPartsOf(callback).flatMap((part) => callSignaturesOf(part).map((signature) => signature.getReturnType()));
