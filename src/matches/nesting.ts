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

/** The first path at which each witness lies under a few outer cases, with the witnesses moved there. */
function firstFit(
  paths: readonly (readonly Step[])[],
  inner: readonly Witness[],
  under: (path: readonly Step[], witness: Witness) => Witness[],
): { path: readonly Step[]; witnesses: Witness[] } | undefined {
  for (const path of paths) {
    const groups: Witness[][] = [];
    for (const witness of inner) {
      const group = under(path, witness);
      if (group.length === 0 || group.length > MOST_OUTER_CASES) break;
      groups.push(group);
    }
    if (groups.length === inner.length) return { path, witnesses: groups.flat() };
  }
  return undefined;
}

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
    const fit = firstFit(paths, coverage.listed.witnesses, under);
    if (!fit) continue;

    const gaps = { witnesses: fit.witnesses, more: coverage.listed.more };
    const inner = {
      ...coverage.matched,
      witnesses: coverage.matched.witnesses.flatMap((each) => under(fit.path, each)),
    };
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
