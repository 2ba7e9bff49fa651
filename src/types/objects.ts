import { ElementFlags, SymbolFlags, type Checker, type Type } from "../compiler/checker.js";
import { TypeFlags } from "../compiler/syntax.js";
import { intersectionPartsOf, isTupleType, propertyTypeOf } from "../compiler/type-kinds.js";
import { memoize } from "../memo.js";
import { isObject, isSymbolValue, UNKNOWN, type Case, type ObjectCase, type Space } from "./cases.js";
import { ancestorsOf } from "./hierarchies.js";
import type { Spaces } from "./spaces.js";

/** `[a, b?, ...rest, z]`: an array is the same with nothing before or after its rest. */
export interface ArrayShape {
  readonly leading: readonly Space[];
  readonly minimum: number;
  readonly rest?: Space;
  readonly trailing: readonly Space[];
}

export function extendsBuiltIn(type: Type, names: readonly string[], spaces: Spaces): boolean {
  return [...ancestorsOf(type, spaces.checker)].some(({ name }) => names.includes(name));
}

export const arrayShapeOf = memoize((which: ObjectCase, spaces: Spaces): ArrayShape | undefined => {
  const { type, shape, members } = which;
  if (!type) {
    if (shape !== "array") return undefined;
    if (!members) return { leading: [], minimum: 0, rest: UNKNOWN, trailing: [] };
    return { leading: [...members.values()], minimum: members.size, trailing: [] };
  }
  const tuple = intersectionPartsOf(type).find(isTupleType);
  if (tuple) return tupleShapeOf(tuple, spaces);
  const element = extendsBuiltIn(type, ["Array", "ReadonlyArray"], spaces) ? type.getNumberIndexType() : undefined;
  return element && { leading: [], minimum: 0, rest: spaces.of(element), trailing: [] };
});

function tupleShapeOf(tuple: Type, spaces: Spaces): ArrayShape {
  const flags = tuple.target?.elementFlags ?? [];
  const types = spaces.checker.getTypeArguments(tuple).slice(0, flags.length);
  const elements = types.map((type, index) =>
    (flags[index] ?? 0) & ElementFlags.Variadic ? UNKNOWN : spaces.of(type),
  );
  const minimum = flags.filter((flag) => flag & ElementFlags.Required).length;
  const restAt = flags.findIndex((flag) => flag & ElementFlags.Variable);
  if (restAt < 0) return { leading: elements, minimum, trailing: [] };
  return { leading: elements.slice(0, restAt), minimum, rest: elements[restAt], trailing: elements.slice(restAt + 1) };
}

export const isFixedLength = ({ rest, leading, minimum }: ArrayShape): boolean => !rest && leading.length === minimum;

const isCallable = memoize(({ type, shape }: ObjectCase, spaces: Spaces): boolean => {
  if (!type) return shape === "function";
  const hasSignatures = type.getCallSignatures().length > 0 || type.getConstructSignatures().length > 0;
  return hasSignatures || extendsBuiltIn(type, ["Function"], spaces);
});

/** What `typeof` gives for a case, where that is known. */
export function typeofName(which: Case, spaces: Spaces): string | undefined {
  switch (which.kind) {
    case "open":
      return which.primitive;
    case "object":
      return isCallable(which, spaces) ? "function" : "object";
    case "named":
      return undefined;
    case "unit":
      if (!isSymbolValue(which.value)) return typeof which.value;
      return which.value.flags & SymbolFlags.EnumMember ? "number" : "symbol";
  }
}

/** Whether a primitive can pass for an object type, as a string does for `Iterable<string>`. */
export const admitsPrimitives = memoize((which: Case, { checker }: Spaces): boolean => {
  const type = isObject(which) ? which.type : undefined;
  return (
    !!type && [checker.getStringType(), checker.getNumberType()].some((own) => checker.isTypeAssignableTo(own, type))
  );
});

/** The type of the objects that a class makes, if `constructorType` is a class's. */
export function instanceTypeOf(constructorType: Type, checker: Checker): Type | undefined {
  const declared = propertyTypeOf(constructorType, "prototype", checker);
  const isKnown = declared && !(declared.flags & TypeFlags.Any);
  const type = isKnown ? declared : constructorType.getConstructSignatures()[0]?.getReturnType();
  return type && ancestorsOf(type, checker).size > 0 ? type : undefined;
}
