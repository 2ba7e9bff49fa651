import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import type { LintedFile } from "../../linting/file.js";
import { perFile } from "../../linting/per-file.js";
import { ANY } from "../../patterns/test.js";
import { memoize } from "../../memo.js";
import { exits, ladderOf } from "../../syntax/exits.js";
import { statementsIn, uncast, type Node } from "../../syntax/nodes.js";
import type { Arm, Match } from "../match.js";
import { neverAssertedIn } from "./assertions.js";
import { rootsIn, sharedSubjectOf } from "./shared-subject.js";

export type Branching = TSESTree.IfStatement | TSESTree.ConditionalExpression;

/** Two or more conditions that are tried in turn: `else if`s, nested `?:`, or `if`s that each leave. */
export interface Chain {
  readonly rungs: readonly Branching[];
  /** The final `else`. */
  readonly last?: Node;
  readonly asserted?: Node;
}

/** An `if`, or a comment that may stand above one. */
const FOLLOWING_IF = /\s*(?:if\b|\/)/y;

export const isBranching = (node: Node | undefined): node is Branching =>
  node?.type === T.IfStatement || node?.type === T.ConditionalExpression;

const isContinuation = (node: Branching): boolean =>
  isBranching(node.parent) && node.parent.type === node.type && node.parent.alternate === node;

/** The chain that `node` is a rung of. */
export function chainAround(node: Branching, file: LintedFile): Chain | undefined {
  let head = node;
  while (isContinuation(head) && isBranching(head.parent)) head = head.parent;
  return (isRunnable(head) ? runsIn(head.parent, file).get(head) : undefined) ?? ladderAt(head, file);
}

/** The chain that starts at `node`. */
export function chainAt(node: Branching, file: LintedFile): Chain | undefined {
  // Most branches stand alone, and show it without a look at their block.
  const mayBeRun = node.type === T.IfStatement && hasIfAfter(node, file);
  const chain =
    isContinuation(node) || (node.alternate?.type !== node.type && !mayBeRun) ? undefined : chainAround(node, file);
  return chain?.rungs[0] === node ? chain : undefined;
}

const hasIfAfter = ({ alternate, range }: TSESTree.IfStatement, { sourceCode }: LintedFile): boolean => {
  FOLLOWING_IF.lastIndex = range[1];
  return !alternate && FOLLOWING_IF.test(sourceCode.text);
};

const ladderAt = perFile((head: Branching, file: LintedFile): Chain | undefined => {
  const rungs = [head];
  for (const { alternate } of rungs) if (alternate?.type === head.type) rungs.push(alternate);
  const last = rungs.at(-1)?.alternate ?? undefined;
  if (rungs.length < 2) return undefined;
  const asserted = last && assertionAbout(head, last, file);
  return asserted ? { rungs, asserted } : { rungs, last };
});

function assertionAbout(rung: Branching, branch: Node, file: LintedFile): Node | undefined {
  const concerns = (value: Node): boolean => rootsIn(rung.test, file).has(file.places.of(uncast(value)).root);
  const value = neverAssertedIn(branch, file, concerns);
  return value && (concerns(value) || file.spaceOf(value).isUnresolved) ? value : undefined;
}

const isRunnable = memoize((node: Node): boolean => {
  if (node.type !== T.IfStatement) return false;
  const { rungs, last } = ladderOf(node);
  return !last && rungs.every(({ consequent }) => exits(consequent));
});

/** The runs of `if (…) return` in a block that end in a `never` assertion, by each of their statements. */
const runsIn = perFile((block: Node, file: LintedFile): ReadonlyMap<Node, Chain> => {
  const runs = new Map<Node, Chain>();
  let run: TSESTree.IfStatement[] = [];
  for (const statement of statementsIn(block) ?? []) {
    if (statement.type === T.IfStatement && isRunnable(statement)) {
      run.push(statement);
      continue;
    }
    const final = run.at(-1);
    const asserted = final && (run.length > 1 || final.alternate) ? assertionAbout(final, statement, file) : undefined;
    if (asserted) {
      // A run may open with early returns that are about something else.
      const { root } = file.places.of(uncast(asserted));
      const own = run.filter(({ test }) => rootsIn(test, file).has(root));
      const chain = { rungs: own.flatMap((head) => ladderOf(head).rungs), asserted };
      if (chain.rungs.length > 1) for (const head of own) runs.set(head, chain);
    }
    run = [];
  }
  return runs;
});

export const readChain = perFile(({ rungs, last, asserted }: Chain, file: LintedFile): Match | undefined => {
  const conditions = rungs.map(({ test }) => test);
  const shared = sharedSubjectOf(conditions, asserted !== undefined, file);
  if (!shared) return undefined;
  const arms: Arm[] = rungs.map(({ test, consequent }, index) => ({
    node: test,
    test: shared.tests[index] ?? ANY,
    body: consequent,
  }));
  if (last) arms.push({ node: last, test: ANY, body: last, catchAll: "else" });
  return {
    form: "If chain",
    node: shared.subject.node,
    subject: shared.subject,
    arms,
    demands: "known cases",
    asserted,
  };
});

/** Whether each rung compares one expression with another literal. Then none is dead, and the chain need not be read. */
export function hasDistinctRungs({ rungs }: Chain, { sourceCode }: LintedFile): boolean {
  const comparisons = rungs.flatMap(({ test }) => {
    let first: Node = test;
    while (first.type === T.LogicalExpression && first.operator === "&&") first = first.left;
    if (first.type !== T.BinaryExpression || first.operator !== "===" || first.right.type !== T.Literal) return [];
    return [{ subject: sourceCode.getText(first.left), value: first.right.value }];
  });
  const subjects = new Set(comparisons.map(({ subject }) => subject));
  return subjects.size === 1 && new Set(comparisons.map(({ value }) => value)).size === rungs.length;
}
