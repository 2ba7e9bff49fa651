import type ts from "typescript";
import { anyKind, is, type Kind, type Node } from "../compiler/syntax.js";
import { isBinary, isEquality, isNegation, operatorOf } from "./operators.js";

export type Cast = ts.AsExpression | ts.TypeAssertion;
export type Member = ts.PropertyAccessExpression | ts.ElementAccessExpression;
export const isClassLike = anyKind("ClassDeclaration", "ClassExpression");
export const isCast = anyKind("AsExpression", "TypeAssertionExpression");
export const isMember = anyKind("PropertyAccessExpression", "ElementAccessExpression");
export const isText = anyKind("StringLiteral", "NoSubstitutionTemplateLiteral");
export const isBindingPattern = anyKind("ObjectBindingPattern", "ArrayBindingPattern");
const isWrapper = anyKind(
  "ParenthesizedExpression",
  "NonNullExpression",
  "SatisfiesExpression",
  "ExpressionWithTypeArguments",
);

const TYPE_ONLY_KINDS = [
  "InterfaceDeclaration",
  "TypeAliasDeclaration",
  "ImportDeclaration",
  "TypeParameter",
  "TypeReference",
  "TypeLiteral",
  "TypeQuery",
  "FunctionType",
  "UnionType",
  "IntersectionType",
  "ConditionalType",
  "MappedType",
  "TupleType",
  "TypePredicate",
] as const;

/** Holds no code that runs. */
export const isTypeOnly = anyKind(...TYPE_ONLY_KINDS);
const isLeaf: (node: Node) => boolean = anyKind("Identifier", ...TYPE_ONLY_KINDS);

export const skipParentheses = (node: Node): Node =>
  is(node, "ParenthesizedExpression") ? skipParentheses(node.expression) : node;

/** The expression without what changes neither its value nor its variants. */
export const skipWrappers = (node: Node): Node => (isWrapper(node) ? skipWrappers(node.expression) : node);
/** As `skipWrappers`, and without casts too. */
export const skipOuterExpressions = (node: Node): Node =>
  isWrapper(node) || isCast(node) ? skipOuterExpressions(node.expression) : node;

/** The reverse of `skipWrappers`. */
export const walkUpWrappers = (node: Node): Node => (isWrapper(node.parent) ? walkUpWrappers(node.parent) : node);
/** The reverse of `skipOuterExpressions`. */
export const walkUpOuterExpressions = (node: Node): Node =>
  isWrapper(node.parent) || isCast(node.parent) ? walkUpOuterExpressions(node.parent) : node;

export const isAwaited = (node: Node): boolean => is(walkUpOuterExpressions(node).parent, "AwaitExpression");

export const parentOf = (node: Node): Node | undefined => node.parent;

export function ancestorOf<Found extends Node>(node: Node, fits: (node: Node) => node is Found): Found | undefined;
export function ancestorOf(node: Node, fits: (node: Node) => boolean): Node | undefined;
export function ancestorOf(node: Node, fits: (node: Node) => boolean): Node | undefined {
  for (let outer = parentOf(node); outer; outer = parentOf(outer)) if (fits(outer)) return outer;
  return undefined;
}

export const contains = (outer: Node, inner: Node): boolean =>
  outer.pos <= inner.pos && inner.end <= outer.end && outer.getSourceFile() === inner.getSourceFile();

/** Whether an expression stands for something that can be looked at twice. */
export function isReference(node: Node): boolean {
  const inner = skipWrappers(node);
  return is(inner, "Identifier") || isMember(inner) || is(inner, "ThisKeyword") || isBinary(inner, "=");
}

export const isUndefined = (node: Node): boolean =>
  (is(node, "Identifier") && node.text === "undefined") || is(node, "VoidExpression");

export type Literal = string | number | bigint | boolean | null | undefined;

export function literalIn(node: Node): { value: Literal } | undefined {
  if (isText(node)) return { value: node.text };
  if (is(node, "NumericLiteral")) return { value: Number(node.text) };
  if (is(node, "BigIntLiteral")) return { value: BigInt(node.text.replace(/[n_]/g, "")) };
  if (is(node, "TrueKeyword")) return { value: true };
  if (is(node, "FalseKeyword")) return { value: false };
  if (is(node, "NullKeyword")) return { value: null };
  if (isUndefined(node)) return { value: undefined };
  if (!is(node, "PrefixUnaryExpression")) return undefined;
  const value = literalIn(node.operand)?.value;
  if (typeof value !== "number" && typeof value !== "bigint") return undefined;
  if (operatorOf(node) === "-") return { value: value === 0 ? 0 : -value };
  return operatorOf(node) === "+" ? { value } : undefined;
}

/** The key that a member access, a property or a destructured element spells out. */
export function keyOf(node: Node): string | undefined {
  if (is(node, "PropertyAccessExpression")) return node.name.text;
  const { propertyName, name } = node as { propertyName?: Node; name?: Node };
  const key = is(node, "ElementAccessExpression") ? node.argumentExpression : (propertyName ?? name);
  const isPlain = !is(node, "ElementAccessExpression") && (is(key, "Identifier") || is(key, "PrivateIdentifier"));
  if (isPlain) return key.text;
  const inner = is(key, "ComputedPropertyName") ? key.expression : key;
  return isText(inner) || is(inner, "NumericLiteral") ? inner.text : undefined;
}

/** What a member of an object literal holds. A method and a shorthand are their own values. */
export const valueOf = (property: Node): Node => (is(property, "PropertyAssignment") ? property.initializer : property);

/** The last name in `a.b.name`, which is where a report about a call goes. */
export function lastNameIn(node: Node): Node {
  const inner = skipWrappers(node);
  if (is(inner, "ElementAccessExpression")) return inner.argumentExpression;
  return is(inner, "PropertyAccessExpression") ? inner.name : inner;
}

/** The member access that reads from `node`. */
export function memberOn(node: Node): Member | undefined {
  const owner = walkUpWrappers(node);
  return isMember(owner.parent) && owner.parent.expression === owner ? owner.parent : undefined;
}

export const hasModifier = (node: Node, kind: Kind): boolean =>
  (node as { modifiers?: readonly Node[] }).modifiers?.some((modifier) => is(modifier, kind)) ?? false;

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}

/** Visits a node and the code inside it in source order, without recursion. It does not look into what `enters` refuses. */
export function visitCode(root: Node, visit: (node: Node) => unknown, enters?: (node: Node) => boolean): void {
  const pending = [root];
  let size = 1;
  const add = (child: Node): void => void (pending[size++] = child);
  while (size > 0) {
    const first = --size;
    const node = pending[first] ?? root;
    visit(node);
    if (isLeaf(node) || enters?.(node) === false) continue;
    node.forEachChild(add);
    // The first child has to end up on top.
    for (let low = first, high = size - 1; low < high; low++, high--) {
      const child = pending[low] ?? root;
      pending[low] = pending[high] ?? root;
      pending[high] = child;
    }
  }
}

export function descendantsOf(root: Node, enters?: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  visitCode(root, (node) => found.push(node), enters);
  return found;
}

/** Whether a value is only looked at to see what it is, as in `value !== undefined` and `value?.name`. */
export function isItselfTested(value: Node): boolean {
  const node = walkUpWrappers(value);
  const { parent } = node;
  if (isBinary(parent, "&&", "||", "??")) return parent.left === node || isItselfTested(parent);
  if (isMember(parent) || is(parent, "CallExpression"))
    return parent.expression === node && parent.questionDotToken !== undefined;
  if (is(parent, "ConditionalExpression")) return parent.condition === node;
  return testsOperand(parent) || isEquality(parent) || isNegation(parent) || isBinary(parent, "instanceof", "in");
}

const testsOperand = anyKind("IfStatement", "WhileStatement", "TypeOfExpression");
