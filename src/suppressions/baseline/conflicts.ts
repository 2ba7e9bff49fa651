import { keyOfCase } from "../../identity/case-ids.js";
import { listsCases, parseBaseline, type Baseline, type BaselineEntry } from "./format.js";

const CONFLICT = /^<{7}.*\r?\n([^]*?)(?:^\|{7}[^]*?)?^={7}.*\r?\n([^]*?)^>{7}.*\r?\n?/gm;

/** The two baselines in a text with merge-conflict markers. */
export function sidesOfConflict(text: string, file: string): Baseline[] {
  // Where git has merged the lines around a conflict, the commas between them may be wrong.
  const mended = (side: string): string =>
    side.replace(/,(?=[^\S\n]*\n\s*[}\]])/g, "").replace(/(?<=[}\]])(?=[^\S\n]*\n\s*[{"])/g, ",");
  return ["$1", "$2"].map((side) => parseBaseline(mended(text.replace(CONFLICT, side)), file));
}

/** All that either of two lists of entries accepts. */
export function mergedEntries(ours: readonly BaselineEntry[], theirs: readonly BaselineEntry[]): BaselineEntry[] {
  const left = [...theirs];
  const merged = ours.map((entry) => {
    const index = left.findIndex(
      (other) => other.in === entry.in && other.on === entry.on && other.code === entry.code,
    );
    const [other = entry] = index < 0 ? [] : left.splice(index, 1);
    if (!listsCases(entry.code)) return { ...entry, count: Math.max(entry.count ?? 0, other.count ?? 0) };
    const omits = new Map([entry, other].flatMap((each) => each.omits ?? []).map((id) => [keyOfCase(id), id]));
    const cases = new Set([entry, other].flatMap((each) => each.cases ?? []));
    return { ...entry, omits: [...omits.values()], cases: cases.size > 0 ? [...cases].sort() : undefined };
  });
  return [...merged, ...left];
}
