import type { LintedFile } from "../linting/file.js";
import type { Match } from "./match.js";
import { isIgnored } from "../types/aliases.js";
import { isInhabited, withErrorsSpelledOut } from "../patterns/errors.js";
import { possibilityAt } from "../flow/possibility.js";
import { layersOf, type Region } from "../patterns/regions.js";
import { lifted, viewOf } from "./views.js";
import { listingOf, type Listing, type Witness } from "../patterns/witnesses.js";

export function isIgnoredMatch(match: Match, file: LintedFile): boolean {
  if (file.spaces.settings.ignoreTypes.length === 0) return false;
  const { space, node } = viewOf(match, file);
  return [match.subject.space(), space, file.declaredSpaceOf(node)].some((each) => isIgnored(each, file.spaces));
}

/** Some cases of a match: `witnesses` in terms of its view, and `own` in terms of the very value that it looks at. */
export interface Cases extends Listing {
  readonly own: readonly Witness[];
}

/** Turns regions into the cases that can really turn up there. `undefined` if there is none, or no telling. */
export function possibleCasesIn(regions: readonly Region[], match: Match, file: LintedFile): Cases | undefined {
  if (regions.length === 0 || isIgnoredMatch(match, file)) return undefined;
  const { spaces } = file;
  const view = viewOf(match, file);
  const places = view.place
    ? [{ place: view.place }]
    : [...(match.subject.parts ?? [])].map(([key, place]) => ({ key, place }));
  // Code between the last arm and a `never` assertion may deal with more cases.
  const checks = places.map((part) => ({
    ...part,
    isPossible: possibilityAt(match.asserted ?? match.node, part.place, file),
  }));
  const isPossible = (witness: Witness): boolean =>
    checks.every((check) => {
      const part = "key" in check ? witness.fields.get(check.key) : witness;
      return check.isPossible !== undefined && (!part || check.isPossible(part));
    });
  const isWanted = (witness: Witness): boolean =>
    isInhabited(witness, spaces) &&
    !layersOf(witness).some(({ space, fields }) => fields.size === 0 && isIgnored(space, spaces)) &&
    isPossible(witness);

  const { witnesses, more } = listingOf(regions);
  const kept = witnesses
    .map((own) => ({ own, shown: lifted(own, view).filter(isWanted) }))
    .filter(({ shown }) => shown.length > 0);
  if (kept.length === 0) return undefined;
  const spelledOut = (witness: Witness): Witness[] => {
    const errors = withErrorsSpelledOut(witness, spaces).filter(isPossible);
    return errors.length > 0 ? errors : [witness];
  };
  return { own: kept.map(({ own }) => own), witnesses: kept.flatMap(({ shown }) => shown.flatMap(spelledOut)), more };
}
