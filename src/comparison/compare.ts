// What a change has broken, given the findings and the sites of both states and what happened to their unions.
import { isNullishId, keyOfCase, traitsIn, type CaseId } from "../identity/case-ids.js";
import type { FindingRecord, Site } from "../identity/records.js";
import { keyOfUnion } from "../identity/union-trails.js";
import { folded } from "../enumerations/enumeration.js";
import { cached } from "../memo.js";
import { isSameCase, newCasesIn, type Renames } from "../identity/old-cases.js";
import { renamesOf, type DeclaredCase, type UnionEvent } from "./events.js";
import { pairedFindings, type Surveyed } from "./findings.js";
import { casesWorthTelling } from "./noise.js";

/** One state of the code, as far as a change can affect it. */
export interface Survey {
  /** `code` is the rule's. */
  readonly faults: readonly Surveyed<FindingRecord & { readonly code: string }>[];
  readonly sites: readonly Surveyed<Site>[];
}

/** Some cases of an event that one site lacks. */
interface Gain {
  readonly event: UnionEvent;
  readonly cases: readonly DeclaredCase[];
}

/** A finding to report. */
export interface Breakage {
  readonly file: string;
  readonly id: string;
  /** The preset says nothing of it: it is an old site that lacks a new case. */
  readonly isSite: boolean;
  /** The cases to name, for a finding that omits some. */
  readonly cases?: readonly CaseId[];
  readonly gains: readonly Gain[];
}

export interface Comparison {
  readonly breakages: readonly Breakage[];
  /** The findings that omit too many cases to tell whether one is new. */
  readonly uncompared: readonly Surveyed[];
  /** Those that were given, and those that only a site has told of. */
  readonly events: readonly UnionEvent[];
}

/** The cases that a site omits and that its value could not have before. */
function casesNewTo(now: Site, old: Site, renames: Renames): CaseId[] {
  // A site may omit more because less is ruled out before it, and that is no new case.
  const undeclared = newCasesIn([...now.omitted, ...now.declared], old.declared, renames, isSameCase);
  const unknown = new Set(newCasesIn(now.omitted, [...old.omitted, ...old.named], renames));
  return undeclared.filter((id) => unknown.delete(id));
}

/** Several unions may have gained a case of one name. The site's own declarations tell which, or else its cases do. */
function gainOf(id: CaseId, site: Site, events: readonly UnionEvent[]): Gain | undefined {
  const traits = new Set(traitsIn(id));
  const unions = new Set(site.unions.map(keyOfUnion));
  const known = new Set([...site.named, ...site.declared].flatMap(traitsIn).filter((trait) => !traits.has(trait)));
  const gains = events.flatMap((event) => {
    const isNamed = event.names.some((name) => unions.has(keyOfUnion(name)));
    // A generator may have spelled it in its own way.
    const isRespelled = ({ spellings = [] }: DeclaredCase): boolean =>
      isNamed && spellings.some((each) => [...traits].map(folded).includes(folded(each)));
    const cases = event.gained.filter((which) => which.traits.some((trait) => traits.has(trait)) || isRespelled(which));
    const exact = cases.filter((which) => traitsIn(which.id).every((trait) => traits.has(trait)));
    if (cases.length === 0) return [];
    const shared = event.union?.cases.filter((which) => which.traits.some((trait) => known.has(trait))).length ?? 0;
    return { event, cases: exact.length > 0 ? exact : cases, rank: isNamed ? Infinity : shared };
  });
  return gains.sort((left, right) => right.rank - left.rank || 0)[0];
}

/** With `mayLackEvents`, a union may have grown though no declaration shows it. */
export function compare(
  before: Survey,
  now: Survey,
  declared: readonly UnionEvent[],
  mayLackEvents: boolean,
): Comparison {
  const renames = renamesOf(declared);
  const undeclared = new Map<string, UnionEvent & { gained: DeclaredCase[] }>();
  const undeclaredCases = new Map<string, DeclaredCase>();
  function undeclaredGainOf(id: CaseId, site: Site, old: Site): Gain {
    const [union] = site.unions;
    // A value that has got another type says nothing of the cases that this type had before.
    const names = union && site.typeName === old.typeName ? [union] : [];
    // Without a union, nothing shows that two cases belong together.
    const eventKey = JSON.stringify([names.length, union ? keyOfUnion(union) : keyOfCase(id)]);
    const event = cached(undeclared, eventKey, () => ({
      union: undefined,
      names,
      gained: [],
      lost: [],
      renamed: [],
    }));
    const which = cached(undeclaredCases, eventKey + keyOfCase(id), () => {
      const own = { id, name: traitsIn(id).join(" with "), traits: traitsIn(id) };
      event.gained.push(own);
      return own;
    });
    return { event, cases: [which] };
  }

  const uncompared: Surveyed[] = [];
  const isCutOff = (item: Surveyed, old: Surveyed): boolean => item.isCutOff || old.isCutOff;
  const grown = new Map<string, { site: Surveyed<Site>; found: { id: CaseId; gain: Gain }[] }>();
  const matchOf = ({ file, match }: Surveyed): string => JSON.stringify([file, match]);
  for (const [site, old] of pairedFindings(now.sites, before.sites, ({ form }) => form === "List", renames)) {
    // A list may name only some cases on purpose, unless it named them all.
    if (site.form === "List" && old.omitted.length > 0) continue;
    if (isCutOff(site, old)) uncompared.push(site);
    const candidates = isCutOff(site, old) ? [] : casesNewTo(site, old, renames).filter((id) => !isNullishId(id));
    const found = candidates.flatMap((id) => {
      const gain = gainOf(id, site, declared) ?? (mayLackEvents ? undeclaredGainOf(id, site, old) : undefined);
      return gain ? { id, gain } : [];
    });
    if (found.length > 0) grown.set(matchOf(site), { site, found });
  }

  const oldFaults = pairedFindings(now.faults, before.faults, ({ code }) => code, renames);
  const reported = new Set<string>();
  const faults = now.faults.flatMap((fault): Breakage | [] => {
    const { file, id, omitted } = fault;
    const old = oldFaults.get(fault);
    if (omitted.length === 0) return old ? [] : { file, id, isSite: false, gains: [] };
    if (old && isCutOff(fault, old)) {
      uncompared.push(fault);
      return [];
    }
    const gains = grown.get(matchOf(fault))?.found.map(({ gain }) => gain) ?? [];
    // A gap for a missing value alone is no finding, so it may be old though the finding is new.
    const cases = old
      ? newCasesIn(omitted, old.omitted, renames)
      : omitted.filter((each) => gains.length === 0 || !isNullishId(each));
    if (cases.length === 0) return [];
    reported.add(matchOf(fault));
    return { file, id, isSite: false, cases: fault.isCutOff ? undefined : cases, gains };
  });
  const sites = [...grown].flatMap(([match, { site, found }]): Breakage | [] => {
    const cases = reported.has(match)
      ? []
      : casesWorthTelling(
          site,
          found.map(({ id }) => id),
        );
    const gains = found.filter(({ id }) => cases.includes(id)).map(({ gain }) => gain);
    return cases.length > 0 ? { file: site.file, id: site.id, isSite: true, cases, gains } : [];
  });
  return { breakages: [...faults, ...sites], uncompared, events: [...declared, ...undeclared.values()] };
}
