import { is, type Node } from "../compiler/syntax.js";
import { TooComplex } from "../coverage/budget.js";
import type { Flow } from "../flow/flow.js";
import { hasBothSides } from "../matches/calls/matchers.js";
import type { Match } from "../matches/match.js";
import { matchAt, matchStartsIn, type Wants } from "../matches/read.js";
import { memoize } from "../memo.js";
import { Unreadable } from "../patterns/lowerer.js";
import { excerptOf } from "../report/wording.js";
import { plainFinding, type Finding, type Task } from "./findings.js";

/** The matches of a file whose types did not resolve, and which therefore went unchecked. */
export const uncheckedIn = memoize<Flow, [], Set<Node>>(() => new Set());
const givenUp = new WeakSet<Match>();

/** Checks one match. One that is too complex is reported once, by the first rule to find it so. */
export function guarded(match: Match, flow: Flow, check: (match: Match) => readonly Finding[]): readonly Finding[] {
  if (givenUp.has(match)) return [];
  try {
    return check(match);
  } catch (error) {
    if (error instanceof Unreadable) {
      uncheckedIn(flow).add(match.node);
      return [];
    }
    if (!(error instanceof TooComplex)) throw error;
    givenUp.add(match);
    const data = { form: match.form, subject: excerptOf(match.subject.node) };
    return [plainFinding(match.node, match.subject.node, "too complex", () => ({ messageId: "tooComplex", data }))];
  }
}

export function eachMatch(flow: Flow, wants: Wants, check: (match: Match) => readonly Finding[]): Task[] {
  const { spaces } = flow;
  return matchStartsIn(flow, wants).map((node) => () => {
    if (spaces.takesShortcuts && is(node, "CallExpression") && hasBothSides(node, spaces)) return [];
    const match = matchAt(node, flow, wants);
    return match ? guarded(match, flow, check) : [];
  });
}
