import fs from "node:fs";
import path from "node:path";
import { codeOf, readText, stampOf, UserError } from "../input.js";
import { memoize } from "../memo.js";
import { foldersAbove, paths } from "../paths.js";
import type { Settings } from "../types/settings.js";
import { baselineText, parseBaseline, type Baseline, type BaselineEntry } from "../report/baseline/format.js";
import { replaceText } from "../replace-file.js";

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

export const baselineEntriesOf = (source: string, file: string | undefined): readonly BaselineEntry[] =>
  (file === undefined ? undefined : loadBaseline(file).files.get(nameInBaseline(source, file))) ?? [];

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
