// What a change has broken in one file, given its places, their old selves and the events. These are functions of data.
import { isNamedAmong } from "../copies/belonging.js";
import { MEASURE, severityFor, severityUnder } from "../copies/measure.js";
import { folded } from "../enumerations/enumeration.js";
import { isNullishId, isPlaceholder, keyOfCase, traitsIn, wordsOfId, type CaseId } from "../identity/case-ids.js";
import { isSameCase, newCasesIn, type Renames } from "../identity/old-cases.js";
import { keyOfUnion, type UnionEvent } from "../identity/unions.js";
import { memoize } from "../memo.js";
import type { RuleRequest } from "../program/requests.js";
import type { Code } from "../report/messages.js";
import type { Selection } from "../verdicts/reports.js";
import type { Fault, Place, Site, Trail } from "./places.js";

/** The cases that a site lacks and that its value could not have before. */
export interface Lack {
  readonly site: Site;
  readonly old: Site;
  readonly cases: readonly CaseId[];
  /** By the measure. */
  readonly severity: number;
}

const counts = (id: CaseId): boolean => !isNullishId(id) && !isPlaceholder(wordsOfId(id));

/** A site that leaves out all that is "sent" goes by that tag, and a new size that is "sent" is no news to it. */
function isOfOmittedKind(id: CaseId, old: Site): boolean {
  const named = new Set(old.named.flatMap(traitsIn));
  const omitted = new Set(old.omitted.filter(counts).flatMap(traitsIn));
  return (
    old.omitted.length > 1 &&
    traitsIn(id).some(
      (trait) => !named.has(trait) && omitted.has(trait) && old.omitted.every((each) => traitsIn(each).includes(trait)),
    )
  );
}

const wordsOfSite = memoize(({ named, omitted, declared }: Site) => ({
  named: new Set(named.flatMap(wordsOfId)),
  all: new Set([...named, ...omitted, ...declared].flatMap(wordsOfId)),
}));

/** A site that has been given an arm for a part of the new case knows of it. */
function isPartlyNamed(id: CaseId, site: Site, old: Site): boolean {
  const fresh = wordsOfId(id).filter(
    (word) => !wordsOfSite(old).all.has(word) && !/^(?:true|false|null|undefined)$/.test(word),
  );
  return fresh.some((word) => wordsOfSite(site).named.has(word));
}

export function lackOf(site: Site, old: Site, renames: Renames): Lack | undefined {
  if (site.isOpen || old.isOpen || site.isCutOff || old.isCutOff) return undefined;
  const beside = site.named;
  // A site may omit more because less is ruled out before it, and that is no new case.
  const undeclared = newCasesIn([...site.omitted, ...site.declared], old.declared, { renames, relation: isSameCase });
  const unknown = new Set(newCasesIn(site.omitted, [...old.omitted, ...old.named], { renames, beside }));
  const cases = undeclared.filter((id) => unknown.delete(id) && counts(id));
  if (cases.length === 0) return undefined;
  const isMatch = old.form === "Switch" || old.form === "Match";
  const severity = severityFor({
    named: old.named.filter(counts).length,
    omitted: old.omitted.filter(counts).length,
    // The end of a match takes what is left, as an `else` does.
    hasElse: isMatch || (old.kind === "hidden" && old.form !== "Lookup"),
    isMatch,
  });
  const isNoNews = (id: CaseId): boolean => isOfOmittedKind(id, old) || isPartlyNamed(id, site, old);
  return { site, old, cases, severity: cases.every(isNoNews) ? 0 : severity };
}

/** Nothing will check a match again whose value has become a `string` or an `any`. */
export const isWidened = (site: Site, old: Site): boolean =>
  site.isOpen &&
  !old.isOpen &&
  old.declared.filter(counts).length > 1 &&
  old.named.filter(counts).length >= MEASURE.casesOfMatch;

/** Several unions may have gained a case of one name. The site's own declarations tell which, or else its cases do. */
export function eventBehind(
  id: CaseId,
  site: Site,
  trail: Trail | undefined,
  gainers: (word: string) => readonly UnionEvent[],
): UnionEvent | undefined {
  const own = wordsOfId(id).map(folded);
  const known = new Set(
    [...site.named, ...site.declared]
      .flatMap(wordsOfId)
      .map(folded)
      .filter((word) => !own.includes(word)),
  );
  const ranked = [...new Set(own.flatMap(gainers))].map((event) => {
    const shared = event.union.cases.filter(({ words }) => words.some((word) => known.has(folded(word)))).length;
    const keys = new Set(event.names.map(keyOfUnion));
    const isOnTrail = trail?.names.some((name) => keys.has(keyOfUnion(name))) === true;
    return {
      event,
      rank: isOnTrail ? Infinity : shared + (trail && isNamedAmong(trail.names, event) ? event.union.cases.length : 0),
    };
  });
  return ranked.filter(({ rank }) => rank > 0).sort((left, right) => right.rank - left.rank || 0)[0]?.event;
}

/** The rules that bear on a forgotten case at one site: that of such cases, and the one that would report the site itself. */
function rulesAt({ kind }: Place, rules: readonly RuleRequest[]): { forgotten?: RuleRequest; own?: RuleRequest } {
  const ruleOfCode = (code: Code): RuleRequest | undefined => rules.find((rule) => rule.code === code);
  return { forgotten: ruleOfCode("006"), own: ruleOfCode(kind === "hidden" ? "002" : "001") };
}

/** A rule that the user has set to `warn` or `off` stays so. */
export function severityAt(site: Site, measured: number, rules: readonly RuleRequest[]): number {
  const { forgotten, own } = rulesAt(site, rules);
  return Math.min(forgotten ? severityUnder(forgotten, measured) : 0, own?.isChosen ? own.severity : 2);
}

/**
 * How a fault is reported, if it is. `lack` is that of its match without the cases that may be left out, and `fresh`
 * are all of that match's new cases.
 */
export function selectionOf(
  fault: Fault,
  old: Fault | undefined,
  { lack, fresh }: { readonly lack: Lack | undefined; readonly fresh: readonly CaseId[] },
  rules: readonly RuleRequest[],
  renames: Renames,
): Selection | undefined {
  const { id, omitted, named, isCutOff } = fault;
  const { severity } = rules.find(({ code }) => code === fault.code) ?? fault;
  const newlyFails = fault.severity === 2 && old?.severity !== 2;
  if (omitted.length === 0 || isCutOff || old?.isCutOff) return !old || newlyFails ? { id, severity } : undefined;
  // A gap for a missing value alone is no finding, so it may be old though the finding is new.
  const added = old
    ? newCasesIn(omitted, old.omitted, { renames, beside: named })
    : omitted.filter((each) => fresh.length === 0 || !isNullishId(each));
  if (newlyFails) return { id, severity, cases: added.length > 0 ? added : undefined };
  const freshKeys = new Set(fresh.map(keyOfCase));
  // An arm has gone, or the whole match is new.
  const isOwnDoing = added.some((each) => !freshKeys.has(keyOfCase(each)));
  const raised = lack ? severityAt(lack.site, lack.severity, rules) : 0;
  if (isOwnDoing) return { id, severity: Math.max(severity, raised), cases: added };
  const wanted = new Set(lack?.cases.map(keyOfCase));
  const cases = added.filter((each) => wanted.has(keyOfCase(each)));
  if (!lack || cases.length === 0) return undefined;
  // What a plain run newly reports is no quieter here.
  const own = Math.max(raised, old ? Math.min(severity, lack.severity) : severity);
  return own > 0 ? { id, severity: own, cases } : undefined;
}
