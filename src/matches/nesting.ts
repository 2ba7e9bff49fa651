import { isWidened, perFlow, type Flow } from "../flow/index.js";
import { groupBy } from "../memo.js";
import { allRegionsOf, graft, layersOf, type Step } from "../patterns/regions.js";
import { isNameless, witnessListOf, type Witness, type WitnessList } from "../patterns/witnesses.js";
import { analysisOf } from "./analysis.js";
import { enclosingArmsOf, pathsTo, valuesEntering } from "./enclosing.js";
import type { Match } from "./match.js";
import { lifted, scrutineeOf, type Scrutinee } from "./scrutinees.js";

/** What a message tells: the outermost match, all that is matched on the way in, and the cases that it is about. */
export interface NestedCoverage {
  readonly scrutinee: Scrutinee;
  readonly matched: WitnessList;
  readonly listed: WitnessList;
}

/** Under an arm that takes more variants than this, naming each with the same gap would bury the gap. */
const MOST_OUTER_CASES = 4;

export const matchedBy = perFlow((match: Match, flow: Flow): WitnessList => {
  const analysis = analysisOf(match, flow);
  const taken = match.arms.flatMap(({ catchAll }, index) => (catchAll ? [] : [analysis.takenBy(index, "surely")]));
  const { regions, isPartial } = allRegionsOf(taken);
  const named = regions.filter((region) => !layersOf(region).slice(1).some(isNameless));
  const { witnesses, more } = witnessListOf({ regions: named, isPartial });
  return { witnesses: witnesses.flatMap((witness) => lifted(witness, scrutineeOf(match, flow))), more };
});

/** A match inside an arm, on part of the same value, continues the outer match and is worded from there. */
export function nestedCoverageOf(match: Match, listed: WitnessList, flow: Flow): NestedCoverage {
  let coverage: NestedCoverage = { scrutinee: scrutineeOf(match, flow), matched: matchedBy(match, flow), listed };
  for (const enclosing of enclosingArmsOf(match.node, flow)) {
    const { place } = coverage.scrutinee;
    const paths = place && !isWidened(match.subject.place ?? place, flow.spaces) ? pathsTo(place, enclosing, flow) : [];
    const entering = paths.length > 0 ? valuesEntering(enclosing, flow) : undefined;
    if (!entering) continue;
    const under = (path: readonly Step[], inner: Witness): Witness[] =>
      entering.flatMap((outer) => graft(outer, path, inner, flow.spaces));
    const fits = ({ length }: readonly Witness[]): boolean => length > 0 && length <= MOST_OUTER_CASES;
    const path = paths.find((candidate) => coverage.listed.witnesses.every((inner) => fits(under(candidate, inner))));
    if (!path) continue;

    const moved = ({ witnesses, more }: WitnessList): WitnessList => ({
      witnesses: witnesses.flatMap((inner) => under(path, inner)),
      more,
    });
    const [inner, gaps] = [moved(coverage.matched), moved(coverage.listed)];
    const opened = groupBy([...inner.witnesses, ...gaps.witnesses], ({ cases }) => cases[0]);
    const isOpened = (outer: Witness): boolean =>
      opened.get(outer.cases[0])?.some((witness) => graft(outer, [], witness, flow.spaces).length > 0) ?? false;
    const outer = matchedBy(enclosing.match, flow);
    const witnesses = [...outer.witnesses.filter((witness) => !isOpened(witness)), ...inner.witnesses];
    const matched = { witnesses, more: outer.more + inner.more };
    coverage = { scrutinee: scrutineeOf(enclosing.match, flow), matched, listed: gaps };
  }
  return coverage;
}
