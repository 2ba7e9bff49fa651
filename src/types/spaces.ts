import { ObjectFlags, SymbolFlags, type Checker, type TsSymbol, type Type } from "../compiler/checker.js";
import { is, TypeFlags, type Node } from "../compiler/syntax.js";
import {
  hasObjectFlag,
  intersectionPartsOf,
  isNeverType,
  isTypeReference,
  literalValueOf,
  propertiesOf,
  unionPartsOf,
} from "../compiler/type-kinds.js";
import { cached, lazy, memoize } from "../memo.js";
import { isMember, keyOf, type Member } from "../syntax/nodes.js";
import {
  ANY_OBJECTS,
  declares,
  isObject,
  isUnit,
  NON_NULLISH,
  ONLY_ABSENT,
  openCase,
  orAbsent,
  unitCase,
  UNKNOWN,
  type Case,
  type ObjectCase,
  type Space,
  type Value,
} from "./cases.js";
import { isClass, subclassesOf } from "./hierarchies.js";
import { Origins } from "./origin.js";
import { rolesOf } from "./roles.js";
import type { Settings, SpecifierSetting } from "./settings.js";
import { isSpecified } from "./specifiers.js";
import { keyText } from "./type-text.js";

const PRIMITIVES = [
  ["StringLike", "string"],
  ["NumberLike", "number"],
  ["BigIntLike", "bigint"],
  ["ESSymbolLike", "symbol"],
] as const;

const indexTypesOf = memoize((type: Type) => ({
  string: lazy(() => type.getStringIndexType()),
  number: lazy(() => type.getNumberIndexType()),
}));

/** Turns one program's types into cases. Fields are expanded when asked for, so recursive types cost nothing. */
export class Spaces {
  readonly origins: Origins;
  /** For each function that many calls name alike, the mention that stands for them all. */
  readonly mentions = new Map<string | Node, Node>();
  private readonly types = new Map<Node, Type>();
  private readonly spaces = new Map<Type, Space>();
  private readonly members = new Map<Type, readonly Case[]>();

  /** A shortcut skips a question whose answer cannot matter. The tests turn them off, to show that it does not. */
  constructor(
    readonly checker: Checker,
    readonly settings: Settings,
    readonly takesShortcuts = true,
  ) {
    this.origins = new Origins(checker);
  }

  /** A `map` whose steps share their round trips to the compiler. */
  each<Item, Answer>(items: readonly Item[], step: (item: Item) => Answer): Answer[] {
    return items.length < 2
      ? items.map((item) => step(item))
      : this.checker.runAll(items.map((item) => () => step(item)));
  }

  of(type: Type): Space {
    return cached(this.spaces, type, () => this.expand(type));
  }

  typeOf(node: Node): Type {
    const named = is(node, "ShorthandPropertyAssignment") ? node.name : node;
    return cached(this.types, named, () => this.checker.getTypeAtLocation(named));
  }

  at(node: Node): Space {
    const type = this.typeOf(node);
    return (type.flags & TypeFlags.Any && isMember(node) ? this.fieldOfSubclass(node) : undefined) ?? this.of(type);
  }

  /** `instanceof` narrows to `Err<any, any>`, while a closed hierarchy knows what the arguments are. */
  private fieldOfSubclass(node: Member): Space | undefined {
    const owner = this.typeOf(node.expression);
    const symbol = isTypeReference(owner) && isClass(owner) ? owner.getSymbol() : undefined;
    const isIt = (which: Case): boolean =>
      isObject(which) && !!which.typeArguments && which.type?.getSymbol() === symbol;
    const subclass = symbol && this.declaredAt(node.expression).cases.find(isIt);
    const key = keyOf(node);
    return subclass && key !== undefined && declares(subclass, key) ? subclass.field(key) : undefined;
  }

  /** What a name can be where it is declared, before any narrowing. */
  declaredAt(node: Node): Space {
    const symbol = this.origins.symbolAt(node);
    return symbol ? this.of(this.checker.getTypeOfSymbol(symbol)) : this.at(node);
  }

  isListed(symbol: TsSymbol | undefined, setting: SpecifierSetting): boolean {
    return isSpecified(symbol, this.settings[setting], this);
  }

  private expand(type: Type): Space {
    const bound = this.boundOf(type);
    if (!bound || bound.flags & (TypeFlags.Any | TypeFlags.Unknown))
      return { ...UNKNOWN, type, isUnresolved: bound && isUnresolvedType(bound) };

    const values = new Set<Value>();
    const cases = [...new Set(this.each(unionPartsOf(bound), (member) => this.casesOf(member)).flat())].filter(
      // Two enums, or an enum and a literal, can spell the same value.
      (which) => which.kind !== "unit" || (!values.has(which.value) && values.add(which.value)),
    );
    const each: Space["each"] = (step) => this.each(cases, step);
    return { cases, each, type: bound, isTop: ANY_OBJECTS.some((which) => cases.includes(which)) };
  }

  private boundOf(type: Type): Type | undefined {
    const isGeneric = (part: Type): boolean =>
      part.flags & TypeFlags.UnionOrIntersection
        ? (part.types?.some(isGeneric) ?? false)
        : (part.flags & (TypeFlags.InstantiableNonPrimitive | TypeFlags.Index)) !== 0;
    return isGeneric(type) || type.flags & TypeFlags.TemplateLiteral
      ? this.checker.getBaseConstraintOfType(type)
      : type;
  }

  private casesOf(member: Type): readonly Case[] {
    return cached(this.members, member, () => {
      if (isNeverType(member)) return [];
      if (member.flags & TypeFlags.NonPrimitive) return ANY_OBJECTS;
      // A brand adds nothing at run time.
      const parts = intersectionPartsOf(member);
      const primitive = parts.map(unitOf).find(Boolean) ?? parts.map((part) => openOf(part, member)).find(Boolean);
      if (primitive) return [primitive];
      if (isEmptyLiteral(member)) return NON_NULLISH;
      // The checker lists no property for an intersection whose tags contradict each other.
      const hasProperties = (type: Type): boolean => propertiesOf(type).size > 0;
      if (parts.length > 1 && !hasProperties(member) && parts.some(hasProperties)) return [];
      return subclassesOf(member, this.checker).flatMap(({ type, typeArguments }) =>
        rolesOf(type, this).map((role) => this.objectCase(type, { role, typeArguments })),
      );
    });
  }

  private objectCase(type: Type, details: Pick<ObjectCase, "role" | "typeArguments">): ObjectCase {
    const fields = new Map<string, Space>();
    const field = (name: string): Space => cached(fields, name, () => this.property(type, name, details.typeArguments));
    return { kind: "object", type, ...details, field };
  }

  private property(owner: Type, name: string, typeArguments: ObjectCase["typeArguments"]): Space {
    // Every object has members such as `constructor`, and every function more, which its type does not list.
    const symbol = propertiesOf(owner).get(name) ?? (name in Function ? owner.getProperty(name) : undefined);
    if (!symbol) {
      if (keyText(name).startsWith("[")) return ONLY_ABSENT;
      const indexes = indexTypesOf(owner);
      const indexed = (/^\d+$/.test(name) ? indexes.number() : undefined) ?? indexes.string();
      return indexed ? orAbsent(this.of(indexed)) : ONLY_ABSENT;
    }
    const type = this.checker.getTypeOfSymbol(symbol);
    const space = this.of(typeArguments?.get(type) ?? type);
    if (!(symbol.flags & SymbolFlags.Optional)) return space;
    if (!this.checker.options.exactOptionalPropertyTypes) return orAbsent(space);
    // Under this option the checker marks "no key" with an `undefined` of its own.

    const mayBeUndefined = unionPartsOf(type).includes(this.checker.getUndefinedType()) || space.isTop;
    return orAbsent(
      mayBeUndefined
        ? space
        : { ...space, cases: space.cases.filter((which) => !isUnit(which) || which.value !== undefined) },
    );
  }
}

/** `{}` admits every value but `null` and `undefined`. */
const isEmptyLiteral = (type: Type): boolean =>
  hasObjectFlag(type, ObjectFlags.Anonymous) &&
  !hasObjectFlag(type, ObjectFlags.ObjectLiteral) &&
  propertiesOf(type).size === 0 &&
  type.getCallSignatures().length === 0 &&
  !type.getSymbol()?.declarations?.some((node) => !is(node, "TypeLiteral") || node.members.length > 0);

/** The checker stands an `any` of another name in for a type that it could not resolve. */
export const isUnresolvedType = (type: Type): boolean =>
  (type.flags & TypeFlags.Any) !== 0 && type.intrinsicName !== "any";

function unitOf(type: Type): Case | undefined {
  const literal = literalValueOf(type);
  if (literal !== undefined) return unitCase(literal, type);
  if (type.flags & TypeFlags.Null) return unitCase(null, type);
  if (type.flags & TypeFlags.VoidLike) return unitCase(undefined, type);
  const symbol = type.flags & (TypeFlags.UniqueESSymbol | TypeFlags.Enum) ? type.getSymbol() : undefined;
  return symbol && !(symbol.flags & SymbolFlags.Enum) ? unitCase(symbol, type) : undefined;
}

function openOf(part: Type, whole: Type): Case | undefined {
  const primitive = PRIMITIVES.find(([name]) => part.flags & TypeFlags[name])?.[1];
  return primitive && openCase(primitive, whole, part.flags & TypeFlags.TemplateLiteral ? part.texts : undefined);
}
