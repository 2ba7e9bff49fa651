import { SymbolFlags, type Checker, type TsSymbol, type Type } from "../compiler/checker.js";
import { is, TypeFlags } from "../compiler/syntax.js";
import { isIntersection, isObjectType, isTupleType, isUnion, literalValueOf } from "../compiler/type-kinds.js";
import { quoted } from "../input.js";
import { keyOf } from "../syntax/nodes.js";
import { isSymbolValue, type UnitCase } from "./cases.js";
import { typeArgumentsOf } from "./hierarchies.js";
import { declaredName } from "./origin.js";
import type { Spaces } from "./spaces.js";

// The checker's own printer orders a union's members differently on each compiler, and has no gentle way to shorten.

const WIDEST = 40;
const DEEPEST = 3;
export const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$\u200C\u200D]*$/u;

export function keyText(key: string): string {
  const symbol = /^(?:__|\uFFFD)@([^@]+)/.exec(key)?.[1];
  return symbol === undefined ? (IDENTIFIER.test(key) ? key : quoted(key)) : `[${symbol}]`;
}

export function unitTextOf({ value, type }: Pick<UnitCase, "value" | "type">, { checker }: Spaces): string {
  const member = type && type.flags & TypeFlags.EnumLike ? enumMemberOf(type, checker) : undefined;
  if (!member) return valueTextOf(value);
  return member.owner.name + (IDENTIFIER.test(member.name) ? `.${member.name}` : `[${quoted(member.name)}]`);
}

export function valueTextOf(value: UnitCase["value"]): string {
  if (typeof value === "string") return quoted(value);
  if (typeof value === "bigint") return `${value.toString()}n`;
  return isSymbolValue(value) ? value.name : String(value);
}

export function enumMemberOf(type: Type, checker: Checker): { owner: TsSymbol; name: string } | undefined {
  const symbol = type.getSymbol();
  const declaration = symbol?.declarations?.[0];
  if (!symbol || !declaration) return undefined;
  const owner = is(declaration, "EnumMember") ? checker.getSymbolAtLocation(declaration.parent.name) : symbol;
  // The type of an enum's only member is the enum's own.
  const only =
    is(declaration, "EnumDeclaration") && declaration.members.length === 1 ? declaration.members[0] : undefined;
  const name = only ? checker.getSymbolAtLocation(only.name)?.name : symbol.name;
  return owner && name !== undefined && (only ?? owner !== symbol) ? { owner, name } : undefined;
}

/** `Name<A, B>`, or the name alone when its arguments are too wide to read. */
export function genericText(name: string, given: readonly Type[], spaces: Spaces, depth = 0): string {
  const inner = given.length > 0 ? joined(given, ", ", spaces, depth) : undefined;
  return inner === undefined ? name : `${name}<${inner}>`;
}

function joined(types: readonly Type[], separator: string, spaces: Spaces, depth: number): string | undefined {
  const texts = types.length > WIDEST ? [undefined] : types.map((type) => shortTextOf(type, spaces, depth + 1));
  return texts.includes(undefined) ? undefined : fitting(texts.join(separator));
}

const fitting = (text: string): string | undefined => (text.length > WIDEST ? undefined : text);

/** A type in a few words: in full where that is short, and else by its keys. */
export function typeTextOf(type: Type, spaces: Spaces): string {
  const short = shortTextOf(type, spaces);
  if (short !== undefined) return short;
  if (isUnion(type)) return `${typeTextOf(type.types[0] ?? type, spaces)} or another`;
  if (isTupleType(type) || spaces.checker.isArrayType(type)) return "Array";
  const keys = type.getProperties().map(({ name }) => keyText(name));
  return keys.length > 0 ? `{ ${[...keys.slice(0, 3), ...(keys.length > 3 ? ["..."] : [])].join("; ")} }` : "object";
}

/** A type as it is written, unless that is too wide or too deep to read. */
export function shortTextOf(type: Type, spaces: Spaces, depth = 0): string | undefined {
  const { checker } = spaces;
  if (depth > DEEPEST) return undefined;
  const inner = (part: Type): string | undefined => shortTextOf(part, spaces, depth + 1);
  if (type.aliasSymbol)
    return genericText(declaredName(type.aliasSymbol), type.aliasTypeArguments ?? [], spaces, depth);
  if (type.flags & TypeFlags.Boolean) return "boolean";
  const symbol = type.getSymbol();
  if (isUnion(type) && !symbol) {
    const parts = type.types.length > WIDEST ? [undefined] : type.types.map(inner).sort();
    if (!parts.every((part) => part !== undefined)) return undefined;
    const hasBoth = parts.includes("true") && parts.includes("false");
    const merged = hasBoth ? ["boolean", ...parts.filter((part) => part !== "true" && part !== "false")] : parts;
    const isBlank = (part: string): number => Number(part === "null" || part === "undefined");
    return fitting(merged.sort((left, right) => isBlank(left) - isBlank(right)).join(" | "));
  }
  if (isIntersection(type)) return joined(type.types, " & ", spaces, depth);
  const literal = literalValueOf(type);
  if (typeof literal === "string" && !symbol) return quoted(literal);
  if (symbol && type.flags & TypeFlags.TypeParameter) return symbol.name;
  if (!isObjectType(type)) return checker.typeToString(type).replace(/\s+/g, " ");

  const given = typeArgumentsOf(type, checker);
  if (isTupleType(type) || checker.isArrayType(type)) {
    const elements = joined(given, ", ", spaces, depth);
    if (elements === undefined || isTupleType(type)) return elements === undefined ? undefined : `[${elements}]`;
    return given.some((element) => element.types) && elements.includes(" ") ? `(${elements})[]` : `${elements}[]`;
  }
  if (symbol && symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface)) {
    return genericText(classNameOf(symbol), given, spaces, depth);
  }
  if (type.getCallSignatures().length > 0) return "Function";
  const properties = type.getProperties();
  if (properties.length === 0 || properties.length > 4) return properties.length === 0 ? "{}" : undefined;
  const types = properties.map((property) => inner(checker.getTypeOfSymbol(property)));
  const keys = properties.map(({ name }) => keyText(name));
  const full = `{ ${keys.map((key, index) => `${key}: ${types[index] ?? ""}`).join("; ")} }`;
  return (types.includes(undefined) ? undefined : fitting(full)) ?? fitting(`{ ${keys.join("; ")} }`);
}

/** A class expression without a name goes by the variable or property that holds it. */
export function classNameOf(symbol: TsSymbol): string {
  const declaration = symbol.valueDeclaration;
  if (!declaration || !is(declaration, "ClassExpression")) return declaredName(symbol);
  return keyOf(declaration) ?? keyOf(declaration.parent) ?? "class";
}

/** The words by which code may name a constant: its text, and its name in an enum. */
export function wordsOfUnit({ value, type }: UnitCase, { checker }: Spaces): string[] {
  const member = type && type.flags & TypeFlags.EnumLike ? enumMemberOf(type, checker)?.name : undefined;
  return [value, member].filter((word) => typeof word === "string");
}
