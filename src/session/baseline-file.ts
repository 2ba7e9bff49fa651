import fs from "node:fs";
import path from "node:path";
import { codeOf, readText, stampOf, UserError } from "../input.js";
import { groupBy, memoize } from "../memo.js";
import { foldersAbove, paths } from "../paths.js";
import { replaceText } from "../replace-file.js";
import { mergedEntries, sidesOfConflict } from "../report/baseline/conflicts.js";
import {
  baselineText,
  hasConflicts,
  parseBaseline,
  type Baseline,
  type OfferedEntry,
} from "../report/baseline/format.js";
import type { Settings } from "../types/settings.js";

export const BASELINE_NAME = "exhaustion-baseline.json";

/** The path of the baseline that counts for a source file. A path in the settings starts at `base`. */
export function baselinePathFor(source: string, { baseline }: Settings, base: string): string | undefined {
  if (baseline !== undefined) return baseline === false ? undefined : path.resolve(base, baseline);
  return foldersAbove(source)
    .map((folder) => path.join(folder, BASELINE_NAME))
    .find((file) => fs.existsSync(file));
}

const loaded = new Map<string, { readonly stamp: string; readonly baseline: Baseline }>();

/** It is read again only once it has changed, which an editor thus notices. */
export function loadBaseline(file: string): Baseline {
  const stamp = stampOf(file);
  const known = loaded.get(file);
  if (known?.stamp === stamp) return known.baseline;
  const text = readText(file);
  const baseline = text === undefined ? { files: new Map() } : parseBaseline(text, file);
  loaded.set(file, { stamp, baseline });
  return baseline;
}

export const nameInBaseline = (source: string, file: string): string => {
  const name = paths.relative(path.dirname(file), source);
  return spellerOf(loadBaseline(file))(name) ?? name;
};

const spellerOf = memoize((baseline: Baseline) => paths.speller(baseline.files.keys()));

const WORD = /[\p{L}\p{N}_$]+/gu;

/** The entries by the first name in their keys, which their files hold for as long as their places are there. */
const entriesByWordOf = memoize((baseline: Baseline) => {
  const all = [...baseline.files].flatMap(([name, entries]) => entries.map((entry) => [name, entry] as const));
  const byWord = groupBy(all, ([, entry]) => (entry.in || entry.on).match(WORD)?.[0]);
  return { byWord, files: new Map<string, { readonly stamp: string; readonly words: ReadonlySet<string> }>() };
});

/** A file's own entries, and those whose declarations have left their files for this one. No other file need be checked. */
export function baselineEntriesOf(source: string, file: string | undefined, text?: string): readonly OfferedEntry[] {
  if (file === undefined) return [];
  const baseline = loadBaseline(file);
  const own = nameInBaseline(source, file);
  const { byWord, files } = entriesByWordOf(baseline);
  const hasLeft = (name: string, word: string): boolean => {
    const home = path.resolve(path.dirname(file), name);
    const stamp = stampOf(home);
    const wordsIn = (): string[] | undefined =>
      readText(home)
        ?.match(WORD)
        ?.filter((each) => byWord.has(each));
    if (files.get(name)?.stamp !== stamp) files.set(name, { stamp, words: new Set(wordsIn()) });
    return !files.get(name)?.words.has(word);
  };
  const moved = [...new Set((text ?? readText(source))?.match(WORD))].flatMap((word) =>
    (byWord.get(word) ?? []).flatMap(([name, entry]) =>
      name !== own && hasLeft(name, word) ? { ...entry, movedFrom: name } : [],
    ),
  );
  return [...(baseline.files.get(own) ?? []), ...moved];
}

/** Replaces merge-conflict markers by all that either side accepted. `stricter` picks one of two presets. */
export function settleConflicts(file: string, stricter: (one?: string, other?: string) => string | undefined): void {
  const text = readText(file);
  if (text === undefined || !hasConflicts(text)) return;
  const [ours, theirs] = sidesOfConflict(text, file) as [Baseline, Baseline];
  const files = new Map(theirs.files);
  for (const [name, entries] of ours.files) files.set(name, mergedEntries(entries, files.get(name) ?? []));
  replaceText(file, () => baselineText({ preset: stricter(ours.preset, theirs.preset), files }));
}

/**
 * Changes a baseline as it is at this moment, which need not be as it was when the run began. The new text takes the
 * old one's place in one step, so a run that is cut short leaves the old file whole.
 */
export function changeBaseline(file: string, change: (current: Baseline) => Baseline): void {
  try {
    replaceText(file, () => {
      loaded.delete(file);
      return baselineText(change(loadBaseline(file)));
    });
  } catch (cause) {
    if (codeOf(cause) === undefined) throw cause;
    const advice = "check that its folder is writable and that the disk has room";
    throw new UserError(`The baseline ${file} could not be written; ${advice}.`, { cause });
  }
}
