import fs from "node:fs";
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { isAtLeast, presetNamed, type PresetName } from "../configs/presets.js";
import { DISK, type Files } from "../files/files.js";
import { UserError } from "../input.js";
import { paths } from "../paths.js";
import {
  BASELINE_NAME,
  changeBaseline,
  loadBaseline,
  mergedEntries,
  missingFilesOf,
  nameInBaseline,
  settleConflicts,
  weightOf,
  type BaselineEntry,
} from "../session/index.js";
import { uncheckedLinesOf } from "./formats/closing.js";
import { counted, printable, shownPath } from "./formats/text.js";
import { Run } from "./run.js";

/** The baseline that a file is recorded in: the one that counts for it, or else a new one where the command runs. */
function targetFor(name: string, { configurations, cwd }: Run): string {
  const { baseline: named = BASELINE_NAME } = configurations.of(name).settings;
  if (named === false)
    throw new UserError(
      "settings.exhaustion.baseline is false, so a baseline would not be read; remove that setting first.",
    );
  const found = configurations.baselineOf(name);
  if (found === undefined && !paths.contains(cwd, name))
    throw new UserError(
      `${name} lies outside this folder, so a baseline here would not count for it; run the command in a folder above it.`,
    );
  return found ?? path.resolve(cwd, named);
}

/** How many faults are accepted in files that are gone. */
export const orphanWeightIn = (target: string, view: Files): number =>
  weightOf(missingFilesOf(target, view).flatMap((name) => loadBaseline(target, view).files.get(name) ?? []));

/** Records or prunes the entries of the given files. Nothing is written until every file has been checked. */
export function updateBaselines(run: Run): string {
  const { preset: given, cwd } = run;
  const prunes = run.given.command === "prune";
  const targets = new Map(run.files.map((name) => [name, targetFor(name, run)]));
  const stricter = (one?: string, other?: string): string | undefined =>
    isAtLeast(presetNamed(one) ?? "recommended", other) ? one : other;
  if (prunes) for (const target of new Set(targets.values())) settleConflicts(target, stricter);
  const drafts = new Map(
    [...new Set(targets.values())].map((target) => {
      const { preset: recorded, files } = loadBaseline(target, DISK);
      const old = presetNamed(recorded);
      // Pruning under a milder preset would drop entries that are still needed.
      const preset = (prunes && old && !isAtLeast(given ?? old, old) ? old : given) ?? old ?? "recommended";
      return [target, { preset, started: files, changed: new Map<string, readonly BaselineEntry[]>() }];
    }),
  );
  let isWhole = true;
  const targetOf = (name: string): string => targetFor(name, run);
  const draftFor = (name: string): ReturnType<typeof drafts.get> => drafts.get(targetOf(name));
  const presetFor = (name: string): PresetName => draftFor(name)?.preset ?? "recommended";
  const results = run.ask(
    (scope) => run.session.baselineEntries(scope, prunes),
    (file) => ({ ...run.optionsOf(file, presetFor(file)), baseline: targets.get(file) }),
  );
  for (const { file, syntaxError, unchecked, entries } of results) {
    const key = nameInBaseline(file, targetOf(file), DISK);
    // A match that could not be checked has not been fixed.
    const kept = unchecked.length > 0 ? draftFor(file)?.started.get(key) : undefined;
    if (kept) isWhole = false;
    if (!syntaxError && !(kept && prunes))
      draftFor(file)?.changed.set(key, kept ? mergedEntries(entries, kept) : entries);
  }
  const skipped = results.filter(({ syntaxError }) => syntaxError).map(({ file }) => path.relative(cwd, file));

  const lines = [...drafts].map(([target, { preset, started, changed }]) => {
    if (prunes && !fs.existsSync(target)) return "There is no baseline to prune.";
    const checked = new Set([...targets.keys()].map((name) => nameInBaseline(name, target, DISK)));
    let before = 0;
    let after = 0;
    changeBaseline(target, (current) => {
      const files = new Map(current.files);
      for (const [name, entries] of changed) {
        // What another run has recorded meanwhile is newer than what was pruned here.
        if (!prunes || isDeepStrictEqual(files.get(name), started.get(name))) files.set(name, entries);
      }
      for (const name of missingFilesOf(target, DISK))
        if (run.targets.covers(path.resolve(path.dirname(target), name))) files.delete(name);
      before = weightOf([...current.files.values()].flat());
      after = weightOf([...files.values()].flat());
      const keepsOthers = [...files].some(([name, entries]) => entries.length > 0 && !checked.has(name));
      const old = presetNamed(current.preset);
      return { preset: old && (prunes || (keepsOthers && isAtLeast(old, preset))) ? old : preset, files };
    });
    const where = shownPath(target, cwd);
    return prunes
      ? `Dropped ${counted(before - after, "entry", "entries")} from ${where}, which has ${String(after)} left.`
      : `${where} now has ${counted(after, "entry", "entries")}, under the preset ${preset}.`;
  });
  if (skipped.length > 0) lines.push(`Skipped for syntax errors: ${printable(skipped.join(", "))}.`);
  lines.push(...uncheckedLinesOf(results, cwd));
  if (!isWhole) lines.push("Files with places that went unchecked keep their entries.");
  return lines.map((line) => `${line}\n`).join("");
}
