import { openBudget, TooComplex } from "../coverage/budget.js";
import type { Flow } from "../flow/index.js";
import { isFaultless, matchAt, matchStartsIn, type FormFilter } from "../matches/forms.js";
import type { Match } from "../matches/match.js";
import { Unreadable } from "../patterns/lowerer.js";
import { tasksAt, type Finding, type Task } from "./findings.js";
import { uncheckedIn } from "./unchecked.js";

/** Checks one match. Each rule tries for itself, so what one finds does not depend on which others are on. */
export function checkWithinBudget(
  match: Match,
  flow: Flow,
  check: (match: Match) => readonly Finding[],
): readonly Finding[] {
  const budget = openBudget();
  try {
    return budget.run(match.node, () => check(match));
  } catch (error) {
    if (error instanceof Unreadable) {
      uncheckedIn(flow).set(match.node, "unresolved match");
      return [];
    }
    // Where the file has no steps left, this match is not the one to blame.
    if (!(error instanceof TooComplex) || budget.isSpent) throw error;
    return [{ kind: "tooComplex", node: match.node, subject: match.subject.node, match }];
  }
}

export function eachMatch(flow: Flow, filter: FormFilter, check: (match: Match) => readonly Finding[]): Task[] {
  return tasksAt(matchStartsIn(flow, filter), (node) => {
    const match = isFaultless(node, flow) ? undefined : matchAt(node, flow, filter);
    return match ? checkWithinBudget(match, flow, check) : [];
  });
}
