import { execFileSync, spawnSync } from "node:child_process";

/** A clone whose commits are checked out one after another. Its installed packages stay as they are. */
export function cloneAt(folder) {
  const git = (...args) =>
    execFileSync("git", args, { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 30, stdio: "pipe" }).trim();
  if (git("status", "--porcelain", "--untracked-files=no"))
    throw new Error(`${folder} has changes; commit or stash them first.`);
  const tip = git("rev-parse", "HEAD");
  const start = git("branch", "--show-current") || tip;
  return {
    folder,
    /** Oldest first. */
    lastCommits: (count) =>
      git("rev-list", "--first-parent", "--min-parents=1", "--reverse", `-${count}`, tip).split("\n"),
    resolve: (revision) => git("rev-parse", "--verify", "--end-of-options", `${revision}^{commit}`),
    subjectOf: (commit) => git("log", "-1", "--format=%h %s", commit),
    checkOut: (commit) => git("checkout", "--quiet", "--force", "--detach", commit),
    restore: () => git("checkout", "--quiet", "--force", start),
    /** The commits after one that changed a file. */
    laterChangesOf: (file, commit) =>
      git("--literal-pathspecs", "rev-list", "--first-parent", "--reverse", `${commit}..${tip}`, "--", file)
        .split("\n")
        .filter(Boolean),
    /** The files that differ between two commits, with their later texts. Without `from`, that is all files. */
    textsBetween(from, to, isWanted) {
      const empty = () => execFileSync("git", ["mktree"], { cwd: folder, input: "", encoding: "utf8" }).trim();
      const raw = git("diff-tree", "-r", "-z", "--no-renames", from ?? empty(), to);
      const entries = Array.from(raw.matchAll(/(\w+) \w\0([^\0]+)/g), ([, blob, name]) => ({ blob, name })).filter(
        ({ name }) => isWanted(name),
      );
      const input = entries.map(({ blob }) => `${blob}\n`).join("");
      const blobs = execFileSync("git", ["cat-file", "--batch"], { cwd: folder, input, maxBuffer: 2 ** 31 });
      let offset = 0;
      return entries.map(({ name }) => {
        const start = blobs.indexOf("\n", offset) + 1;
        const size = Number(blobs.toString("latin1", offset, start).split(" ")[2] ?? -1);
        offset = start + size + 1;
        return [name, size < 0 ? undefined : blobs.toString("utf8", start, start + size)];
      });
    },
    textAt(commit, file) {
      const { status, stdout } = spawnSync("git", ["show", `${commit}:./${file}`], {
        cwd: folder,
        encoding: "utf8",
        maxBuffer: 2 ** 30,
      });
      return status === 0 ? stdout : undefined;
    },
  };
}
