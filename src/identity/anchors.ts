import { anyKind, is, kindOf, type Node } from "../compiler/syntax.js";
import { digestOf, quoted } from "../input.js";
import { isFunction } from "../syntax/functions.js";
import { isGeneratedName, writtenIn } from "../syntax/generated.js";
import {
  ancestorOf,
  childrenOf,
  descendantsOf,
  isMember,
  keyOf,
  lastNameIn,
  literalIn,
  parentOf,
  skipOuterExpressions,
} from "../syntax/nodes.js";
import { operatorOf } from "../syntax/operators.js";
import { isStatement } from "../syntax/statements.js";
import type { Finding } from "../checks/findings.js";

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
    if (name !== undefined && !isGeneratedName(name)) names.unshift(name);
    isInFunction = name === undefined && (isFunction(outer) || (isInFunction && !isStatement(outer)));
  }
  return names.join(".");
}

/** An expression without its layout, comments, quotes, casts or arguments, so that reformatting changes nothing. */
export function expressionKeyOf(outer: Node): string {
  const node = writtenIn(skipOuterExpressions(outer));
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

/** Where a finding is, in words that stay the same when its lines move. */
export interface Anchor {
  /** The declarations around it, outermost first. */
  readonly in: string;
  /** The expression that it is about. */
  readonly on: string;
}

export const anchorOf = ({ node, subject }: Pick<Finding, "node" | "subject">): Anchor => ({
  in: declarationPathOf(node),
  on: expressionKeyOf(subject),
});

/** The expression without the `await` around it, which is the same with it and without. */
export function coreOf(subject: Node): Node {
  const node = skipOuterExpressions(subject);
  return is(node, "AwaitExpression") ? coreOf(node.expression) : node;
}

/** The name that an expression starts from: the `save` of `await api.save().map(f)`. */
export function nameBehind(subject: Node): Node {
  const node = coreOf(subject);
  if (!is(node, "CallExpression") && !is(node, "NewExpression")) return node;
  const callee = coreOf(node.expression);
  const receiver = isMember(callee) ? coreOf(callee.expression) : callee;
  return is(receiver, "CallExpression") ? nameBehind(receiver) : callee;
}

/** Digests of some code without its layout. `shape` is without its names too. */
export function digestsOf(roots: readonly Node[]): { text: string; shape: string } {
  const text: string[] = [];
  const shape: string[] = [];
  const pending = roots.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    const literal = is(node, "Identifier") ? undefined : literalIn(node);
    const part = literal ? String(literal.value) : kindOf(node) + operatorOf(node);
    const isLayout = is(node, "ParenthesizedExpression") || is(node, "JsxText");
    if (!isLayout) text.push(is(node, "Identifier") || is(node, "PrivateIdentifier") ? node.text : part);
    if (!isLayout) shape.push(part);
    for (const child of childrenOf(node).reverse()) pending.push(child);
  }
  return { text: digestOf(text.join()), shape: digestOf(shape.join()) };
}

/** The path of every declaration in a file that a finding can be in. */
export function declarationPathsIn(file: Node): Set<string> {
  const inside = descendantsOf(file).filter(
    (node) => node !== file && (isFunction(node.parent) || keyOf(node.parent) !== undefined),
  );
  return new Set(inside.filter((node) => !isMember(node.parent)).map(declarationPathOf));
}
