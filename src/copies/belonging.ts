// Whether an enumeration with a union's words belongs to that union: by a type, by a like name, or by its words alone.
import { folded, type EnumerationForm } from "../enumerations/enumeration.js";
import { keyOfUnion, type UnionCase, type UnionEvent, type UnionName } from "../identity/unions.js";
import type { Candidate } from "./candidates.js";
import { isNamedLike, oldCasesOf } from "./likeness.js";
import { MEASURE } from "./measure.js";
import type { Tie, TiedType } from "./ties.js";

/** These spell a set out for themselves, so no type can connect them with another. */
export const standsAlone = (form: EnumerationForm): boolean => /^(?:Union|Enum|Schema|Data|SQL|Parts)/.test(form);

/** Another union may always have had the case that this one has only now gained. */
export function isNamedAmong(unions: readonly UnionName[], { names }: UnionEvent): boolean {
  const keys = new Set(names.map(({ file, name }) => keyOfUnion({ file, name: name.replace(/\..*/s, "") })));
  // Generated and built code has the name that the union has in its source.
  const ownNames = new Set(names.flatMap(({ kind, name }) => (kind === "type" ? folded(name.split(".").at(-1)) : [])));
  return unions.some((each) => keys.has(keyOfUnion(each)) || ownNames.has(folded(each.name)));
}

const has = ({ words }: TiedType, which: UnionCase): boolean => which.words.some((word) => words.includes(word));

function isTheUnion(type: TiedType, { event }: Candidate): boolean {
  const { cases } = event.union;
  const known = new Set(cases.flatMap(({ words }) => words));
  const hasOthers = type.cases.some((words) => !words.some((word) => known.has(word)));
  const mayBeIt = type.unions.length === 0 && (type.spelledIn?.includes(event.union.file) ?? true);
  return !hasOthers && cases.every((which) => has(type, which)) && (mayBeIt || isNamedAmong(type.unions, event));
}

const isExact = ({ named, others, event }: Candidate): boolean =>
  named.length === oldCasesOf(event).length && others.length === 0;

const belongsByWords = (candidate: Candidate, takesGaps: boolean): boolean => {
  const hasOnlyCases = takesGaps ? candidate.others.length === 0 : isExact(candidate);
  return candidate.named.length >= (hasOnlyCases ? MEASURE.exactCases : MEASURE.sharedCases);
};

/** A few words such as "low", "medium" and "high" make many unions, each with a name of its own. */
const isSureByWords = (candidate: Candidate): boolean =>
  isExact(candidate) &&
  candidate.event.union.kind !== "inline" &&
  (!standsAlone(candidate.listing.form) || candidate.named.length >= MEASURE.sharedCases);

/** Many a `language` is one of two on purpose, and the name of a field says less than that of a type. */
const isSureByName = (candidate: Candidate): boolean =>
  candidate.named.length >= MEASURE.exactCases && (candidate.event.union.kind !== "inline" || isExact(candidate));

/** A build fails only on a place that surely belongs to the union, and never on a word that is left over. */
const withSeverity = (copy: Candidate, isSure: boolean): Candidate =>
  isSure && copy.missing.length > 0 ? copy : { ...copy, severity: Math.min(copy.severity, 1) };

/** The type of an enumeration's items, if one has all the cases that it still names. */
export const typeOfCandidate = ({ named, event }: Candidate, tie: Tie | undefined): TiedType | undefined =>
  tie?.types.find((type) => named.every((which) => has(type, which) || !event.union.cases.includes(which)));

/**
 * A candidate with what it ought to have, if it is a copy. Without a `tie`, no type is known of it. `isIndexed` says
 * whether some code looks a key up in it.
 */
export function copyOf(
  candidate: Candidate,
  tie: Tie | undefined,
  isIndexed: () => boolean,
  takesGaps: boolean,
): Candidate | undefined {
  const { listing, event } = candidate;
  const type = typeOfCandidate(candidate, tie);
  // The engine goes through it itself, unless it promises a union that is narrower than its value's.
  if ((tie?.isSite && type?.by !== "predicate") || type?.isEnforced || type?.isIgnored) return undefined;
  const own = { ...candidate, missing: candidate.missing.filter((which) => !type || has(type, which)) };
  if (type && isTheUnion(type, candidate)) return withSeverity(own, true);
  if (tie?.isSite || listing.form === "Two-way test") return undefined;
  // A type that still has a case is right to keep it.
  const untied = { ...own, removed: own.removed.filter((which) => !type || !has(type, which)) };
  if (isNamedLike(listing.name, event) && tie?.isTable !== false) return withSeverity(untied, isSureByName(candidate));
  const isTable = (): boolean => !listing.form.startsWith("Table") || (tie?.isTable ?? isIndexed());
  return belongsByWords(candidate, takesGaps) && isTable() ? withSeverity(untied, isSureByWords(candidate)) : undefined;
}
