// Version 1 recorded each case by its printed name, and a place in a component with the names that its converter made up.
import type { Finding } from "../../checks/findings.js";
import { attempt } from "../../checks/unchecked.js";
import type { Flow } from "../../flow/index.js";
import type { Anchor } from "../../identity/anchors.js";
import { caseIdsOf, keyOfCase, ROOT, type CaseId } from "../../identity/case-ids.js";
import { groupBy, memoize } from "../../memo.js";
import { briefNameOf } from "../../report/names.js";
import { isGeneratedName } from "../../syntax/generated.js";
import { omittedBy } from "./entries.js";

/** What stood for any name that the converter unwrapped. It did not say which. */
export const isOnUnknownName = ({ on }: Anchor): boolean => on.includes("__VLS_unwrap()");

export const withoutGeneratedNames = (anchor: Anchor): Anchor => ({
  in: anchor.in
    .split(".")
    .filter((name) => !isGeneratedName(name))
    .join("."),
  on: anchor.on.replace(/__VLS_\w+\./g, ""),
});

/** The keys and the tags. A long outline leaves out the types of its fields, so those do not count. */
const wordsOf = (name: string): string[] =>
  name
    .replace(/("(?:[^"\\]|\\.)*")|: (?!true\b|false\b)[a-z][^;,}]*(?=[;,}])|: [A-Z]\w*(?![\w.])/gu, "$1")
    .match(/"(?:[^"\\]|\\.)*"|[\p{L}\p{N}_$]+/gu) ?? [];

/** A variant without a name goes by its outline, which changes when it gains or loses a field. */
function isSameVariant(one: string, other: string): boolean {
  if (!one.includes("{") || !other.includes("{")) return false;
  const [fewer = [], more = []] = [wordsOf(one), wordsOf(other)].sort((left, right) => left.length - right.length);
  const isTag = (word: string): boolean => /^["\d]|^(?:true|false|with)$/.test(word);
  const isPart = fewer.length > 0 && fewer.every((word) => more.includes(word));
  return isPart && more.filter(isTag).every((word) => fewer.includes(word));
}

/** Those of a finding's names that some recorded ones stand for, each for one. */
function namesAcceptedBy(recorded: readonly string[], names: readonly string[]): Set<string> {
  const old = new Set(recorded);
  const now = new Set(names);
  const accepted = new Set(recorded.filter((name) => now.has(name)));
  const others = [...now].filter((name) => !old.has(name));
  for (const name of recorded.filter((each) => !now.has(each))) {
    const heir = others.find((other) => !accepted.has(other) && isSameVariant(name, other));
    if (heir !== undefined) accepted.add(heir);
  }
  return accepted;
}

/** A finding's cases by the names that version 1 gave them. Several may have had one name. */
const casesByName = memoize((finding: Finding, flow: Flow): ReadonlyMap<string, readonly CaseId[]> => {
  const { spaces } = flow;
  if (!("cases" in finding)) return groupBy(omittedBy(finding, flow), (id) => id[ROOT]?.[0] ?? "");
  const named = (): [string, CaseId[]][] =>
    Array.from(
      groupBy(finding.cases.witnesses, (each) => briefNameOf(each, spaces)),
      ([name, some]) => [name, caseIdsOf(some, spaces)],
    );
  return new Map(attempt(finding.node, flow, named));
});

/** The keys of a finding's cases that some recorded names stand for, and whether a name stands for none any more. */
export function casesNamedIn(
  recorded: readonly string[],
  finding: Finding,
  flow: Flow,
): { keys: Set<string>; isStale: boolean } {
  const byName = recorded.length > 0 ? casesByName(finding, flow) : new Map<string, CaseId[]>();
  const names = namesAcceptedBy(recorded, [...byName.keys()]);
  const ids = [...names].flatMap((name) => byName.get(name) ?? []);
  return { keys: new Set(ids.map(keyOfCase)), isStale: names.size < recorded.length };
}
