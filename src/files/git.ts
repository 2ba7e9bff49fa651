// These commands write nothing to a repository, not even to its index.
import { spawnSync } from "node:child_process";
import path from "node:path";
import { decoded, quoted, unlessRefused, UserError } from "../input.js";
import { paths, repositoryAt } from "../paths.js";

/** What a commit has at a path where the work tree may have something else. */
export interface StoredEntry {
  readonly file: string;
  readonly kind: "file" | "link" | "submodule" | undefined;
  readonly blob: string;
}

const KINDS: Readonly<Record<string, StoredEntry["kind"]>> = { "10": "file", "12": "link", "16": "submodule" };

function run(
  cwd: string,
  args: readonly string[],
  input?: string,
): { output?: Buffer; reason: string; remedy?: string } {
  // A hook in a linked work tree gets `GIT_DIR`, with which git takes any folder that it runs in for the top.
  const ownFolder = repositoryAt(cwd) === undefined ? {} : { GIT_DIR: undefined, GIT_WORK_TREE: undefined };
  const env = { ...process.env, ...ownFolder, GIT_OPTIONAL_LOCKS: "0" };
  const { status, stdout, stderr, error } = spawnSync("git", args, { cwd, input, env, maxBuffer: Infinity });
  if (error) throw new UserError("A comparison needs git, which could not be started; install it.");
  const [reason = ""] = String(stderr).split("\n");
  const [, advice] = /^\t(git .*)/m.exec(String(stderr)) ?? [];
  const remedy = advice && `git suggests \`${advice}\``;
  return { output: status === 0 ? stdout : undefined, reason: reason.replace(/^(?:fatal|error): /, ""), remedy };
}

/** Applies a patch to the files of some kinds in a folder outside any repository, and says whether it fitted. */
export function applyPatch(patch: string, folder: string, depth: number, kinds: readonly string[]): boolean {
  const args = ["apply", `-p${String(depth)}`, "--ignore-whitespace", ...kinds.map((kind) => `--include=${kind}`), "-"];
  const env = {
    ...process.env,
    GIT_DIR: undefined,
    GIT_WORK_TREE: undefined,
    GIT_CEILING_DIRECTORIES: path.dirname(folder),
  };
  return spawnSync("git", args, { cwd: folder, input: patch, env }).status === 0;
}

/** One work tree. Its answers name files by their absolute paths. */
export class Repository {
  private constructor(readonly top: string) {}

  static at(cwd: string): Repository {
    const { output, reason, remedy } = run(cwd, ["rev-parse", "--show-cdup"]);
    if (!output)
      throw new UserError(
        `A comparison needs a git repository that git can read (${reason}); ${remedy ?? "run it in one"}.`,
      );
    return new Repository(paths.posix(path.resolve(cwd, String(output).trim())));
  }

  /** For a question that a run can do without. */
  static tryAt(cwd: string): Repository | undefined {
    return repositoryAt(cwd) === undefined ? undefined : unlessRefused(() => Repository.at(cwd));
  }

  /** The answer to a question that may have none. */
  private line(...args: string[]): string | undefined {
    return run(this.top, args).output?.toString().trim();
  }

  private output(args: readonly string[], input?: string): Buffer {
    const { output, reason } = run(this.top, args, input);
    if (!output) throw new UserError(`git could not read the repository (${reason}); check it with \`git fsck\`.`);
    return output;
  }

  private records(...args: string[]): string[] {
    return String(this.output(args)).split("\0").slice(0, -1);
  }

  private fileOf(name: string): string {
    return path.posix.join(this.top, name).replace(/\/$/, "");
  }

  commitOf(revision: string): string | undefined {
    return this.line("rev-parse", "--verify", "--quiet", "--end-of-options", `${revision}^{commit}`);
  }

  /** Those of the next commit: `HEAD`, and during a merge the other side too. */
  parents(): string[] {
    return ["HEAD", "MERGE_HEAD"].flatMap((name) => this.commitOf(name) ?? []);
  }

  /** Whether a commit is `HEAD` or in its history. */
  hasCheckedOut(commit: string): boolean {
    return this.line("merge-base", "--is-ancestor", "--end-of-options", commit, "HEAD") !== undefined;
  }

  isClean(): boolean {
    return this.line("status", "--porcelain", "--untracked-files=no") === "";
  }

  knows(revision: string): boolean {
    return this.commitOf(revision) !== undefined;
  }

  sharesHistoryWith(revision: string): boolean {
    const commit = this.commitOf(revision);
    return commit !== undefined && this.line("merge-base", commit, "HEAD") !== undefined;
  }

  isShallow(): boolean {
    return this.line("rev-parse", "--is-shallow-repository") === "true";
  }

  emptyTree(): string {
    return String(this.output(["hash-object", "-t", "tree", "--stdin"], "")).trim();
  }

  /** The local and the remote ones. A remote's `HEAD` comes with the branch that it stands for. */
  branches(): Map<string, string | undefined> {
    const format = "--format=%(refname:lstrip=2) %(symref:lstrip=2)";
    const rows = (this.line("for-each-ref", format, "refs/heads", "refs/remotes") ?? "").split("\n");
    return new Map(rows.map((row) => row.trim().split(" ")).map(([name = "", target]) => [name, target]));
  }

  /** The files and folders of git's that a commit, a checkout, a rebase or a fetch writes to. */
  stateFiles(): string[] {
    const names = [
      "HEAD",
      "index",
      "logs/HEAD",
      "FETCH_HEAD",
      "packed-refs",
      "reftable",
      "refs/heads",
      "refs/remotes",
      "refs/remotes/origin",
    ];
    const found = this.line("rev-parse", ...names.flatMap((name) => ["--git-path", name])) ?? "";
    return found.split("\n").map((name) => paths.posix(path.resolve(this.top, name)));
  }

  mergeBaseOf(revision: string): string {
    const advice = (otherwise: string): string =>
      this.isShallow()
        ? "fetch the history, with `fetch-depth: 0` in GitHub Actions or `git fetch --unshallow`"
        : otherwise;
    const commit = this.commitOf(revision);
    if (!commit)
      throw new UserError(`git knows no revision ${quoted(revision)}; ${advice("check its spelling, or fetch it")}.`);
    const base = this.line("merge-base", commit, "HEAD", ...this.parents().slice(1));
    if (!base)
      throw new UserError(
        `${quoted(revision)} and HEAD have no commit in common; ${advice("name a revision that this branch started from")}.`,
      );
    return base;
  }

  /** The paths at which the tracked files may differ from a commit, or else from the index. git also lists a file whose time alone has changed. */
  differencesFrom(commit?: string): StoredEntry[] {
    const options = ["-z", "--raw", "--no-abbrev", "--no-renames"];
    const raw = String(
      this.output(commit === undefined ? ["diff-files", ...options] : ["diff-index", ...options, commit]),
    );
    return Array.from(
      raw.matchAll(/:(\d\d)\d+ \d+ (\w+) [^\0]*\0([^\0]*)\0/g),
      ([, mode = "", blob = "", name = ""]) => ({ file: this.fileOf(name), kind: KINDS[mode], blob }),
    );
  }

  /** What is tracked. `leftOut` are the files that a sparse checkout leaves out. */
  index(): { files: Set<string>; links: string[]; submodules: string[]; leftOut: Set<string> } {
    const entries = this.records("ls-files", "-z", "-t", "--stage").map((record) => ({
      file: this.fileOf(record.slice(record.indexOf("\t") + 1)),
      kind: KINDS[record.slice(2, 4)],
      isSkipped: record.startsWith("S"),
    }));
    const filesOf = (wanted: StoredEntry["kind"]): string[] =>
      entries.filter(({ kind }) => kind === wanted).map(({ file }) => file);
    return {
      files: new Set(filesOf("file")),
      links: filesOf("link"),
      submodules: filesOf("submodule"),
      leftOut: new Set(entries.filter(({ isSkipped }) => isSkipped).map(({ file }) => file)),
    };
  }

  /** The files that are tracked though a rule says to ignore them. */
  trackedDespiteRules(): string[] {
    const names = this.line("ls-files", "-z", "--cached", "--ignored", "--exclude-standard")?.split("\0") ?? [];
    return names.filter(Boolean).map((name) => this.fileOf(name));
  }

  /** The files that are neither tracked nor ignored. */
  untrackedFiles(): string[] {
    const names = this.records("ls-files", "-z", "--others", "--exclude-standard", "--exclude=node_modules");
    return names.map((name) => this.fileOf(name));
  }

  /** The outermost files and folders that are not tracked, ignored or not. */
  untrackedRoots(): string[] {
    return this.records("ls-files", "-z", "--others", "--directory").map((name) => this.fileOf(name));
  }

  textsOf(entries: readonly StoredEntry[]): string[] {
    const blobs = this.output(["cat-file", "--batch"], entries.map(({ blob }) => `${blob}\n`).join(""));
    let offset = 0;
    return entries.map(({ file }) => {
      const start = blobs.indexOf("\n", offset) + 1;
      const [, size] = / (\d+)\n$/.exec(blobs.toString("latin1", offset, start)) ?? [];
      if (size === undefined)
        throw new UserError(`git does not have the earlier text of ${file}; check the repository with \`git fsck\`.`);
      offset = start + Number(size) + 1;
      return decoded(blobs.subarray(start, offset - 1));
    });
  }
}
