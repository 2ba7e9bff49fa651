// The changes that no import leads to: those of configs, manifests and links.
import path from "node:path";
import type { Difference } from "../../files/difference.js";
import { isRecord } from "../../input.js";

/** A config may have any name, if another extends it. A baseline has `files` too, but not as a list. */
const CONFIG_KEY = /"(?:compilerOptions|extends)"\s*:|"(?:files|include|exclude|references)"\s*:\s*\[/;
const OTHER_TOOLS = /(?:^|\/)(?:\.[^/]*|biome|turbo|renovate|knip|vercel|nx|project|package(?:-lock)?)\.jsonc?$/;

export function isCompilerConfig(file: string, { base, now }: Difference): boolean {
  if (/^[jt]sconfig\.json$/.test(path.basename(file))) return true;
  return (
    /\.jsonc?$/.test(file) &&
    !OTHER_TOOLS.test(file) &&
    [base, now].some((view) => CONFIG_KEY.test(view.read(file) ?? ""))
  );
}

const RESOLUTION_KEYS = ["name", "type", "exports", "imports", "main", "types", "typings", "typesVersions"];

function redirectsImports(manifest: string, { base, now }: Difference): boolean {
  const [before, after] = [base, now].map((view) => {
    const json = view.readJson(manifest);
    return isRecord(json) ? RESOLUTION_KEYS.map((key) => json[key]) : undefined;
  });
  // The order of conditions counts.
  return JSON.stringify(before) !== JSON.stringify(after);
}

/** Whether an import may lead elsewhere, or a file have other options, though no source has changed. */
export const changesProjects = (difference: Difference): boolean =>
  difference.changesLinks ||
  [...difference.changed].some((file) =>
    file.endsWith("/package.json") ? redirectsImports(file, difference) : isCompilerConfig(file, difference),
  );
