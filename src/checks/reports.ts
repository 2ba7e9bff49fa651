import type { Node } from "../compiler/syntax.js";
import { cached } from "../memo.js";
import type { BaselineEntry, Code } from "../report/baseline/format.js";
import { declarationPathOf, expressionKeyOf } from "../report/baseline/keys.js";
import { directiveOver } from "../report/directives.js";
import { rangeOf, type Range } from "../syntax/text.js";
import type { Description, Finding, Occasion } from "./findings.js";

export interface Report extends Description {
  readonly node: Node;
  readonly range: Range;
}

/** What a check found in a file, once the baseline has had its say. */
export interface Outcome {
  readonly reports: readonly Report[];
  /** How many faults the baseline accepted whole. */
  readonly accepted: number;
  /** The baseline's entries without what has been fixed, and how many of them that changed. */
  readonly pruned: readonly BaselineEntry[];
  readonly stale: number;
}

interface RuleName {
  readonly name: string;
  readonly code: Code;
}

const rangeOfFinding = ({ node, range }: Finding): Range => range ?? rangeOf(node);
const keyOfFinding = ({ node, subject }: Finding): Pick<BaselineEntry, "in" | "on"> => ({
  in: declarationPathOf(node),
  on: expressionKeyOf(subject),
});
const idOf = (key: Pick<BaselineEntry, "in" | "on">): string => `${key.in}\n${key.on}`;

/** A fault under a disable comment is left to the comment, which would otherwise be called unused. */
const isDisabled = (finding: Finding, { name }: RuleName): boolean =>
  directiveOver(rangeOfFinding(finding)[0], `exhaustion/${name}`, finding.node.getSourceFile()) !== undefined;

function groupedById(findings: readonly Finding[], rule: RuleName): Map<string, Finding[]> {
  const groups = new Map<string, Finding[]>();
  for (const finding of findings)
    if (!isDisabled(finding, rule)) cached(groups, idOf(keyOfFinding(finding)), () => []).push(finding);
  return groups;
}

/** The entries that accept some findings as they are today. */
export function entriesAccepting(findings: readonly Finding[], rule: RuleName): BaselineEntry[] {
  const { code } = rule;
  return [
    ...groupedById(
      findings.filter(({ standing }) => standing !== "tolerated"),
      rule,
    ).values(),
  ].flatMap((group): BaselineEntry[] => {
    const [first] = group;
    if (!first?.cases) return first ? [{ ...keyOfFinding(first), code, count: group.length }] : [];
    return group.map((finding) => ({ ...keyOfFinding(finding), code, cases: finding.cases?.() }));
  });
}

/** Two matches on one value in one function have the same key, so each takes the entry that is most like it. */
function paired(findings: readonly Finding[], entries: readonly BaselineEntry[]): Map<Finding, BaselineEntry> {
  const pairs = findings.flatMap((finding) => {
    const own = new Set(finding.cases?.());
    return entries.map((entry) => {
      const { cases = [] } = entry;
      const shared = cases.filter((name) => own.has(name)).length;
      return { finding, entry, shared, distance: own.size + cases.length - 2 * shared };
    });
  });
  const taken = new Set<BaselineEntry>();
  const found = new Map<Finding, BaselineEntry>();
  for (const { finding, entry, shared } of pairs.sort((left, right) => left.distance - right.distance)) {
    if (found.has(finding) || taken.has(entry) || (finding.standing && shared === 0)) continue;
    found.set(finding, entry);
    taken.add(entry);
  }
  return found;
}

export function outcomeOf(
  findings: readonly Finding[],
  rule: RuleName,
  baseline: readonly BaselineEntry[],
  lineOf: Occasion["lineOf"],
): Outcome {
  const entries = new Map<string, BaselineEntry[]>();
  for (const entry of baseline) if (entry.code === rule.code) cached(entries, idOf(entry), () => []).push(entry);
  const groups = entries.size > 0 ? groupedById(findings, rule) : new Map<string, Finding[]>();
  const acceptedCases = new Map<Finding, ReadonlySet<string>>();
  const pruned: BaselineEntry[] = [];
  let stale = 0;
  for (const [id, own] of entries) {
    const group = groups.get(id) ?? [];
    const [first] = own;
    if (first && !first.cases) {
      const allowed = own.reduce((sum, { count = 0 }) => sum + count, 0);
      for (const finding of group.slice(0, allowed)) acceptedCases.set(finding, new Set());
      if (group.length > 0) pruned.push({ ...first, count: Math.min(allowed, group.length) });
      stale += Math.max(0, allowed - group.length);
      continue;
    }
    stale += own.length;
    for (const [finding, entry] of paired(group, own)) {
      acceptedCases.set(finding, new Set(entry.cases));
      const current = new Set(finding.cases?.());
      const cases = entry.cases?.filter((name) => current.has(name)) ?? [];
      if (cases.length > 0) pruned.push({ ...entry, cases });
      if (cases.length === entry.cases?.length) stale--;
    }
  }

  let accepted = 0;
  const reports = findings.flatMap((finding) => {
    const cases = acceptedCases.get(finding);
    const description = cases && !finding.cases ? undefined : finding.describe({ accepted: cases, lineOf });
    if (cases && !description && finding.standing !== "noted") accepted++;
    return description ? [{ ...description, node: finding.node, range: rangeOfFinding(finding) }] : [];
  });
  return { reports, accepted, pruned, stale };
}
