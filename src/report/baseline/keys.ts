import { anyKind, is, kindOf, type Node } from "../../compiler/syntax.js";
import { quoted } from "../../input.js";
import { isFunction } from "../../syntax/functions.js";
import {
  ancestorOf,
  childrenOf,
  isMember,
  keyOf,
  lastNameIn,
  literalIn,
  parentOf,
  skipOuterExpressions,
} from "../../syntax/nodes.js";
import { isStatement } from "../../syntax/statements.js";

const isNamed = anyKind(
  "FunctionDeclaration",
  "MethodDeclaration",
  "GetAccessor",
  "SetAccessor",
  "PropertyDeclaration",
  "ClassDeclaration",
  "ModuleDeclaration",
);

/** `Cart.total`: the named declarations around a node. A local variable counts only if it holds a function. */
export function declarationPathOf(node: Node): string {
  const names: string[] = [];
  let isInFunction = false;
  for (let outer = parentOf(node); outer; outer = parentOf(outer)) {
    const isHolder = is(outer, "VariableDeclaration") || is(outer, "PropertyAssignment");
    const isTop = is(outer, "VariableDeclaration") && !ancestorOf(outer, isFunction);
    const name: string | undefined = is(outer, "Constructor")
      ? "constructor"
      : isNamed(outer) || isTop || (isHolder && isInFunction)
        ? keyOf(outer)
        : undefined;
    if (name !== undefined) names.unshift(name);
    isInFunction = name === undefined && (isFunction(outer) || (isInFunction && !isStatement(outer)));
  }
  return names.join(".");
}

/** An expression without its layout, comments, quotes, casts or arguments, so that reformatting changes nothing. */
export function expressionKeyOf(outer: Node): string {
  const node = skipOuterExpressions(outer);
  const literal = literalIn(node);
  if (literal) return typeof literal.value === "string" ? quoted(literal.value) : String(literal.value);
  if (is(node, "Identifier") || is(node, "PrivateIdentifier")) return node.text;
  if (is(node, "ThisKeyword")) return "this";
  if (isMember(node))
    return `${expressionKeyOf(node.expression)}.${keyOf(node) ?? `[${expressionKeyOf(lastNameIn(node))}]`}`;
  if (is(node, "CallExpression") || is(node, "NewExpression")) return `${expressionKeyOf(node.expression)}()`;
  if (is(node, "TypeOfExpression")) return `typeof ${expressionKeyOf(node.expression)}`;
  const parts =
    isFunction(node) || !/Expression$|Assignment$|Span$|^TypeReference$|Pattern$|^BindingElement$/.test(kindOf(node))
      ? []
      : childrenOf(node);
  const keys = parts.map(expressionKeyOf).filter(Boolean);
  return keys.length > 1 ? `[${keys.join(", ")}]` : (keys[0] ?? "");
}
