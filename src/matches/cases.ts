import { TooComplex } from "../coverage/budget.js";
import { isBehindOpaqueLabel, pathWithin, type Flow, type Place } from "../flow/index.js";
import { withErrorsSpelledOut } from "../patterns/errors.js";
import { isInhabited } from "../patterns/inhabited.js";
import { layersOf, type Regions } from "../patterns/regions.js";
import { witnessListOf, type WitnessList, type Witness } from "../patterns/witnesses.js";
import { isIgnored } from "../types/aliases.js";
import { possibilityAt } from "./enclosing.js";
import type { Match } from "./match.js";
import { lifted, scrutineeOf } from "./scrutinees.js";

export function isIgnoredMatch(match: Match, flow: Flow): boolean {
  const { spaces } = flow;
  if (spaces.settings.ignoreTypes.length === 0) return false;
  const { space, node } = scrutineeOf(match, flow);
  return [match.subject.space(), space, spaces.declaredAt(node)].some((each) => isIgnored(each, spaces));
}

/** One case of a match: `own` in terms of the very value that it looks at, and `shown` in terms of its scrutinee. */
export interface Item {
  readonly own: Witness;
  readonly shown: readonly Witness[];
}

export interface Cases extends WitnessList {
  readonly items: readonly Item[];
  readonly own: readonly Witness[];
}

export function casesFrom(all: readonly Item[], more: number): Cases | undefined {
  const items = all.filter(({ shown }) => shown.length > 0);
  const witnesses = items.flatMap(({ shown }) => shown);
  return items.length > 0 ? { items, own: items.map(({ own }) => own), witnesses, more } : undefined;
}

/** Turns regions into the cases that can really turn up there. `undefined` if there is none. */
export function possibleCasesIn(found: Regions, match: Match, flow: Flow): Cases | undefined {
  if ((found.regions.length === 0 && !found.isPartial) || isIgnoredMatch(match, flow)) return undefined;
  const { spaces } = flow;
  const { subject } = match;
  const scrutinee = scrutineeOf(match, flow);
  // Code between the last arm and a `never` assertion may deal with more cases.
  const at = match.asserted ?? match.start ?? subject.node;
  if (!flow.isReached(flow.stateAt(match.start ?? subject.node).flowNode)) return undefined;
  const checkOf = (place: Place): ((witness: Witness) => boolean) => possibilityAt(at, place, flow);

  // A tag that was written to, or cast, is no longer what the checks on its object saw.
  const isApart =
    subject.place &&
    scrutinee.place &&
    (!pathWithin(scrutinee.place, subject.place) || subject.place.cast !== scrutinee.place.cast);
  const isOwnPossible = isApart ? checkOf(subject.place) : undefined;
  const isWholePossible = scrutinee.place && !isApart ? checkOf(scrutinee.place) : undefined;
  const parts = [...(subject.parts ?? [])].map(([key, place]) => ({ key, isPossible: checkOf(place) }));
  const isPossible = (witness: Witness): boolean =>
    (isWholePossible?.(witness) ?? true) &&
    parts.every((part) => {
      const field = witness.fields.get(part.key);
      return !field || part.isPossible(field);
    });
  const isWanted = (witness: Witness): boolean =>
    isInhabited(witness, spaces) &&
    !layersOf(witness).some(({ space, fields }) => fields.size === 0 && isIgnored(space, spaces)) &&
    isPossible(witness);
  const spelledOut = (witness: Witness): Witness[] => {
    const errors = withErrorsSpelledOut(witness, spaces).filter(
      (each) => isPossible(each) && isInhabited(each, spaces),
    );
    return errors.length > 0 ? errors : [witness];
  };

  const { witnesses, more } = witnessListOf(found);
  const possible = isOwnPossible ? witnesses.filter(isOwnPossible) : witnesses;
  const items = possible.map((own) => ({ own, shown: lifted(own, scrutinee).filter(isWanted).flatMap(spelledOut) }));
  const cases = casesFrom(items, more);
  // The cases that were not listed may well be possible.
  if (!cases && more > 0) throw new TooComplex();
  const isBehindLabel = (place: Place | undefined): boolean =>
    place !== undefined && isBehindOpaqueLabel(at, place, flow);
  return cases && !match.isMarked && [scrutinee.place, subject.place].some(isBehindLabel) ? undefined : cases;
}
