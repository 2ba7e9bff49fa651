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
