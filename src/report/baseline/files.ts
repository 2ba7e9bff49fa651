import fs from "node:fs";
import path from "node:path";
import { foldersAbove, posixPath, readText, stampOf, UserError } from "../../input.js";
import type { Settings } from "../../types/settings.js";
import { baselineText, parseBaseline, type Baseline } from "./format.js";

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

export const nameInBaseline = (source: string, file: string): string =>
  posixPath(path.relative(path.dirname(file), source));

/** The new text takes the old one's place in one step, so a run that is cut short leaves the old file whole. */
export function saveBaseline(file: string, baseline: Baseline): void {
  const draft = `${file}.${String(process.pid)}.tmp`;
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(draft, baselineText(baseline), { flush: true });
    fs.renameSync(draft, file);
  } catch (error) {
    if (fs.existsSync(draft)) fs.rmSync(draft);
    throw new UserError(`The baseline ${file} could not be written; check that its folder is writable.`, {
      cause: error,
    });
  }
}
