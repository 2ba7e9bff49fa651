// Findings as a baseline knows them.
import { exemptionOf, type Finding } from "../../checks/findings.js";
import { anchorOf, type Anchor } from "../../identity/anchors.js";
import { caseIdsOf, keyOfCase, ROOT, type CaseId } from "../../identity/case-ids.js";
import { declarationOf } from "../../identity/records.js";
import { attempt } from "../../checks/unchecked.js";
import type { Flow } from "../../flow/index.js";
import { groupBy, memoize } from "../../memo.js";
import { isInPackage, paths } from "../../paths.js";
import type { Code } from "../../report/messages.js";
import { listsCases, weightOf, type BaselineEntry } from "./format.js";

/** One rule's findings in one file, and the folder of the baseline that counts for them. */
export interface Recording {
  readonly code: Code;
  readonly flow: Flow;
  readonly folder: string;
}

const standIn = (name: string): CaseId => ({ [ROOT]: [`(${name})`] });

/** What an entry lists for a finding that omits more cases than can be listed. */
const TOO_MANY = standIn("too many");

/** What it lists for a finding of 001 or 002 that has no cases. */
const STAND_INS: Partial<Record<Finding["kind"], string>> = { noDefault: "default", tooComplex: "too complex" };

export const omittedBy = memoize((finding: Finding, flow: Flow): readonly CaseId[] => {
  if (!("cases" in finding)) return [standIn(STAND_INS[finding.kind] ?? finding.kind)];
  const { witnesses, more } = finding.cases;
  return more > 0 ? [TOO_MANY] : (attempt(finding.node, flow, () => caseIdsOf(witnesses, flow.spaces)) ?? []);
});

export const isTooMany = (id: CaseId): boolean => keyOfCase(id) === keyOfCase(TOO_MANY);

export const keyOfAnchor = (anchor: Anchor): string => `${anchor.in}\n${anchor.on}`;

/** The entry that accepts some of a finding's cases. */
export function entryFor(finding: Finding, omits: readonly CaseId[], { code, flow, folder }: Recording): BaselineEntry {
  if (listsCases(code)) return { ...anchorOf(finding), code, omits };
  const { file } = attempt(finding.node, flow, () => declarationOf(finding.subject, flow)) ?? {};
  const isOtherFile = file !== undefined && file !== flow.file.fileName && !isInPackage(file);
  return { ...anchorOf(finding), code, count: 1, ...(isOtherFile && { from: paths.relative(folder, file) }) };
}

/** Makes one entry of those that count the same thing. */
export function merged(entries: readonly BaselineEntry[]): BaselineEntry[] {
  const counted = groupBy(
    entries.filter(({ count }) => count !== undefined),
    keyOfAnchor,
  );
  return [
    ...entries.filter(({ count }) => count === undefined),
    ...[...counted.values()].flatMap((all) => all.slice(0, 1).map((first) => ({ ...first, count: weightOf(all) }))),
  ];
}

/** The entries that accept some findings as they are today. An `else` for one case gets one, so that a second stands alone. */
export function entriesAccepting(findings: readonly Finding[], recording: Recording): BaselineEntry[] {
  const faults = findings.filter((finding) => exemptionOf(finding) !== "many cases");
  return merged(faults.map((finding) => entryFor(finding, omittedBy(finding, recording.flow), recording)));
}
