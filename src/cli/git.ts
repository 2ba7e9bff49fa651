// Reads an earlier commit from git's objects. These commands write nothing, not even to the index.
import { spawnSync } from "node:child_process";
import path from "node:path";
import { isInput } from "../extensions.js";
import { decoded, readText, UserError } from "../input.js";
import { paths } from "../paths.js";
import { quoted } from "../session/index.js";

/** How the files differ from those of a commit. */
export interface Difference {
  /** The files that are new or have another text. */
  readonly changed: readonly string[];
  /** The old texts of those that have changed or are gone. */
  readonly oldTexts: ReadonlyMap<string, string>;
}

function git(cwd: string, args: readonly string[], input?: string): Buffer | undefined {
  const env = { ...process.env, GIT_OPTIONAL_LOCKS: "0" };
  const { status, stdout, error } = spawnSync("git", args, { cwd, input, env, maxBuffer: Infinity });
  if (error) throw new UserError("--since needs git, which could not be started; install it, or leave out --since.");
  return status === 0 ? stdout : undefined;
}

function mergeBaseOf(revision: string, cwd: string): string {
  const line = (...args: string[]): string | undefined => git(cwd, args)?.toString().trim();
  const isShallow = line("rev-parse", "--is-shallow-repository") === "true";
  const deepen = "fetch the history, with `fetch-depth: 0` in GitHub Actions or `git fetch --unshallow`";
  const commit = line("rev-parse", "--verify", "--quiet", "--end-of-options", `${revision}^{commit}`);
  if (!commit)
    throw new UserError(
      `git knows no revision ${quoted(revision)}; ${isShallow ? deepen : "check its spelling, or fetch it"}.`,
    );
  const base = line("merge-base", commit, "HEAD");
  if (!base)
    throw new UserError(
      `${quoted(revision)} and HEAD have no commit in common; ${isShallow ? deepen : "name a revision that this branch started from"}.`,
    );
  return base;
}

/** Compares the work tree, untracked files included, with the merge base of a revision and HEAD. */
export function differenceSince(revision: string, cwd: string): Difference {
  const up = git(cwd, ["rev-parse", "--show-cdup"])?.toString().trim();
  if (up === undefined)
    throw new UserError("--since needs a git repository that git can read; run it in one, or leave out --since.");
  const top = path.resolve(cwd, up);
  const output = (args: string[], input?: string): Buffer => {
    const answer = git(top, args, input);
    if (!answer)
      throw new UserError(
        `git could not read the files of ${quoted(revision)}; check the repository with \`git fsck\`.`,
      );
    return answer;
  };
  const fileOf = (name: string): string => paths.posix(path.join(top, name));
  const raw = String(output(["diff-index", "-z", "--raw", "--no-abbrev", "--no-renames", mergeBaseOf(revision, top)]));
  const entries = Array.from(
    raw.matchAll(/:(\d+) \d+ (\w+) [^\0]*\0([^\0]*)\0/g),
    ([, mode = "", blob = "", name = ""]) => ({ mode, blob, file: fileOf(name) }),
  ).filter(({ file }) => isInput(file));
  const others = String(output(["ls-files", "-z", "--others", "--exclude-standard", "--exclude=node_modules"]));
  const untracked = others.split("\0").map(fileOf).filter(isInput);

  // A link or a submodule has no text of its own.
  const stored = entries.filter(({ mode }) => mode.startsWith("100"));
  const blobs = output(["cat-file", "--batch"], stored.map(({ blob }) => `${blob}\n`).join(""));
  const oldTexts = new Map<string, string>();
  const changed = new Set([...entries.map(({ file }) => file), ...untracked]);
  let offset = 0;
  for (const { file } of stored) {
    const start = blobs.indexOf("\n", offset) + 1;
    const size = Number(/ (\d+)\n$/.exec(blobs.toString("latin1", offset, start))?.[1] ?? -1);
    const text = decoded(blobs.subarray(start, start + Math.max(0, size)));
    offset = start + size + 1;
    // git lists a file whose time alone has changed.
    if (text === readText(file)) changed.delete(file);
    else oldTexts.set(file, text);
  }
  return { changed: [...changed], oldTexts };
}
