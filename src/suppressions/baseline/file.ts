import path from "node:path";
import { DISK, type Files } from "../../files/files.js";
import { Repository } from "../../files/git.js";
import { codeOf, isRecord, readText, stampOf, UserError } from "../../input.js";
import { memoize } from "../../memo.js";
import { foldersAbove, paths } from "../../paths.js";
import { replaceText } from "../../replace-file.js";
import type { Settings } from "../../types/settings.js";
import { mergedEntries, sidesOfConflict } from "./conflicts.js";
import { baselineText, hasConflicts, parseBaseline, type Baseline } from "./format.js";

export const BASELINE_NAME = "exhaustion-baseline.json";

function hasSetting(folder: string, view: Files): boolean {
  const keys = ["exhaustion", "settings", "exhaustion", "baseline"];
  const manifest = view.readJson(path.join(folder, "package.json"));
  return keys.reduce((outer, key) => (isRecord(outer) ? outer[key] : undefined), manifest) !== undefined;
}

/**
 * The path of the baseline that counts for a source file, which does not depend on where a host runs. A path in the
 * settings starts at the `package.json` that has it, or else at the nearest folder above the source where it exists.
 */
export function baselinePathFor(source: string, { baseline }: Settings, view: Files): string | undefined {
  if (baseline === false) return undefined;
  const folders = foldersAbove(source);
  const home = baseline === undefined ? undefined : folders.find((folder) => hasSetting(folder, view));
  const pathFrom = (folder: string): string => path.resolve(folder, baseline ?? BASELINE_NAME);
  return home === undefined ? folders.map(pathFrom).find((file) => view.isFile(file)) : pathFrom(home);
}

/** `version` is the stamp of a file on the disk, or the text that a view has in its place. */
const loaded = new Map<string, { readonly version: string | undefined; readonly baseline: Baseline }>();

/** It is read again only once it has changed, which an editor thus notices. */
export function loadBaseline(file: string, view: Files): Baseline {
  const version = view.isOnDisk(paths.posix(file)) ? stampOf(file) : view.read(file);
  const known = loaded.get(file);
  if (known && known.version === version) return known.baseline;
  const text = view.read(file);
  const baseline = text === undefined ? { files: new Map() } : parseBaseline(text, file);
  loaded.set(file, { version, baseline });
  return baseline;
}

export const nameInBaseline = (source: string, file: string, view: Files): string => {
  const name = paths.relative(path.dirname(file), source);
  return spellerOf(loadBaseline(file, view))(name) ?? name;
};

const spellerOf = memoize((baseline: Baseline) => paths.speller(baseline.files.keys()));

/** The files that a sparse checkout leaves out, whose entries still hold. */
export const leftOutBeside = (file: string): ReadonlySet<string> =>
  Repository.tryAt(path.dirname(file))?.index().leftOut ?? new Set();

/** The files that have entries and are gone, by their names in the baseline. */
export function missingFilesOf(file: string, view: Files): string[] {
  const pathOf = (name: string): string => paths.posix(path.resolve(path.dirname(file), name));
  const absent = [...loadBaseline(file, view).files.keys()].filter((name) => !view.isFile(pathOf(name)));
  const leftOut = absent.length > 0 ? leftOutBeside(file) : undefined;
  return absent.filter((name) => !leftOut?.has(pathOf(name)));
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
      return baselineText(change(loadBaseline(file, DISK)));
    });
  } catch (cause) {
    if (codeOf(cause) === undefined) throw cause;
    const advice = "check that its folder is writable and that the disk has room";
    throw new UserError(`The baseline ${file} could not be written; ${advice}.`, { cause });
  }
}
