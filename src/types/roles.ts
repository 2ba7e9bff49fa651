import { ObjectFlags, SymbolFlags, type Checker, type TsSymbol, type Type } from "../compiler/checker.js";
import { TypeFlags } from "../compiler/syntax.js";
import {
  callSignaturesOf,
  hasObjectFlag,
  intersectionPartsOf,
  isTypeReference,
  literalValueOf,
  propertiesOf,
} from "../compiler/type-kinds.js";
import { WRAPPER_METHODS } from "../libraries/conventions.js";
import type { Container, Library, Variant } from "../libraries/library.js";
import { LIBRARIES, libraryNamed, WRAPPED_RESULT } from "../libraries/table.js";
import type { Role } from "./cases.js";
import { ancestorsOf } from "./hierarchies.js";
import { declaredName, type Origin, type Origins } from "./origin.js";
import { markOfName } from "./results/marks.js";
import type { SpecifierSetting } from "./settings.js";

/** Finding a type's package can mean loading its file, so only these are looked up. */
const CONTAINER_NAMES = new Set(
  LIBRARIES.flatMap(({ containers = [] }) => containers).flatMap(({ wrapper, variants }) => [
    wrapper,
    ...variants.flatMap(({ label, declaredAs = [label] }) => declaredAs),
  ]),
);

interface Lookup {
  readonly checker: Checker;
  readonly origins: Origins;
  readonly takesShortcuts: boolean;
  isListed(symbol: TsSymbol | undefined, setting: SpecifierSetting): boolean;
}

/**
 * One entry for each case that an object type stands for: several for a library that has one class for both sides,
 * and `undefined` for a type that belongs to no container.
 */
export function rolesOf(type: Type, lookup: Lookup): readonly (Role | undefined)[] {
  const parts = intersectionPartsOf(type);
  const symbols = [type.aliasSymbol, ...parts.flatMap((part) => [part.getSymbol(), part.aliasSymbol])];
  const origins = symbols
    .filter((symbol) => symbol && (!lookup.takesShortcuts || CONTAINER_NAMES.has(declaredName(symbol))))
    .flatMap((symbol) => lookup.origins.ofSymbol(symbol) ?? []);
  for (const library of new Set(origins.map((origin) => libraryNamed(origin.package)))) {
    for (const container of library?.containers ?? []) {
      const isHere = ({ package: own, module }: Origin): boolean =>
        own === library?.package && (container.module?.toLowerCase() ?? module) === module;
      const names = origins.filter(isHere).map(({ name }) => name);
      const roles = rolesIn(container, library, names, parts, lookup.checker);
      if (roles.length > 0) return roles;
    }
  }
  const listed = parts.map((part) => part.getSymbol()).find((symbol) => lookup.isListed(symbol, "resultTypes"));
  const wrapper = listed ?? wrapperByShape(type, lookup);
  if (!wrapper) return [undefined];
  const name = declaredName(wrapper);
  return rolesIn({ ...WRAPPED_RESULT, name, wrapper: name }, undefined, [name], parts, lookup.checker);
}

/** A variant has a fixed answer in such a property. */
const MARK_KEY = /^is[A-Z]|^(?:ok|success|status)$|(?:kind|type|tag)$/i;

/** One class or interface for both sides. The variants of a union have such methods too, but are marked as one side. */
function wrapperByShape(type: Type, { checker, origins }: Lookup): TsSymbol | undefined {
  const symbol = hasObjectFlag(type, ObjectFlags.Anonymous) ? undefined : type.getSymbol();
  if (!symbol || !(symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface))) return undefined;
  const properties = propertiesOf(type);
  if (!WRAPPER_METHODS.every((names) => names.some((name) => properties.has(name)))) return undefined;
  const isFixed = (property: TsSymbol): boolean => {
    const own = checker.getTypeOfSymbol(property);
    return literalValueOf(callSignaturesOf(own)[0]?.getReturnType() ?? own) !== undefined;
  };
  const isBelowAnother = [...ancestorsOf(type, checker)].some(
    (base) => base !== symbol && checker.getDeclaredTypeOfSymbol(base).getProperty("unwrap"),
  );
  const isVariant =
    markOfName(declaredName(symbol)) !== undefined ||
    isBelowAnother ||
    [...properties.values()].some((each) => MARK_KEY.test(each.name) && isFixed(each));
  return isVariant || libraryNamed(origins.ofSymbol(symbol)?.package) ? undefined : symbol;
}

function rolesIn(
  container: Container,
  library: Library | undefined,
  names: readonly string[],
  parts: readonly Type[],
  checker: Checker,
): Role[] {
  const { wrapper, flagArgument } = container;
  const declared = container.variants.filter(({ label, declaredAs }) =>
    (declaredAs ?? (wrapper ? [] : [label])).some((name) => names.includes(name)),
  );
  if (declared.length === 0 && !(wrapper && names.includes(wrapper))) return [];

  const argumentsAt = (index: number | undefined): Type[] =>
    parts.flatMap((part) =>
      index !== undefined && isTypeReference(part) ? (checker.getTypeArguments(part)[index] ?? []) : [],
    );
  const isPossible = ({ side, argument }: Variant): boolean =>
    !argumentsAt(argument).some(({ flags }) => flags & TypeFlags.Never) &&
    !argumentsAt(flagArgument).some((flag) => literalValueOf(flag) === (side !== "success"));
  const possible = declared.length > 0 ? declared : container.variants.filter(isPossible);
  const variants = possible.length > 0 ? possible : container.variants.filter(({ side }) => side === "success");
  return variants.map((variant) => ({ library, container, variant, holds: argumentsAt(variant.argument)[0] }));
}
