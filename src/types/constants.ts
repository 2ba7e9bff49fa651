import { constInitializer, type Origins } from "./origin.js";
import { ts } from "../compiler/typescript.js";

// These read the compiler's tree, not ESLint's, because a constant may be declared in another file.

export function unwrapped(node: ts.Node): ts.Node {
  const isWrapper =
    ts.isParenthesizedExpression(node) ||
    ts.isAsExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isTypeAssertionExpression(node);
  return isWrapper ? unwrapped(node.expression) : node;
}

const isName = (node: ts.Node): boolean =>
  ts.isIdentifier(node) ||
  ts.isPropertyAccessExpression(node) ||
  ts.isElementAccessExpression(node) ||
  ts.isShorthandPropertyAssignment(node);

export const isUndefined = (node: ts.Node): boolean =>
  (ts.isIdentifier(node) && node.text === "undefined") || ts.isVoidExpression(node);

export function literalIn(node: ts.Node): { value: string | number | bigint | boolean | null | undefined } | undefined {
  if (ts.isStringLiteral(node) || ts.isNoSubstitutionTemplateLiteral(node)) return { value: node.text };
  if (ts.isNumericLiteral(node)) return { value: Number(node.text) };
  if (ts.isBigIntLiteral(node)) return { value: BigInt(node.text.replace(/[n_]/g, "")) };
  if (node.kind === ts.SyntaxKind.TrueKeyword) return { value: true };
  if (node.kind === ts.SyntaxKind.FalseKeyword) return { value: false };
  if (node.kind === ts.SyntaxKind.NullKeyword) return { value: null };
  if (isUndefined(node)) return { value: undefined };
  if (!ts.isPrefixUnaryExpression(node)) return undefined;
  const value = literalIn(node.operand)?.value;
  if (typeof value !== "number" && typeof value !== "bigint") return undefined;
  if (node.operator === ts.SyntaxKind.MinusToken) return { value: value === 0 ? 0 : -value };
  return node.operator === ts.SyntaxKind.PlusToken ? { value } : undefined;
}

/** The expression behind a name, through constants and the objects in constant tables. */
export function resolved(expression: ts.Node, origins: Origins): ts.Node {
  const seen = new Set<ts.Node>();
  let node = unwrapped(expression);
  while (isName(node) && !isUndefined(node) && !seen.has(node)) {
    seen.add(node);
    const symbol = origins.symbolOf(node);
    const next = constInitializer(symbol) ?? structureIn(symbol?.valueDeclaration);
    if (next) node = unwrapped(next);
  }
  return node;
}

/** A property that holds a primitive may well be changed later; one that holds a pattern hardly is. */
function structureIn(declaration: ts.Node | undefined): ts.Node | undefined {
  if (!declaration || !ts.isPropertyAssignment(declaration)) return undefined;
  const value = unwrapped(declaration.initializer);
  return ts.isObjectLiteralExpression(value) || ts.isArrayLiteralExpression(value) || ts.isCallExpression(value)
    ? value
    : undefined;
}
