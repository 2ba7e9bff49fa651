import type { LintedFile } from "../linting/file.js";
import { partsOf, type Test } from "../patterns/test.js";
import type { Arm, Match } from "../matches/match.js";
import { isNullishValue, UNKNOWN } from "../types/cases.js";
import { Analysis, analysisOf } from "../matches/analysis.js";
import { isIgnoredMatch } from "../matches/cases.js";

/** The arms that never run because earlier ones take all that they would. */
export function deadArmsIn(match: Match, file: LintedFile): Arm[] {
  const { arms } = match;
  if (areDistinctLiterals(arms)) return [];
  if (match.subject.space().isUnresolved) return [];
  const analysis = analysisOf(match, file, { doubtTypeGuards: true });
  // An arm for a value outside the type is defensive, not shadowed.
  let dead = analysis
    .unreached()
    .filter((index) => !arms[index]?.catchAll && analysis.takenBy(index, "possibly").length > 0);
  if (dead.length === 0 || isIgnoredMatch(match, file)) return [];

  // `if (cache[key]) … else if (other)` is written because the type leaves out `undefined`, so the type is no proof.
  const isCondition =
    match.form === "If chain" || (match.layout?.kind === "switch" && match.layout.labels === "conditions");
  if (isCondition && arms.some(({ test }) => asksForPresence(test))) {
    const whateverTheType = new Analysis(arms, UNKNOWN, file, { doubtTypeGuards: true }).unreached();
    dead = dead.filter((index) => whateverTheType.includes(index));
  }
  return dead.flatMap((index) => arms[index] ?? []);
}

/** Most matches are like this, and need no type at all. */
function areDistinctLiterals(arms: readonly Arm[]): boolean {
  const listed = arms.at(-1)?.catchAll ? arms.slice(0, -1) : arms;
  const tests = listed.flatMap(({ test }) => (test.kind === "or" ? test.tests : [test]));
  return new Set(tests.flatMap((test) => (test.kind === "value" ? [test.value] : []))).size === tests.length;
}

const asksForPresence = (test: Test): boolean =>
  partsOf(test).some(
    (part) =>
      part.kind === "truthy" ||
      (part.kind === "value" && isNullishValue(part.value)) ||
      (part.kind === "shape" && part.access === "in") ||
      (part.kind === "typeof" && part.name === "undefined"),
  );
