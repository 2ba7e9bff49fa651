// One measure decides how loudly an old place hears of a change: how many of the union's old cases it named.
import type { RuleRequest } from "../program/requests.js";

/** All the numbers of a comparison. */
export const MEASURE = {
  /** A place that named this share of the old cases gets a warning. One that named them all gets an error. */
  shareForWarning: 3 / 4,
  /** A `switch` or a match call that named this many gets a warning, whatever its share. */
  casesOfMatch: 2,
  /** A place that neither a type nor a name connects with the union has to have just its cases, and this many, */
  exactCases: 3,
  /** or else to share this many with it. */
  sharedCases: 5,
};

export interface OldPlace {
  /** How many of the old cases it named, and how many it left out. */
  readonly named: number;
  readonly omitted: number;
  readonly hasElse?: boolean;
  readonly isMatch?: boolean;
}

/** 2 is an error, 1 a warning and 0 nothing. */
export function severityFor({ named, omitted, hasElse, isMatch }: OldPlace): number {
  if (named === 0) return 0;
  if (omitted === 0) return 2;
  const elseNamesOne = hasElse === true && omitted === 1;
  const namedMost = named / (named + omitted) >= MEASURE.shareForWarning;
  return Number(elseNamesOne || namedMost || (isMatch === true && named >= MEASURE.casesOfMatch));
}

/** A severity that the user has chosen for the rule of forgotten cases stands in the place of the measure's. */
export const severityUnder = (rule: RuleRequest, measured: number): number =>
  measured > 0 && (rule.isChosen === true || rule.severity === 0) ? rule.severity : measured;
