import { spend } from "../coverage/budget.js";
import { combinations } from "../coverage/region.js";
import { isSymbolValue, isUnit, namedCase, typeOf, type Case } from "../types/cases.js";
import { layersOf, type Region, type Regions } from "./regions.js";

/** A region with one case at each layer: one item of a list in a message. */
export type Witness = Region;

/** Witnesses, and how many more there are than anyone would read. That is `Infinity` if they were not counted. */
export interface WitnessList {
  readonly witnesses: readonly Witness[];
  readonly more: number;
}

const MOST_WITNESSES = 5_000;
const MOST_TO_COMPARE = 200;
/** What is left of `unknown` is one item, not a tour of JavaScript's types. */
const MOST_KINDS = 3;
const ANYTHING_ELSE = namedCase(() => "unknown");

/** A field that no pattern could spell: "the strings that no arm mentions", the answer to `instanceof`, part of `unknown`. */
export const isNameless = ({ space, cases }: Region): boolean =>
  space.splits === "question" || space.isTop === true || (space.splits === "value" && !cases.every(isUnit));

export const isSplit = (region: Region): boolean => layersOf(region).some(({ space }) => space.splits);

/** Whether a region picks some cases out of a union at any depth, and is not just the rest of an open type. */
export const isChoice = (region: Region): boolean =>
  layersOf(region).some(({ space }) => space.cases.length > 1 && (space.splits ?? "length") === "length");

/** Without the fields that say nothing: those that are nameless, and those that may be anything. */
function tidied(region: Region): Region {
  const tells = ({ space, cases, fields }: Region): boolean =>
    fields.size > 0 || space.splits !== undefined || cases.length < space.cases.length;
  const named = [...region.fields].filter(([, field]) => !isNameless(field));
  const fields = named.map(([key, field]) => [key, tidied(field)] as const).filter(([, field]) => tells(field));
  const isRest = region.space.isTop === true && region.cases.length > MOST_KINDS;
  return { ...region, cases: isRest ? [ANYTHING_ELSE] : region.cases, fields: new Map(fields) };
}

const sizeOf = ({ cases, fields }: Region): number =>
  [...fields.values()].reduce((size, field) => size * sizeOf(field), cases.length);

/** The same on every compiler, which the order of a union's members is not. */
function stableNameOf(which: Case): string {
  if (isUnit(which) && !isSymbolValue(which.value)) return String(which.value);
  const declaration = typeOf(which)?.getSymbol()?.declarations?.[0];
  return declaration ? `${declaration.getSourceFile().fileName}:${String(declaration.pos).padStart(9)}` : "";
}

function expand(region: Region, most: number): Witness[] {
  const options = [...region.fields].map(([key, field]) => expand(field, most).map((option) => [key, option] as const));
  const choices = combinations(options, most).map((picked) => new Map(picked));
  const cases = Number.isFinite(most)
    ? region.cases.toSorted((left, right) => stableNameOf(left).localeCompare(stableNameOf(right), "en"))
    : region.cases;
  spend(cases.length * choices.length);
  return cases.flatMap((which) => choices.map((fields) => ({ ...region, cases: [which], fields }))).slice(0, most);
}

function includes(wide: Witness, narrow: Witness): boolean {
  if (wide.cases[0] !== narrow.cases[0]) return false;
  return [...wide.fields].every(([key, field]) => {
    const own = narrow.fields.get(key);
    return own !== undefined && includes(field, own);
  });
}

export function witnessListOf({ regions, isPartial }: Regions): WitnessList {
  const all = regions.map(tidied);
  const size = all.reduce((sum, region) => sum + sizeOf(region), 0);
  const fewest = size > MOST_WITNESSES ? Math.max(10, Math.floor(MOST_WITNESSES / all.length)) : Infinity;
  const share = isPartial ? 1 : fewest;
  const witnesses = all.slice(0, MOST_WITNESSES).flatMap((region) => expand(region, share));
  const more = isPartial || !Number.isSafeInteger(size) ? Infinity : size - witnesses.length;
  if (witnesses.length > MOST_TO_COMPARE) return { witnesses, more };
  const isRepeat = (witness: Witness, index: number): boolean =>
    witnesses.some(
      (other, at) => at !== index && includes(other, witness) && (at < index || !includes(witness, other)),
    );
  return { witnesses: witnesses.filter((witness, index) => !isRepeat(witness, index)), more };
}
