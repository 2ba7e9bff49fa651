// Which commit a change starts from, by what the CI service says of the run, or else by the default branch.
import { UserError } from "../input.js";
import { triggerOf, type Environment, type Trigger } from "./ci-services.js";
import type { Repository } from "./git.js";

export interface Base {
  /** A commit, or the empty tree. */
  readonly id: string;
  /** As the summary calls it. */
  readonly name: string;
}

const USUAL_BRANCHES = ["main", "master", "trunk"];

function defaultBranchOf(repository: Repository, named: string | undefined): string | undefined {
  const told = named ? [`origin/${named}`, named] : [];
  const usual = [...USUAL_BRANCHES.map((name) => `origin/${name}`), ...USUAL_BRANCHES];
  const branches = repository.branches();
  const remoteHead = branches.get("origin/HEAD") ?? [...branches].find(([name]) => name.endsWith("/HEAD"))?.[1];
  return [...told, remoteHead, ...usual].find((name) => name && branches.has(name));
}

const mergeBaseWith = (revision: string, repository: Repository): Base => ({
  id: repository.mergeBaseOf(revision),
  name: revision.replace(/^([\da-f]{10})[\da-f]{30,}$/, "$1"),
});

const emptyBaseOf = (repository: Repository): Base => ({ id: repository.emptyTree(), name: "an empty repository" });

export function baseOfChange(repository: Repository, env: Environment = process.env): Base {
  const trigger = triggerOf(env);
  const targets = trigger?.targets?.filter((each): each is string => Boolean(each)) ?? [];
  const target = targets.find((each) => repository.knows(each)) ?? targets[0];
  if (target !== undefined) return baseOfRequest(target, trigger?.head, repository);
  const base = baseOfBranch(trigger ?? {}, repository);
  // An editor or an agent may set `CI` too, and has changes that are not committed.
  const isInCi = (): boolean => trigger !== undefined || (Boolean(env.CI) && repository.isClean());
  return base.id === repository.commitOf("HEAD") && isInCi() ? baseBeforeHead(trigger?.lastChecked, repository) : base;
}

function baseOfRequest(target: string, head: string | undefined, repository: Repository): Base {
  const base = mergeBaseWith(target, repository);
  if (
    base.id === repository.commitOf("HEAD") &&
    (head === undefined ? repository.isClean() : !repository.hasCheckedOut(head))
  )
    throw new UserError(
      `What is checked out is the pull request's target ${base.name}, so there is nothing to compare; check out the pull request's head.`,
    );
  return base;
}

/** A commit that is compared with itself would always pass. */
function baseBeforeHead(lastChecked: string | undefined, repository: Repository): Base {
  const isEarlier = (commit: string): boolean =>
    repository.hasCheckedOut(commit) && repository.commitOf(commit) !== repository.commitOf("HEAD");
  if (lastChecked && isEarlier(lastChecked)) return mergeBaseWith(lastChecked, repository);
  return repository.knows("HEAD~1") || repository.isShallow()
    ? mergeBaseWith("HEAD~1", repository)
    : emptyBaseOf(repository);
}

function baseOfBranch({ push, defaultBranch }: Trigger, repository: Repository): Base {
  const branch = defaultBranchOf(repository, defaultBranch);
  if (push) {
    // A first push has only zeros here. A forced one names a commit that the branch, and so the clone, no longer has.
    const isFirst = /^0+$/.test(push.before);
    const isOnDefault =
      push.branch !== undefined && push.branch === (defaultBranch ?? branch?.replace(/^origin\//, ""));
    const isGone = isFirst || (!repository.isShallow() && !repository.sharesHistoryWith(push.before));
    if (!isGone && (!push.isForced || isOnDefault)) return mergeBaseWith(push.before, repository);
    if (isOnDefault) return emptyBaseOf(repository);
  }
  if (!repository.knows("HEAD")) return emptyBaseOf(repository);
  if (branch !== undefined) return mergeBaseWith(branch, repository);
  const advice = repository.isShallow()
    ? "fetch the history, with `fetch-depth: 0` in GitHub Actions"
    : "name the base with --since";
  throw new UserError(`--changed found no default branch to compare with; ${advice}.`);
}
