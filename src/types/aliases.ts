import { SymbolFlags, type TsSymbol, type Type } from "../compiler/checker.js";
import { is, TypeFlags, type Node } from "../compiler/syntax.js";
import { intersectionPartsOf, isIntersection, isObjectType, isUnion } from "../compiler/type-kinds.js";
import { isNullish, typeOf, type Space } from "./cases.js";
import { closedBaseOf } from "./hierarchies.js";
import type { Spaces } from "./spaces.js";

/** The type as an alias writes it. */
export const aliasedBy = (symbol: TsSymbol | undefined): Node | undefined =>
  symbol?.declarations?.find((node) => is(node, "TypeAliasDeclaration"))?.type;

/** The names that a type goes by, ending with the one that declares it: `UserResult`, then `Result`. */
function namesOf(type: Type, spaces: Spaces): TsSymbol[] {
  const present = isUnion(type) && !type.aliasSymbol ? type.getNonNullableType() : type;
  const own = present.getSymbol();
  const isNamed = own && own.flags & (SymbolFlags.Enum | SymbolFlags.Class | SymbolFlags.Interface);
  // Of `T | null`, the checker makes a `NonNullable<T>` that nobody wrote.
  const alias = present.aliasSymbol?.name === "NonNullable" ? undefined : present.aliasSymbol;
  const names = new Set(alias ? [alias] : []);
  for (const name of names) {
    const target = aliasedBy(name);
    if (!is(target, "TypeReference")) continue;
    const next = spaces.origins.symbolOf(is(target.typeName, "Identifier") ? target.typeName : target.typeName.right);
    // `type Open = Exclude<State, "shut">` is not a kind of `Exclude`.
    const body = aliasedBy(next);
    if (next && body && (is(body, "UnionType") || is(body, "TypeReference"))) names.add(next);
  }
  return isNamed ? [...names, own] : [...names];
}

/** As `namesOf`, and for what is left of an enum or a closed hierarchy after narrowing, the whole. */
export function unionNamesOf(space: Space, spaces: Spaces): TsSymbol[] {
  const wholes = space.cases
    .filter((which) => !isNullish(which))
    .map((which) => {
      const type = typeOf(which);
      if (!type) return undefined;
      if (isObjectType(type)) return closedBaseOf(type, spaces.checker)?.getSymbol();
      return type.flags & TypeFlags.EnumLike ? spaces.checker.getBaseTypeOfLiteralType(type).getSymbol() : undefined;
    });
  const [whole] = wholes;
  const names = space.type ? namesOf(space.type, spaces) : [];
  return whole && names.length === 0 && wholes.every((other) => other === whole) ? [whole] : names;
}

export function isIgnored(space: Space, spaces: Spaces): boolean {
  if (spaces.settings.ignoreTypes.length === 0) return false;
  return unionNamesOf(space, spaces).some((name) => spaces.isListed(name, "ignoreTypes"));
}

/** The name of a variant's own type. Anonymous objects have none. */
export function variantSymbolOf(type: Type): TsSymbol | undefined {
  const named = intersectionPartsOf(type)
    .map((part) => part.getSymbol())
    .find((symbol) => symbol && symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface));
  return type.aliasSymbol ?? (isIntersection(type) ? undefined : named);
}
