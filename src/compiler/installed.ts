import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { DISK } from "../files/files.js";
import { isRecord } from "../input.js";
import { foldersFrom, paths } from "../paths.js";

export interface Installed {
  /** Its own, which an alias does not change. */
  readonly name: string;
  readonly manifest: string;
  readonly release: string;
}

/** 7.1 is 701. */
export function versionOf({ release }: Installed): number {
  const [major = 0, minor = 0] = release.split(".").map(Number);
  return 100 * major + minor;
}

/** A package as the files of a folder find it. Node's own search would remember the answer from before an install. */
export function installedFor(folder: string, name: string): Installed | undefined {
  const candidates = foldersFrom(folder).map((each) => path.join(each, "node_modules", name, "package.json"));
  let manifest = candidates.find((file) => fs.existsSync(file));
  try {
    // Yarn's Plug'n'Play has no such folders.
    if (process.versions.pnp) manifest ??= createRequire(path.join(folder, "file")).resolve(`${name}/package.json`);
  } catch {
    return undefined;
  }
  const json = manifest && DISK.readJson(manifest);
  if (!manifest || !isRecord(json)) return undefined;
  return { name: String(json.name), manifest: paths.posix(fs.realpathSync(manifest)), release: String(json.version) };
}
