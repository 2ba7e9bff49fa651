import type ts from "typescript";
import { is, type Node } from "../compiler/syntax.js";
import { skipWrappers, isMember, keyOf, lastNameIn, memberOn, skipParentheses, walkUpWrappers } from "./nodes.js";

export type Call = ts.CallExpression;
export const calleeOf = (call: Call | ts.NewExpression): Node => skipWrappers(call.expression);
export const calledNameOf = (call: Call): Node => lastNameIn(calleeOf(call));
export const argumentsOf = (call: Call | ts.NewExpression): Node[] => call.arguments?.map(skipParentheses) ?? [];

export function receiverOf(call: Call): Node | undefined {
  const callee = calleeOf(call);
  return isMember(callee) ? skipParentheses(callee.expression) : undefined;
}

export function methodNameOf(call: Call): string | undefined {
  const callee = calleeOf(call);
  return isMember(callee) ? keyOf(callee) : undefined;
}

/** The call that `node` is the callee of. */
export function callOf(node: Node): Call | undefined {
  const callee = walkUpWrappers(node);
  return is(callee.parent, "CallExpression") && callee.parent.expression === callee ? callee.parent : undefined;
}

/** The call that `node` is the receiver of. */
export function methodCallOn(node: Node): Call | undefined {
  const member = memberOn(node);
  return member && callOf(member);
}
