// Which findings a baseline's entries accept.
import path from "node:path";
import { exemptionOf, type Finding } from "../../checks/findings.js";
import { attempt, uncheckedIn } from "../../checks/unchecked.js";
import type { Flow } from "../../flow/index.js";
import { anchorOf, nameBehind } from "../../identity/anchors.js";
import { casesAmong, keyOfCase, type CaseId } from "../../identity/case-ids.js";
import { predecessorsOf } from "../../identity/old-cases.js";
import { oldSelvesOf, type Anchored } from "../../identity/old-places.js";
import { countOf, namedBy } from "../../identity/records.js";
import { cached, groupBy } from "../../memo.js";
import { isFunction } from "../../syntax/functions.js";
import { ancestorOf } from "../../syntax/nodes.js";
import { textOf, wordsIn } from "../../syntax/text.js";
import { unaliased } from "../../types/origin.js";
import { entryFor, isTooMany, keyOfAnchor, merged, omittedBy, type Recording } from "./entries.js";
import { listsCases, weightOf, type BaselineEntry, type OfferedEntry } from "./format.js";
import { casesNamedIn, isOnUnknownName } from "./version-1.js";

/** What is left of one rule's findings once a baseline has had its say. */
export interface Acceptance {
  readonly faults: readonly Finding[];
  /** How many faults were accepted whole. */
  readonly accepted: number;
  /** The entries without what has been fixed, and how many of them that changes. */
  readonly pruned: () => BaselineEntry[];
  readonly stale: number;
}

/** The cases of a finding that an entry accepts, and whether the entry lists some that have been fixed. */
function overlapOf(
  finding: Finding,
  { omits = [], cases = [] }: BaselineEntry,
  flow: Flow,
): { ids: CaseId[]; isStale: boolean } {
  const omitted = omittedBy(finding, flow);
  if ([...omitted, ...omits].some(isTooMany)) return { ids: [...omitted], isStale: false };
  const named = casesNamedIn(cases, finding, flow);
  const beside = attempt(finding.node, flow, () => ("match" in finding ? namedBy(finding, flow) : []));
  const predecessors = predecessorsOf(omitted, omits, { beside });
  return {
    ids: omitted.filter((id, index) => predecessors[index] !== undefined || named.keys.has(keyOfCase(id))),
    isStale: named.isStale || new Set(predecessors.filter(Boolean)).size < omits.length,
  };
}

/** Whether a callee or a value has only been renamed: its old name is gone from where it was declared. */
function isRenamed(finding: Finding, entry: BaselineEntry, { flow, folder }: Recording): boolean {
  const { origins, checker } = flow.spaces;
  const now = wordsIn(anchorOf(finding).on);
  const gone = [...wordsIn(entry.on)].filter((word) => !now.has(word));
  const declaration = origins.codeOf(unaliased(origins.symbolAt(nameBehind(finding.subject)), checker));
  const scope = declaration && (ancestorOf(declaration, isFunction) ?? declaration.getSourceFile());
  const texts = [
    scope && textOf(scope),
    entry.from === undefined ? undefined : checker.files.read(path.resolve(folder, entry.from)),
  ];
  return (
    scope !== undefined && !texts.map((text) => wordsIn(text)).some((words) => gone.some((word) => words.has(word)))
  );
}

type Candidate = Anchored & { readonly finding: Finding };
/** One fault that an entry accepts. */
type Slot = Anchored & { readonly entry: OfferedEntry };

/** Each entry is spent once. It follows its fault if the declaration around that, or else what it is on, was renamed. */
function pairedWithEntries(
  findings: readonly Finding[],
  entries: readonly OfferedEntry[],
  recording: Recording,
): Map<Candidate, Slot> {
  const { code, flow } = recording;
  // An entry that has left its file has been handed to this one already.
  const file = flow.file.fileName;
  const candidates = findings.map((finding): Candidate => ({ finding, file, ...anchorOf(finding) }));
  const slots = entries.flatMap((entry) =>
    Array.from({ length: Math.min(entry.count ?? 1, findings.length) }, (): Slot => ({
      entry,
      file,
      in: entry.in,
      on: entry.on,
    })),
  );
  const sharedCount = ({ finding }: Candidate, { entry }: Slot): number =>
    listsCases(code) ? overlapOf(finding, entry, flow).ids.length : 1;
  const byAnchor = groupBy(entries, keyOfAnchor);
  const left = new Map<string, boolean>();
  // Code that is still where the entry says has been mended there.
  const hasLeft = ({ finding }: Candidate, slot: Slot): boolean =>
    cached(left, keyOfAnchor(slot), () => {
      const count = attempt(finding.node, flow, () =>
        countOf({ in: slot.in, on: slot.on, isMatch: "match" in finding }, flow),
      );
      return (count ?? 0) < weightOf(byAnchor.get(keyOfAnchor(slot)) ?? []);
    });
  const hasMoved = (now: Candidate, old: Slot): boolean =>
    !old.entry.isInherited && sharedCount(now, old) > 0 && hasLeft(now, old);
  const distance = (now: Candidate, old: Slot): number => {
    const { omits = [], cases = [] } = old.entry;
    return omittedBy(now.finding, flow).length + omits.length + cases.length - 2 * sharedCount(now, old);
  };
  return oldSelvesOf(candidates, slots, {
    // Only a finding says whether an entry is of a match, so `hasMoved` counts the code.
    isOnlyHere: () => true,
    // A catch-all that is no fault by itself takes only an entry that has some of its cases.
    isEdited: (now, old) => (!exemptionOf(now.finding) && !old.entry.isInherited) || sharedCount(now, old) > 0,
    overlaps: hasMoved,
    isRenamed: (now, old) =>
      hasMoved(now, old) &&
      ("match" in now.finding ||
        isOnUnknownName(old) ||
        attempt(now.finding.node, flow, () => isRenamed(now.finding, old.entry, recording)) === true),
    distance,
  });
}

/** The part of a finding that is not among some accepted cases. A catch-all with an entry is told of a new case, however many it hides. */
function restOf(finding: Finding, accepted: readonly CaseId[], flow: Flow): Finding | undefined {
  const rest = omittedBy(finding, flow).filter((id) => !accepted.includes(id));
  if (rest.length === 0 || exemptionOf(finding) === "one case") return undefined;
  const cases =
    "cases" in finding ? attempt(finding.node, flow, () => casesAmong(finding.cases, rest, flow.spaces)) : undefined;
  return cases && "cases" in finding ? { ...finding, cases } : finding;
}

/** `candidates` are the findings that an entry may accept. */
export function acceptanceOf(
  findings: readonly Finding[],
  candidates: readonly Finding[],
  baseline: readonly OfferedEntry[],
  recording: Recording,
): Acceptance {
  const { code, flow } = recording;
  const entries = baseline.filter((entry) => entry.code === code);
  const rests = new Map<Finding, Finding | undefined>();
  const kept = new Map<Finding, readonly CaseId[]>();
  let stale = weightOf(entries.filter(({ isInherited }) => !isInherited));
  for (const [{ finding }, { entry }] of entries.length > 0 ? pairedWithEntries(candidates, entries, recording) : []) {
    const { ids, isStale } = listsCases(code) ? overlapOf(finding, entry, flow) : { ids: undefined, isStale: false };
    rests.set(finding, ids && restOf(finding, ids, flow));
    if (ids?.length !== 0) kept.set(finding, ids ?? []);
    if ([...(ids ?? []), ...(entry.omits ?? [])].some(isTooMany)) uncheckedIn(flow).set(finding.node, "many cases");
    // This also takes back an inherited entry, which its old file counts as stale.
    if (!isStale) stale--;
  }
  return {
    faults: findings.flatMap((finding) =>
      rests.has(finding) ? (rests.get(finding) ?? []) : exemptionOf(finding) ? [] : finding,
    ),
    accepted: [...rests].filter(([finding, rest]) => !rest && exemptionOf(finding) !== "one case").length,
    pruned: () => merged(Array.from(kept, ([finding, ids]) => entryFor(finding, ids, recording))),
    stale,
  };
}
