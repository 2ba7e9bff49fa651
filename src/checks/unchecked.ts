// A limit of ours is never a report, and never passes in silence either.
import type { Node } from "../compiler/syntax.js";
import { Budget, TooComplex } from "../coverage/budget.js";
import type { Flow } from "../flow/index.js";
import { memoize } from "../memo.js";
import { Unreadable } from "../patterns/lowerer.js";

export type Obstacle =
  | "unresolved match"
  | "unresolved type"
  | "budget"
  | "stack"
  | "many cases"
  | "syntax"
  | "conversion"
  | "template"
  | "script";

/** The nodes of a file that went unchecked, and why. */
export const uncheckedIn = memoize<Flow, [], Map<Node, Obstacle>>(() => new Map());

function obstacleIn(error: unknown): Obstacle {
  if (error instanceof Unreadable) return "unresolved type";
  if (error instanceof TooComplex) return "budget";
  if (error instanceof RangeError) return "stack";
  throw error;
}

/**
 * Does some work on a node. If that cannot be done, the node is noted and there is no answer. Without a budget the work
 * has one of its own, so that naming and wording a finding take nothing from the checks.
 */
export function attempt<Answer>(
  node: Node,
  flow: Flow,
  work: () => Answer,
  budget = new Budget(0),
): Answer | undefined {
  try {
    return budget.run(node, work);
  } catch (error) {
    const obstacle = obstacleIn(error);
    if (!uncheckedIn(flow).has(node)) uncheckedIn(flow).set(node, obstacle);
    return undefined;
  }
}

/** As `attempt`, for work that a report can do without. */
export function attemptExtra<Answer>(node: Node, work: () => Answer): Answer | undefined {
  try {
    return new Budget(0).run(node, work);
  } catch (error) {
    obstacleIn(error);
    return undefined;
  }
}
