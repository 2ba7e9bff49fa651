import type { TsSymbol, Type } from "../compiler/checker.js";
import type * as coverage from "../coverage/pattern.js";
import type { Container, Library, Side, Variant } from "../libraries/library.js";
import { groupBy, memoize } from "../memo.js";

/** What `===` compares. A symbol stands for a unique symbol, or for an enum member whose value is not known. */
export type Value = string | number | bigint | boolean | null | undefined | TsSymbol;
export type Primitive = "string" | "number" | "bigint" | "symbol";

/** A type with one value. */
export interface UnitCase extends coverage.Constructor<Case> {
  readonly kind: "unit";
  readonly value: Value;
  readonly type?: Type;
}

/** A primitive with endless values. */
export interface OpenCase extends coverage.Constructor<Case> {
  readonly kind: "open";
  readonly primitive: Primitive;
  readonly type?: Type;
  /** The fixed parts of a template type. */
  readonly texts?: readonly string[];
}

export interface ObjectCase extends coverage.Constructor<Case> {
  readonly kind: "object";
  readonly type?: Type;
  /** What it is when it has no type: part of `unknown`, a literal such as `[a, b]`, or one length of an array. */
  readonly shape?: "object" | "array" | "function";
  readonly members?: ReadonlyMap<string, Space>;
  /** This length of an array stands for all greater ones too. */
  readonly orLonger?: boolean;
  readonly role?: Role;
  /** For a subclass in a closed hierarchy: what its type parameters are here. */
  readonly typeArguments?: ReadonlyMap<Type, Type>;
}

/** A case that only a matcher's signature tells of. */
export interface NamedCase extends coverage.Constructor<Case> {
  readonly kind: "named";
  readonly name: () => string;
  /** The name of its handler, without the types that `name` may show. */
  readonly slot?: string;
  readonly side?: Side;
  /** What its handler is given. */
  readonly payload?: Key;
}

export type Case = UnitCase | OpenCase | ObjectCase | NamedCase;

/** The part that a type plays in a library's container, or in one from `resultTypes`. */
export interface Role {
  readonly library?: Library;
  readonly container: Container;
  readonly variant: Variant;
  /** The payload's type, where the variant gives it as a type argument. */
  readonly holds?: Type;
}

export interface Space extends coverage.Space<Case> {
  readonly type?: Type;
  /** `any`, `unknown` and the like: its cases are all that JavaScript has, and none is worth asking for. */
  readonly isTop?: boolean;
  readonly isUnresolved?: boolean;
  /** Asks something of all the cases at once, which on the native compiler is quicker than one by one. */
  readonly each?: (step: (which: Case) => unknown) => unknown;
  /** Set on a field that no property stands for, which splits an open case into parts. */
  readonly splits?: "value" | "question" | "length";
}

export type Key = coverage.Key<Case>;
export type Pattern = coverage.Pattern<Case>;

const EMPTY: Space = { cases: [] };
const field = (): Space => EMPTY;

export const unitCase = (value: Value, type?: Type): UnitCase => ({ kind: "unit", value, type, field });
export function namedCase(name: () => string, details?: Pick<NamedCase, "slot" | "side" | "payload">): NamedCase {
  return { kind: "named", name, field, ...details };
}
export function openCase(primitive: Primitive, type?: Type, texts?: readonly string[]): OpenCase {
  return { kind: "open", primitive, type, texts, field };
}

/** A key that is not there. It reads as `undefined`, but `in` and object patterns tell the two apart. */
export const ABSENT = unitCase(undefined);
export const ONLY_ABSENT: Space = { cases: [ABSENT] };

export function groupCase(shape: "object" | "array", members: Map<string, Space>, orLonger = false): ObjectCase {
  return { kind: "object", shape, members, orLonger, field: (name) => members.get(name) ?? ONLY_ABSENT };
}

export const ANY_OBJECTS: readonly ObjectCase[] = (["object", "array", "function"] as const).map((shape) => ({
  kind: "object",
  shape,
  field: () => orAbsent(UNKNOWN),
}));
export const NON_NULLISH: readonly Case[] = [
  ...(["string", "number", "bigint", "symbol"] as const).map((primitive) => openCase(primitive)),
  unitCase(true),
  unitCase(false),
  ...ANY_OBJECTS,
];
export const UNKNOWN: Space = { cases: [...NON_NULLISH, unitCase(null), unitCase(undefined)], isTop: true };

export const orAbsent = memoize((space: Space): Space => ({ ...space, cases: [...space.cases, ABSENT] }));

export const isNullishValue = (value: Value): value is null | undefined => value === null || value === undefined;
export const isSymbolValue = (value: Value): value is TsSymbol => typeof value === "object" && value !== null;
export const isNullish = (which: Case): boolean => which.kind === "unit" && isNullishValue(which.value);
export const isUnit = (which: Case): which is UnitCase => which.kind === "unit";
export const valueIn = ({ value }: UnitCase): Value => value;
export const isObject = (which: Case): which is ObjectCase => which.kind === "object";
export const typeOf = (which: Case): Type | undefined => (which.kind === "named" ? undefined : which.type);
export const declares = (which: Case, name: string): boolean => isObject(which) && which.field(name) !== ONLY_ABSENT;

export const objectsIn = memoize((space: Space): readonly ObjectCase[] => space.cases.filter(isObject));

export const withoutNullish = memoize((space: Space): Space =>
  space.cases.some(isNullish) ? { ...space, cases: space.cases.filter((which) => !isNullish(which)) } : space,
);

/** Narrowing and instantiation make new types, so one case can turn up in two spaces as two objects. */
export function isSameCase(left: Case, right: Case): boolean {
  if (left === right) return true;
  if (isUnit(left) && isUnit(right)) return left.value === right.value;
  if (left.kind === "open" && right.kind === "open") return left.primitive === right.primitive;
  if (!isObject(left) || !isObject(right)) return false;
  if (left.role && right.role) return left.role.variant.label === right.role.variant.label;
  return left.type !== undefined && left.type === right.type;
}

function identityOf(which: Case): unknown {
  if (isObject(which)) return which.role?.variant.label ?? which.type ?? which;
  return isUnit(which) ? which.value : which.kind === "open" ? which.primitive : which;
}

const byIdentity = memoize((space: Space) => groupBy(space.cases, identityOf));

/** The cases of a space that are the same as one which may come from another. */
export const casesLike = (which: Case, space: Space): readonly Case[] =>
  byIdentity(space)
    .get(identityOf(which))
    ?.filter((other) => isSameCase(which, other)) ?? [];

/** The one value of a space, if it has just one. */
export function soleUnit({ cases }: Space): UnitCase | undefined {
  const [first] = cases;
  return cases.length === 1 && first?.kind === "unit" ? first : undefined;
}

/** A space's units by value, and its other cases. Looking up keeps a long switch linear. */
export const indexOf = memoize(({ cases }: Space) => ({
  units: groupBy(cases.filter(isUnit), valueIn),
  others: cases.filter((which) => !isUnit(which)),
}));
