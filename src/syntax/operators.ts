import type ts from "typescript";
import { anyKind, is, kindNamed, kindOf, type Kind, type Node } from "../compiler/syntax.js";

const isUnary = anyKind("PrefixUnaryExpression", "PostfixUnaryExpression");
const OPERATORS: Partial<Record<Kind, string>> = {
  AmpersandAmpersandToken: "&&",
  BarBarToken: "||",
  QuestionQuestionToken: "??",
  EqualsEqualsEqualsToken: "===",
  ExclamationEqualsEqualsToken: "!==",
  EqualsEqualsToken: "==",
  ExclamationEqualsToken: "!=",
  LessThanToken: "<",
  LessThanEqualsToken: "<=",
  GreaterThanToken: ">",
  GreaterThanEqualsToken: ">=",
  InstanceOfKeyword: "instanceof",
  InKeyword: "in",
  CommaToken: ",",
  EqualsToken: "=",
  AmpersandAmpersandEqualsToken: "&&=",
  BarBarEqualsToken: "||=",
  QuestionQuestionEqualsToken: "??=",
  ExclamationToken: "!",
  MinusToken: "-",
  PlusToken: "+",
  PlusPlusToken: "++",
  MinusMinusToken: "--",
};

/** The operator of a unary or binary expression as it is written. Every arithmetic assignment reads as `+=`. */
export function operatorOf(node: Node | undefined): string {
  if (isUnary(node)) return OPERATORS[kindNamed(node.operator)] ?? "";

  if (!is(node, "BinaryExpression")) return "";
  const kind = kindOf(node.operatorToken);
  return OPERATORS[kind] ?? (kind.endsWith("EqualsToken") ? "+=" : "");
}

type Binary = ts.BinaryExpression & { readonly operatorIsKnown: true };

export const isBinary = (node: Node | undefined, ...operators: string[]): node is Binary =>
  is(node, "BinaryExpression") && operators.includes(operatorOf(node));
export const isAssignment = (node: Node | undefined): node is Binary => isBinary(node, "=", "+=", "&&=", "||=", "??=");
export const isEquality = (node: Node | undefined): node is Binary => isBinary(node, "===", "!==", "==", "!=");
export const isNegation = (node: Node | undefined): node is ts.PrefixUnaryExpression & { readonly negates: true } =>
  is(node, "PrefixUnaryExpression") && operatorOf(node) === "!";

/** `a || b || c` as a flat list, since it can be too long to recurse over. */
export function operandsOf(node: ts.BinaryExpression): Node[] {
  const operator = operatorOf(node);
  const operands: Node[] = [];
  let left: Node = node;
  for (; isBinary(left, operator); left = left.left) operands.push(left.right);
  return [left, ...operands.reverse()];
}
