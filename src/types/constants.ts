import { anyKind, is, type Node } from "../compiler/syntax.js";
import { hasModifier, isUndefined, literalIn, skipOuterExpressions } from "../syntax/nodes.js";
import { isConstant } from "../syntax/scopes.js";
import { isSymbolValue, soleUnit, type Value } from "./cases.js";
import type { Origins } from "./origin.js";
import type { Spaces } from "./spaces.js";

const isName = anyKind(
  "Identifier",
  "PropertyAccessExpression",
  "ElementAccessExpression",
  "ShorthandPropertyAssignment",
);
const isStructure = anyKind("ObjectLiteralExpression", "ArrayLiteralExpression", "CallExpression", "NewExpression");

/** The expression behind a name, through constants and the objects in constant tables, in whichever file. */
export function resolved(expression: Node, origins: Origins): Node {
  const seen = new Set<Node>();
  let node = skipOuterExpressions(expression);
  while (isName(node) && !isUndefined(node) && !seen.has(node)) {
    seen.add(node);
    const declaration = origins.codeOf(origins.symbolOf(node));
    const next = isConstant(declaration) ? declaration.initializer : structureIn(declaration);
    if (next) node = skipOuterExpressions(next);
  }
  return node;
}

/** A property that holds a primitive may well be changed later; one that holds a pattern hardly is. */
function structureIn(declaration: Node | undefined): Node | undefined {
  const isFixed = is(declaration, "PropertyDeclaration") && hasModifier(declaration, "ReadonlyKeyword");
  const value = isFixed || is(declaration, "PropertyAssignment") ? declaration.initializer : undefined;
  return value && isStructure(skipOuterExpressions(value)) ? value : undefined;
}

/** The one value that an expression has, if it has just one. Literals cost no type query. */
export function constantIn(expression: Node, spaces: Spaces): { value: Value } | undefined {
  return (
    literalIn(skipOuterExpressions(expression)) ??
    soleUnit(spaces.at(expression)) ??
    literalIn(resolved(expression, spaces.origins))
  );
}

/** The name of the property that a computed key stands for. A unique symbol has one that only the compiler spells. */
export function propertyNameOf(expression: Node, spaces: Spaces): string | undefined {
  const value = constantIn(expression, spaces)?.value;
  if (typeof value === "string" || typeof value === "number") return String(value);
  const name = isSymbolValue(value) ? spaces.checker.getTypeOfSymbol(value).escapedName : undefined;
  return typeof name === "string" ? name : undefined;
}
