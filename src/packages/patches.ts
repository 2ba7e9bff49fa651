// The patches that pnpm, Yarn, Bun and patch-package apply to an installed package.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { TYPESCRIPT } from "../extensions.js";
import { applyPatch } from "../files/git.js";
import { readText } from "../input.js";
import { paths } from "../paths.js";

const lettersOf = (name: string): string => name.replace(/[^a-z\d]/gi, "");

/** Each tool names the file after the package and, as a rule, its version. */
export function isPatchOf(file: string, name: string, version?: string): boolean {
  if (!file.endsWith(".patch")) return false;
  const stem = path.basename(file, ".patch").replaceAll("%2F", "/");
  const [, named = stem, own] = /^(.+?)(?:-npm-|[@+])(\d+\.\d+\.\d.*)$/.exec(stem) ?? [];
  return (
    lettersOf(named) === lettersOf(name) &&
    (version === undefined || own === undefined || /^(?:$|[-+])/.test(own.replace(version, "")))
  );
}

/** A package's texts after some patches, if those fit. */
export function patched(
  texts: ReadonlyMap<string, string>,
  patches: readonly string[],
): ReadonlyMap<string, string> | undefined {
  if (patches.length === 0) return texts;
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "exhaustion-"));
  try {
    for (const [name, text] of texts) {
      fs.mkdirSync(path.dirname(path.join(scratch, name)), { recursive: true });
      fs.writeFileSync(path.join(scratch, name), text);
    }
    const kinds = ["package.json", ...TYPESCRIPT.map((extension) => `*.${extension}`)];
    // patch-package starts its paths at the project.
    const depthOf = (patch: string): number =>
      /^diff --git (a\/node_modules\/(?:@[^/]+\/)?[^/]+)/.exec(patch)?.[1]?.split("/").length ?? 1;
    if (!patches.every((patch) => applyPatch(patch, scratch, depthOf(patch), kinds))) return undefined;
    const names = fs.readdirSync(scratch, { recursive: true, encoding: "utf8" });
    return new Map(
      names.flatMap((name) =>
        [readText(path.join(scratch, name)) ?? []].flat().map((text) => [paths.posix(name), text]),
      ),
    );
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}
