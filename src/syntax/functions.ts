import type ts from "typescript";
import { anyKind, is, type Node } from "../compiler/syntax.js";
import { hasModifier, keyOf } from "./nodes.js";

export type FunctionNode = ts.FunctionLikeDeclaration;

export const FUNCTION_KINDS = [
  "ArrowFunction",
  "FunctionExpression",
  "FunctionDeclaration",
  "MethodDeclaration",
  "Constructor",
  "GetAccessor",
  "SetAccessor",
] as const;
export const isFunction = anyKind(...FUNCTION_KINDS);
/** Whether a call of the function has run all of it by the time that it returns. */
export const runsThrough = (node: FunctionNode): boolean => !node.asteriskToken && !hasModifier(node, "AsyncKeyword");

/** The parameters that arguments go to. */
export const parametersIn = ({ parameters }: FunctionNode): ts.ParameterDeclaration[] =>
  parameters.filter((parameter) => keyOf(parameter) !== "this");

/** The expression that a function does nothing but return. */
export function returnedBy(node: FunctionNode): Node | undefined {
  const { body } = node;
  if (!runsThrough(node) || !is(body, "Block")) return runsThrough(node) ? body : undefined;
  const [only] = body.statements;
  return body.statements.length === 1 && is(only, "ReturnStatement") ? only.expression : undefined;
}
