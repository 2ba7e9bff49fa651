// Which findings a baseline's entries accept, and the entries that would accept some findings.
import type { Finding } from "../../checks/findings.js";
import { attempt } from "../../checks/unchecked.js";
import type { Flow } from "../../flow/index.js";
import { casesFrom } from "../../matches/cases.js";
import { cached, memoize } from "../../memo.js";
import type { Code } from "../messages.js";
import { briefNameOf } from "../names.js";
import type { BaselineEntry } from "./format.js";
import { declarationPathOf, expressionKeyOf } from "./keys.js";

type Key = Pick<BaselineEntry, "in" | "on">;

export const placeKeyOf = ({ node, subject }: Finding): Key => ({
  in: declarationPathOf(node),
  on: expressionKeyOf(subject),
});
const idOf = (key: Key): string => `${key.in}\n${key.on}`;
const listsCases = (code: Code): boolean => code === "001" || code === "002";
const exemptionOf = (finding: Finding): string | undefined =>
  finding.kind === "hidden" ? finding.exemption : undefined;

/** What an entry lists for a finding of 001 or 002 that has no cases. */
const STAND_INS: Partial<Record<Finding["kind"], string>> = { noDefault: "default", tooComplex: "too complex" };

const namesOf = memoize((finding: Finding, flow: Flow): readonly string[] => {
  if (!("cases" in finding)) return [`(${STAND_INS[finding.kind] ?? finding.kind})`];
  const names = attempt(finding.node, flow, () =>
    finding.cases.witnesses.map((each) => briefNameOf(each, flow.spaces)),
  );
  return [...new Set(names)].sort();
});

function groupedBy<Item>(items: readonly Item[], idOfItem: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) cached(groups, idOfItem(item), () => []).push(item);
  return groups;
}

/** The entries that accept some findings as they are today. An `else` for one case gets one, so that a second stands alone. */
export function entriesAccepting(findings: readonly Finding[], code: Code, flow: Flow): BaselineEntry[] {
  const faults = findings.filter((finding) => exemptionOf(finding) !== "many cases");
  if (listsCases(code))
    return faults.map((finding) => ({ ...placeKeyOf(finding), code, cases: namesOf(finding, flow) }));
  return [...groupedBy(faults.map(placeKeyOf), idOf).values()].flatMap((keys) =>
    keys.slice(0, 1).map((key) => ({ ...key, code, count: keys.length })),
  );
}

/** Two matches on one value in one function have the same key, so each takes the entry that is most like it. */
function paired(
  findings: readonly Finding[],
  entries: readonly BaselineEntry[],
  flow: Flow,
): Map<Finding, BaselineEntry> {
  const pairs = findings.flatMap((finding) => {
    const own = new Set(namesOf(finding, flow));
    return entries.map((entry) => {
      const { cases = [] } = entry;
      const shared = cases.filter((name) => own.has(name)).length;
      return { finding, entry, shared, distance: own.size + cases.length - 2 * shared };
    });
  });
  const taken = new Set<BaselineEntry>();
  const found = new Map<Finding, BaselineEntry>();
  for (const { finding, entry, shared } of pairs.sort((left, right) => left.distance - right.distance)) {
    if (found.has(finding) || taken.has(entry) || (exemptionOf(finding) && shared === 0)) continue;
    found.set(finding, entry);
    taken.add(entry);
  }
  return found;
}

/** The part of a finding that an entry does not accept. A catch-all with an entry is told of a new case, however many it hides. */
function newPartOf(finding: Finding, { cases: names }: BaselineEntry, flow: Flow): Finding | undefined {
  const accepted = new Set(names);
  if (exemptionOf(finding) === "one case" || namesOf(finding, flow).every((name) => accepted.has(name)))
    return undefined;
  if (!("cases" in finding)) return finding;
  const items = finding.cases.items.map(({ own, shown }) => ({
    own,
    shown: shown.filter((witness) => !accepted.has(briefNameOf(witness, flow.spaces))),
  }));
  const cases = casesFrom(items, 0);
  return cases && { ...finding, cases };
}

/** What is left of one check's findings once a baseline has had its say. */
export interface Outcome {
  readonly faults: readonly Finding[];
  /** How many faults were accepted whole. */
  readonly accepted: number;
  /** The entries without what has been fixed, and how many of them that changed. */
  readonly pruned: readonly BaselineEntry[];
  readonly stale: number;
}

/** `entries` are those of one code, and `candidates` the findings that they may accept. */
export function outcomeOf(
  findings: readonly Finding[],
  candidates: readonly Finding[],
  entries: readonly BaselineEntry[],
  flow: Flow,
): Outcome {
  const groups = groupedBy(entries.length > 0 ? candidates : [], (finding) => idOf(placeKeyOf(finding)));
  const rests = new Map<Finding, Finding | undefined>();
  const pruned: BaselineEntry[] = [];
  let stale = 0;
  for (const [id, own] of groupedBy(entries, idOf)) {
    const group = groups.get(id) ?? [];
    const [first] = own;
    if (first && !listsCases(first.code)) {
      const allowed = own.reduce((sum, { count = 0 }) => sum + count, 0);
      for (const finding of group.slice(0, allowed)) rests.set(finding, undefined);
      if (group.length > 0) pruned.push({ ...first, count: Math.min(allowed, group.length) });
      stale += Math.max(0, allowed - group.length);
      continue;
    }
    stale += own.length;
    for (const [finding, entry] of paired(group, own, flow)) {
      rests.set(finding, newPartOf(finding, entry, flow));
      const current = new Set(namesOf(finding, flow));
      const cases = entry.cases?.filter((name) => current.has(name)) ?? [];
      if (cases.length > 0) pruned.push({ ...entry, cases });
      if (cases.length === entry.cases?.length) stale--;
    }
  }
  const faults = findings.flatMap((finding) =>
    rests.has(finding) ? (rests.get(finding) ?? []) : exemptionOf(finding) ? [] : finding,
  );
  const accepted = [...rests].filter(([finding, rest]) => !rest && exemptionOf(finding) !== "one case").length;
  return { faults, accepted, pruned, stale };
}
