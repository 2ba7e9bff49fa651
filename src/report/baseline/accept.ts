// Which findings a baseline's entries accept, and the entries that would accept some findings.
import type { Finding } from "../../checks/findings.js";
import { attempt } from "../../checks/unchecked.js";
import type { Flow } from "../../flow/index.js";
import { casesFrom } from "../../matches/cases.js";
import { memoize } from "../../memo.js";
import type { Code } from "../messages.js";
import { briefNameOf } from "../names.js";
import type { BaselineEntry, OfferedEntry } from "./format.js";
import { declarationPathOf, expressionKeyOf } from "./keys.js";
import { isSameVariant, paired } from "./pairing.js";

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
  const { witnesses } = finding.cases;
  const names = attempt(finding.node, flow, () => witnesses.map((each) => briefNameOf(each, flow.spaces)));
  return [...new Set(names)].sort();
});

/** Makes one entry of those with the same key. */
function counted(entries: readonly BaselineEntry[]): BaselineEntry[] {
  const byId = new Map<string, BaselineEntry>();
  for (const entry of entries) byId.set(idOf(entry), { ...entry, count: (byId.get(idOf(entry))?.count ?? 0) + 1 });
  return [...byId.values()];
}

/** The entries that accept some findings as they are today. An `else` for one case gets one, so that a second stands alone. */
export function entriesAccepting(findings: readonly Finding[], code: Code, flow: Flow): BaselineEntry[] {
  const faults = findings.filter((finding) => exemptionOf(finding) !== "many cases");
  if (listsCases(code))
    return faults.map((finding) => ({ ...placeKeyOf(finding), code, cases: namesOf(finding, flow) }));
  return counted(faults.map((finding) => ({ ...placeKeyOf(finding), code })));
}

/** An entry's cases under the names that a finding has for them now. Those that have been fixed are left out. */
function casesLeftOf({ cases = [] }: BaselineEntry, names: readonly string[]): string[] {
  const [old, now] = [new Set(cases), new Set(names)];
  const others = names.filter((name) => !old.has(name));
  return cases.flatMap((name) => {
    const index = now.has(name) ? undefined : others.findIndex((other) => isSameVariant(name, other));
    return index === undefined ? name : index < 0 ? [] : others.splice(index, 1);
  });
}

/** The part of a finding that an entry does not accept. A catch-all with an entry is told of a new case, however many it hides. */
function newPartOf(finding: Finding, names: readonly string[], flow: Flow): Finding | undefined {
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

/** `candidates` are the findings that an entry may accept. */
export function outcomeOf(
  findings: readonly Finding[],
  candidates: readonly Finding[],
  baseline: readonly OfferedEntry[],
  code: Code,
  flow: Flow,
): Outcome {
  const entries = baseline.filter((entry) => entry.code === code);
  const hasCases = listsCases(code);
  const news = (entries.length > 0 ? candidates : []).map((finding) => ({
    ...{ finding, file: "", kind: "", ...placeKeyOf(finding) },
    cases: hasCases ? namesOf(finding, flow) : [],
    isOptional: exemptionOf(finding) !== undefined,
  }));
  const olds = entries.flatMap((entry) =>
    Array.from({ length: Math.min(entry.count ?? 1, news.length) }, () => ({
      ...{ entry, file: entry.movedFrom ?? "", kind: "", in: entry.in, on: entry.on, cases: entry.cases ?? [] },
    })),
  );
  const rests = new Map<Finding, Finding | undefined>();
  const kept: BaselineEntry[] = [];
  let stale = entries.reduce((sum, { count = 1, movedFrom }) => sum + (movedFrom === undefined ? count : 0), 0);
  for (const [{ finding, cases: names }, { entry }] of paired(news, olds, 1)) {
    const cases = casesLeftOf(entry, names);
    rests.set(finding, hasCases ? newPartOf(finding, cases, flow) : undefined);
    if (!hasCases || cases.length > 0) kept.push({ ...placeKeyOf(finding), code, ...(hasCases && { cases }) });
    // This also takes back an entry that its old file counts as stale.
    if (cases.length === (entry.cases?.length ?? 0)) stale--;
  }
  const pruned = hasCases ? kept : counted(kept);

  const faults = findings.flatMap((finding) =>
    rests.has(finding) ? (rests.get(finding) ?? []) : exemptionOf(finding) ? [] : finding,
  );
  const accepted = [...rests].filter(([finding, rest]) => !rest && exemptionOf(finding) !== "one case").length;
  return { faults, accepted, pruned, stale };
}
