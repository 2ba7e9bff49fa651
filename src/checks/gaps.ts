import type { LintedFile } from "../linting/file.js";
import { ANY } from "../patterns/test.js";
import type { Match } from "../matches/match.js";
import { defaultOf } from "../matches/statements/switch.js";
import { uncast } from "../syntax/nodes.js";
import { isNullish, isUnit } from "../types/cases.js";
import { analysisOf, goesByValue } from "../matches/analysis.js";
import { isIgnoredMatch, possibleCasesIn, type Cases } from "../matches/cases.js";
import { isPlainlyComplete } from "./completeness.js";
import type { Region } from "../patterns/regions.js";
import { isChoice, isSplit } from "../patterns/witnesses.js";

/** The cases that a match ought to have an arm for, and has none. */
export function gapsIn(match: Match, file: LintedFile): Cases | undefined {
  if (match.demands === "nothing" || match.arms.some(({ test }) => test === ANY) || isPlainlyComplete(match, file))
    return undefined;
  const space = match.subject.space();
  if (space.isUnresolved === true || (space.isTop && match.demands !== "everything")) return undefined;
  const unmatched = analysisOf(match, file, { trustUnreadable: true }).unmatched();
  const regions =
    match.demands === "everything" ? unmatched : unmatched.flatMap((region) => knownPartOf(region, match));
  if (regions.length === 0) return undefined;
  // The compiler has proved the assertion by narrowing that we do not follow, or the assertion failed to resolve.
  const asserted = match.asserted && file.spaceOf(uncast(match.asserted));
  if (asserted && (asserted.cases.length === 0 || asserted.isUnresolved)) return undefined;
  return possibleCasesIn(regions, match, file);
}

/** A form that does not throw is asked only for what can be listed. */
function knownPartOf(region: Region, match: Match): Region[] {
  // The rest of `string` after "a", or of `Error` after `TypeError`.
  if ([...region.fields.values()].some(({ space }) => space.splits && space.splits !== "length")) return [];
  if (!goesByValue(match)) return isChoice(region) || !isSplit(region) ? [region] : [];
  const isClosed = region.space.cases.every(isUnit);
  const cases = region.cases.filter((which) => isUnit(which) && (isClosed || !isNullish(which)));
  return cases.length > 0 ? [{ ...region, cases }] : [];
}

/** Whether a switch on values that cannot all be listed has no `default`. */
export function lacksDefault(match: Match, file: LintedFile): boolean {
  const { layout, subject } = match;
  if (layout?.kind !== "switch" || layout.labels !== "values" || defaultOf(layout.node)) return false;
  const { cases, isUnresolved } = subject.space();
  return (
    !isUnresolved &&
    !cases.every(isUnit) &&
    !file.spaceOf(subject.node).cases.every(isUnit) &&
    !isIgnoredMatch(match, file)
  );
}
