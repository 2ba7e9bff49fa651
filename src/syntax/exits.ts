import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { memoize } from "../memo.js";
import { descendantsOf, type Node } from "./nodes.js";

export type Loop =
  | TSESTree.WhileStatement
  | TSESTree.DoWhileStatement
  | TSESTree.ForStatement
  | TSESTree.ForInStatement
  | TSESTree.ForOfStatement;

const LOOPS = new Set([T.WhileStatement, T.DoWhileStatement, T.ForStatement, T.ForInStatement, T.ForOfStatement]);
const JUMPS = new Set([T.ReturnStatement, T.ThrowStatement, T.BreakStatement, T.ContinueStatement]);

const BREAKS_THROUGH = new Set([
  T.BlockStatement,
  T.IfStatement,
  T.TryStatement,
  T.CatchClause,
  T.SwitchCase,
  T.LabeledStatement,
  T.WithStatement,
]);

export const isLoop = (node: Node): node is Loop => LOOPS.has(node.type);
export const isJump = (node: Node): boolean => JUMPS.has(node.type);

/** Whether an unlabelled `break` in `node` leaves it. `node` is a loop, a switch or one of its clauses. */
export const hasBreak = memoize((node: Node): boolean =>
  descendantsOf(node, (inner) => inner === node || BREAKS_THROUGH.has(inner.type)).some(
    (inner) => inner.type === T.BreakStatement && !inner.label,
  ),
);

/** The branches of an `if` with all its `else if`s, which can be too many to recurse over. */
export function ladderOf(head: TSESTree.IfStatement): { rungs: TSESTree.IfStatement[]; last: Node | undefined } {
  const rungs: TSESTree.IfStatement[] = [];
  let last: Node | null = head;
  for (; last?.type === T.IfStatement; last = last.alternate) rungs.push(last);
  return { rungs, last: last ?? undefined };
}

/** Whether control surely does not run off the end of a statement, going by syntax alone. */
export const exits: (node: Node) => boolean = memoize((node: Node): boolean => {
  if (node.type === T.BlockStatement) return node.body.some((statement) => exits(statement));
  if (node.type === T.SwitchCase) return node.consequent.some((statement) => exits(statement));
  if (node.type === T.IfStatement) {
    const { rungs, last } = ladderOf(node);
    return last !== undefined && exits(last) && rungs.every(({ consequent }) => exits(consequent));
  }
  if (node.type === T.TryStatement) {
    if (node.finalizer && exits(node.finalizer)) return true;
    return exits(node.block) && (!node.handler || exits(node.handler.body));
  }
  if (node.type === T.SwitchStatement) {
    const last = node.cases.at(-1);
    return last !== undefined && node.cases.some(({ test }) => !test) && exits(last) && !hasBreak(node);
  }
  return isJump(node);
});

/** A clause and those that can fall into it. */
export function clausesEntering(clause: TSESTree.SwitchCase): TSESTree.SwitchCase[] {
  const { cases } = clause.parent;
  const end = cases.indexOf(clause);
  const start = cases.findLastIndex((earlier, index) => index < end && exits(earlier)) + 1;
  return cases.slice(start, end + 1);
}
