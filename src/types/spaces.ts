import { Origins } from "./origin.js";
import { isSpecified, type Settings } from "./settings.js";
import { cached, lazy, memoize } from "../memo.js";
import { ts, tsutils } from "../compiler/typescript.js";
import { ANY_OBJECTS, NON_NULLISH, ONLY_ABSENT, openCase, orAbsent, unitCase, UNKNOWN } from "./cases.js";
import type { Case, ObjectCase, Primitive, Space, Value } from "./cases.js";
import { subclassesOf } from "./hierarchies.js";
import { rolesOf } from "./roles.js";

const { TypeFlags } = ts;
const PRIMITIVES: readonly (readonly [ts.TypeFlags, Primitive])[] = [
  [TypeFlags.StringLike, "string"],
  [TypeFlags.NumberLike, "number"],
  [TypeFlags.BigIntLike, "bigint"],
  [TypeFlags.ESSymbolLike, "symbol"],
];
const GENERIC = TypeFlags.InstantiableNonPrimitive | TypeFlags.Index;

/** Most names that we look up are not there, and on the native backend each question is a round trip. */
const membersOf = memoize((type: ts.Type) => ({
  properties: new Map(type.getProperties().map((property) => [property.name, property])),
  stringIndex: lazy(() => type.getStringIndexType()),
}));

/** Turns the checker's types into cases. Fields are expanded when asked for, so recursive types cost nothing. */
export class Spaces {
  readonly checker: ts.TypeChecker;
  readonly origins: Origins;
  private readonly spaces = new Map<ts.Type, Space>();
  private readonly members = new Map<ts.Type, readonly Case[]>();

  constructor(
    readonly program: ts.Program,
    readonly settings: Settings,
  ) {
    this.checker = program.getTypeChecker();
    this.origins = new Origins(this.checker);
  }

  of(type: ts.Type): Space {
    return cached(this.spaces, type, () => this.expand(type));
  }

  at(node: ts.Node): Space {
    return this.of(this.checker.getTypeAtLocation(node));
  }

  isListed(symbol: ts.Symbol | undefined, setting: keyof Settings): boolean {
    return isSpecified(symbol, this.settings[setting], this.program);
  }

  private expand(type: ts.Type): Space {
    const bound = this.boundOf(type);
    if (!bound || bound.flags & (TypeFlags.Any | TypeFlags.Unknown)) {
      return { ...UNKNOWN, type, isUnresolved: bound && isUnresolved(bound) };
    }
    const values = new Set<Value>();
    const cases = [...new Set(tsutils.unionConstituents(bound).flatMap((member) => this.casesOf(member)))].filter(
      // Two enums, or an enum and a literal, can spell the same value.
      (which) => which.kind !== "unit" || (!values.has(which.value) && values.add(which.value)),
    );
    return { cases, type: bound, isTop: ANY_OBJECTS.some((which) => cases.includes(which)) };
  }

  private boundOf(type: ts.Type): ts.Type | undefined {
    const isGeneric = (part: ts.Type): boolean =>
      part.isUnionOrIntersection() ? part.types.some(isGeneric) : (part.flags & GENERIC) !== 0;
    return isGeneric(type) || type.flags & TypeFlags.TemplateLiteral
      ? this.checker.getBaseConstraintOfType(type)
      : type;
  }

  private casesOf(member: ts.Type): readonly Case[] {
    return cached(this.members, member, () => {
      if (member.flags & TypeFlags.Never) return [];
      if (member.flags & TypeFlags.NonPrimitive) return ANY_OBJECTS;
      // A brand adds nothing at run time.
      const parts = tsutils.intersectionConstituents(member);
      const primitive = parts.map(unitOf).find(Boolean) ?? parts.map((part) => openOf(part, member)).find(Boolean);
      if (primitive) return [primitive];
      if (this.isEmptyLiteral(member)) return NON_NULLISH;
      return subclassesOf(member, this.checker).flatMap(({ type, typeArguments }) =>
        rolesOf(type, this).map((role) => this.objectCase(type, { role, typeArguments })),
      );
    });
  }

  /** `{}` admits every value but `null` and `undefined`. */
  private isEmptyLiteral(type: ts.Type): boolean {
    return (
      tsutils.isObjectType(type) &&
      (type.objectFlags & ts.ObjectFlags.Anonymous) !== 0 &&
      !(type.objectFlags & ts.ObjectFlags.ObjectLiteral) &&
      type.getProperties().length === 0 &&
      !type.getSymbol()?.declarations?.some((node) => !ts.isTypeLiteralNode(node) || node.members.length > 0)
    );
  }

  private objectCase(type: ts.Type, details: Pick<ObjectCase, "role" | "typeArguments">): ObjectCase {
    const fields = new Map<string, Space>();
    const field = (name: string): Space => cached(fields, name, () => this.property(type, name, details.typeArguments));
    return { kind: "object", type, ...details, field };
  }

  private property(owner: ts.Type, name: string, typeArguments: ObjectCase["typeArguments"]): Space {
    const { properties, stringIndex } = membersOf(owner);
    // Every object has members such as `constructor`, and every function more, which its type does not list.
    const symbol = properties.get(name) ?? (name in Function ? this.checker.getPropertyOfType(owner, name) : undefined);
    if (!symbol) {
      const indexed = (/^\d+$/.test(name) ? owner.getNumberIndexType() : undefined) ?? stringIndex();
      return indexed ? orAbsent(this.of(indexed)) : ONLY_ABSENT;
    }
    const type = this.checker.getTypeOfSymbol(symbol);
    const space = this.of(typeArguments?.get(type) ?? type);
    if (!(symbol.flags & ts.SymbolFlags.Optional)) return space;
    if (!this.program.getCompilerOptions().exactOptionalPropertyTypes) return orAbsent(space);
    // Under this option the checker marks "no key" with an `undefined` of its own.
    const declared = this.checker.getUndefinedType();
    const isMark = (which: Case): boolean => which.kind === "unit" && which.value === undefined;
    const mayBeUndefined = tsutils.unionConstituents(type).includes(declared) || space.isTop;
    return orAbsent(mayBeUndefined ? space : { ...space, cases: space.cases.filter((which) => !isMark(which)) });
  }
}

/** The checker stands an `any` of another name in for a type that it could not resolve. */
function isUnresolved(type: ts.Type): boolean {
  return tsutils.isIntrinsicAnyType(type) && (type.intrinsicName as string) !== "any";
}

function unitOf(type: ts.Type): Case | undefined {
  if (type.isStringLiteral() || type.isNumberLiteral()) return unitCase(type.value, type);
  if (tsutils.isBigIntLiteralType(type)) {
    return unitCase(BigInt(type.value.base10Value) * (type.value.negative ? -1n : 1n), type);
  }
  if (type.flags & TypeFlags.BooleanLiteral) return unitCase(tsutils.isTrueLiteralType(type), type);
  if (type.flags & TypeFlags.Null) return unitCase(null, type);
  if (type.flags & TypeFlags.VoidLike) return unitCase(undefined, type);
  const symbol = type.flags & (TypeFlags.UniqueESSymbol | TypeFlags.Enum) ? type.getSymbol() : undefined;
  return symbol && !(symbol.flags & ts.SymbolFlags.Enum) ? unitCase(symbol, type) : undefined;
}

function openOf(part: ts.Type, whole: ts.Type): Case | undefined {
  const primitive = PRIMITIVES.find(([flags]) => part.flags & flags)?.[1];
  return primitive && openCase(primitive, whole, tsutils.isTemplateLiteralType(part) ? part.texts : undefined);
}
