// A limit of ours is never a report, and never passes in silence either.
import type { Node } from "../compiler/syntax.js";
import { TooComplex } from "../coverage/budget.js";
import type { Flow } from "../flow/index.js";
import { memoize } from "../memo.js";
import { Unreadable } from "../patterns/lowerer.js";

export type Obstacle = "unresolved match" | "unresolved type" | "budget" | "stack";

/** The places of a file that went unchecked, and why. */
export const uncheckedIn = memoize<Flow, [], Map<Node, Obstacle>>(() => new Map());

function obstacleIn(error: unknown): Obstacle {
  if (error instanceof Unreadable) return "unresolved type";
  if (error instanceof TooComplex) return "budget";
  if (error instanceof RangeError) return "stack";
  throw error;
}

/** Does some work on a place within its budget. If that cannot be done, the place is noted and there is no answer. */
export function attempt<Answer>(node: Node, flow: Flow, work: () => Answer): Answer | undefined {
  try {
    return flow.budget.run(node, work);
  } catch (error) {
    const obstacle = obstacleIn(error);
    if (!uncheckedIn(flow).has(node)) uncheckedIn(flow).set(node, obstacle);
    return undefined;
  }
}
