import { declaredName } from "./origin.js";
import { ts, tsutils } from "../compiler/typescript.js";
import { isSymbolValue, type UnitCase } from "./cases.js";
import { typeArgumentsOf } from "./hierarchies.js";
import type { Spaces } from "./spaces.js";

// The checker's own printer orders a union's members differently on each compiler, and has no gentle way to shorten.

const LONGEST = 40;
const DEEPEST = 3;
export const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$\u200C\u200D]*$/u;

/** A string as a literal on one line. */
export const quoted = (text: string): string =>
  JSON.stringify(text).replace(
    /[\u0085\u2028\u2029]/g,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

export const keyText = (key: string): string => (IDENTIFIER.test(key) ? key : quoted(key));

export function unitTextOf({ value, type }: Pick<UnitCase, "value" | "type">, { checker }: Spaces): string {
  const member = type && type.flags & ts.TypeFlags.EnumLike ? enumMemberOf(type, checker) : undefined;
  if (member)
    return member.owner.name + (IDENTIFIER.test(member.name) ? `.${member.name}` : `[${quoted(member.name)}]`);
  if (typeof value === "string") return quoted(value);
  if (typeof value === "bigint") return `${value.toString()}n`;
  return isSymbolValue(value) ? value.name : String(value);
}

export function enumMemberOf(type: ts.Type, checker: ts.TypeChecker): { owner: ts.Symbol; name: string } | undefined {
  const symbol = type.getSymbol();
  const declaration = symbol?.declarations?.[0];
  if (!symbol || !declaration) return undefined;
  const owner = ts.isEnumMember(declaration) ? checker.getSymbolAtLocation(declaration.parent.name) : symbol;
  // The type of an enum's only member is the enum's own.
  const only =
    ts.isEnumDeclaration(declaration) && declaration.members.length === 1 ? declaration.members[0] : undefined;
  const name = only ? checker.getSymbolAtLocation(only.name)?.name : symbol.name;
  return owner && name !== undefined && (only ?? owner !== symbol) ? { owner, name } : undefined;
}

/** `Name<A, B>`, or `Name<…>` when that is long. */
export function genericText(name: string, given: readonly ts.Type[], spaces: Spaces, depth = 0): string {
  if (given.length === 0) return name;
  const inner = given.map((type) => typeTextOf(type, spaces, depth + 1)).join(", ");
  return `${name}<${inner.length > LONGEST ? "…" : inner}>`;
}

export function typeTextOf(type: ts.Type, spaces: Spaces, depth = 0): string {
  const { checker } = spaces;
  if (depth > DEEPEST) return "…";
  const inner = (part: ts.Type): string => typeTextOf(part, spaces, depth + 1);
  const fitted = (text: string, short = "…"): string => (text.length > LONGEST ? short : text);
  if (type.aliasSymbol)
    return genericText(declaredName(type.aliasSymbol), type.aliasTypeArguments ?? [], spaces, depth);
  if (type.flags & ts.TypeFlags.Boolean) return "boolean";
  const symbol = type.getSymbol();
  if (type.isUnion() && !symbol) {
    const parts = type.types.map(inner).sort();
    const hasBoth = parts.includes("true") && parts.includes("false");
    const merged = hasBoth ? ["boolean", ...parts.filter((part) => part !== "true" && part !== "false")] : parts;
    const isBlank = (part: string): number => Number(part === "null" || part === "undefined");
    return fitted(merged.sort((left, right) => isBlank(left) - isBlank(right)).join(" | "));
  }
  if (type.isIntersection()) return fitted(type.types.map(inner).join(" & "), "{…}");
  if (type.isStringLiteral() && !symbol) return quoted(type.value);
  if (symbol && type.flags & ts.TypeFlags.TypeParameter) return symbol.name;
  if (!tsutils.isObjectType(type)) return checker.typeToString(type).replace(/\s+/g, " ");

  const given = typeArgumentsOf(type, checker);
  if (tsutils.isTupleTypeReference(type)) return fitted(`[${given.map(inner).join(", ")}]`, "[…]");
  const [element] = given;
  if (element && checker.isArrayType(type)) {
    return element.isUnionOrIntersection() && inner(element).includes(" ")
      ? `(${inner(element)})[]`
      : `${inner(element)}[]`;
  }
  if (symbol && symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) {
    return genericText(classNameOf(symbol), given, spaces, depth);
  }
  if (type.getCallSignatures().length > 0) return "Function";
  const properties = type.getProperties();
  if (properties.length > 4) return "{…}";
  const members = properties.map(
    (property) => `${keyText(property.name)}: ${inner(checker.getTypeOfSymbol(property))}`,
  );
  const keysOnly = fitted(`{ ${properties.map(({ name }) => keyText(name)).join("; ")} }`, "{…}");
  return members.length === 0 ? "{}" : fitted(`{ ${members.join("; ")} }`, keysOnly);
}

/** A class expression without a name goes by the variable or property that holds it. */
export function classNameOf(symbol: ts.Symbol): string {
  const declaration = symbol.valueDeclaration;
  if (!declaration || !ts.isClassExpression(declaration)) return declaredName(symbol);
  const name = declaration.name ?? ts.getNameOfDeclaration(declaration.parent as ts.Declaration);
  return name && ts.isIdentifier(name) ? name.text : "class";
}
