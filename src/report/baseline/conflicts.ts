import { parseBaseline, type Baseline, type BaselineEntry } from "./format.js";

const CONFLICT = /^<{7}.*\r?\n([^]*?)(?:^\|{7}[^]*?)?^={7}.*\r?\n([^]*?)^>{7}.*\r?\n?/gm;

/** The two baselines in a text with merge-conflict markers. */
export function sidesOfConflict(text: string, file: string): Baseline[] {
  // Where git has merged the lines around a conflict, the commas between them may be wrong.
  const mended = (side: string): string =>
    side.replace(/,(?=\s*\n\s*[}\]])/g, "").replace(/(?<=[}\]])(?=\s*\n\s*[{"])/g, ",");
  return ["$1", "$2"].map((side) => parseBaseline(mended(text.replace(CONFLICT, side)), file));
}

/** All that either of two lists of entries accepts. */
export function mergedEntries(ours: readonly BaselineEntry[], theirs: readonly BaselineEntry[]): BaselineEntry[] {
  const left = [...theirs];
  const merged = ours.map((entry) => {
    const index = left.findIndex(
      (other) => other.in === entry.in && other.on === entry.on && other.code === entry.code,
    );
    const [{ cases = [], count = 0 } = entry] = index < 0 ? [] : left.splice(index, 1);
    return entry.cases
      ? { ...entry, cases: [...new Set([...entry.cases, ...cases])].sort() }
      : { ...entry, count: Math.max(entry.count ?? 0, count) };
  });
  return [...merged, ...left];
}
