import { is } from "../compiler/syntax.js";
import { TooComplex } from "../coverage/budget.js";
import type { Flow } from "../flow/flow.js";
import { hasBothSides } from "../matches/calls/matchers.js";
import type { Match } from "../matches/match.js";
import { matchAt, matchStartsIn, type Wants } from "../matches/read.js";
import { Unreadable } from "../patterns/lowerer.js";
import { excerptOf } from "../report/wording.js";
import { plainFinding, type Finding, type Task } from "./findings.js";
import { uncheckedIn } from "./unchecked.js";

const givenUp = new WeakSet<Match>();

/** Checks one match. One that is too complex is reported once, by the first rule to find it so. */
export function guarded(match: Match, flow: Flow, check: (match: Match) => readonly Finding[]): readonly Finding[] {
  if (givenUp.has(match)) return [];
  try {
    return flow.budget.run(match.node, () => check(match));
  } catch (error) {
    if (error instanceof Unreadable) {
      uncheckedIn(flow).set(match.node, "unresolved match");
      return [];
    }
    // Where the file has no steps left, this match is not the one to blame.
    if (!(error instanceof TooComplex) || flow.budget.isSpent) throw error;
    givenUp.add(match);
    const data = { form: match.form, subject: excerptOf(match.subject.node) };
    return [plainFinding(match.node, match.subject.node, "too complex", () => ({ messageId: "tooComplex", data }))];
  }
}

export function eachMatch(flow: Flow, wants: Wants, check: (match: Match) => readonly Finding[]): Task[] {
  const { spaces } = flow;
  return matchStartsIn(flow, wants).map((node) => ({
    node,
    run() {
      if (spaces.takesShortcuts && is(node, "CallExpression") && hasBothSides(node, spaces)) return [];
      const match = matchAt(node, flow, wants);
      return match ? guarded(match, flow, check) : [];
    },
  }));
}
