// Which commit a change starts from, by what the CI service says of the run, or else by the default branch.
import { isRecord, jsonOf, readText, UserError } from "../input.js";
import type { Repository } from "./git.js";

export interface Base {
  /** A commit, or the empty tree. */
  readonly id: string;
  /** As the summary calls it. */
  readonly name: string;
}

/** What a CI service tells. */
interface Trigger {
  /** The revisions that a pull request or a merge queue may be merged into, the best first. */
  readonly targets?: readonly (string | undefined)[];
  readonly push?: { readonly before: string; readonly isForced: boolean; readonly branch: string | undefined };
  readonly defaultBranch?: string;
}

type Environment = Readonly<Record<string, string | undefined>>;

function textAt(payload: unknown, ...keys: string[]): string | undefined {
  const value = keys.reduce((outer, key) => (isRecord(outer) ? outer[key] : undefined), payload);
  return typeof value === "string" && value !== "" ? value : undefined;
}

const remoteBranch = (name: string | undefined): string | undefined => (name ? `origin/${name}` : undefined);

function triggerOnGithub(env: Environment): Trigger {
  const payload = env.GITHUB_EVENT_PATH ? jsonOf(readText(env.GITHUB_EVENT_PATH)) : undefined;
  const defaultBranch = textAt(payload, "repository", "default_branch");
  const [queued, before] = [textAt(payload, "merge_group", "base_sha"), textAt(payload, "before")];
  if (env.GITHUB_BASE_REF)
    return { targets: [remoteBranch(env.GITHUB_BASE_REF), textAt(payload, "pull_request", "base", "sha")] };
  if (queued) return { targets: [queued] };
  if (env.GITHUB_EVENT_NAME !== "push" || before === undefined) return { defaultBranch };
  const branch = /^refs\/heads\/(.*)/.exec(textAt(payload, "ref") ?? env.GITHUB_REF ?? "")?.[1];
  return { defaultBranch, push: { before, branch, isForced: isRecord(payload) && payload.forced === true } };
}

function triggerOnGitlab(env: Environment): Trigger {
  const { CI_DEFAULT_BRANCH: defaultBranch, CI_COMMIT_BEFORE_SHA: before, CI_COMMIT_BRANCH: branch } = env;
  // The first is set only where the pipeline runs on the merged result.
  const targets = [
    env.CI_MERGE_REQUEST_TARGET_BRANCH_SHA,
    env.CI_MERGE_REQUEST_DIFF_BASE_SHA,
    remoteBranch(env.CI_MERGE_REQUEST_TARGET_BRANCH_NAME),
  ];
  if (targets.some(Boolean)) return { targets };
  const isPush = before && (env.CI_PIPELINE_SOURCE ?? "push") === "push";
  return { defaultBranch, push: isPush ? { before, branch, isForced: false } : undefined };
}

function triggerOf(env: Environment): Trigger {
  if (env.GITHUB_ACTIONS) return triggerOnGithub(env);
  return env.GITLAB_CI ? triggerOnGitlab(env) : {};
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

export function baseOfChange(repository: Repository, env: Environment = process.env): Base {
  const { targets = [], push, defaultBranch } = triggerOf(env);
  const given = targets.filter((each): each is string => Boolean(each));
  const target = given.find((each) => repository.knows(each)) ?? given[0];
  if (target !== undefined) return mergeBaseWith(target, repository);

  const branch = defaultBranchOf(repository, defaultBranch);
  if (push) {
    // A first push has only zeros here. A forced one names a commit that the branch, and so the clone, no longer has.
    const isFirst = /^0+$/.test(push.before);
    const isOnDefault =
      push.branch !== undefined && push.branch === (defaultBranch ?? branch?.replace(/^origin\//, ""));
    const isGone = isFirst || (!repository.isShallow() && !repository.sharesHistoryWith(push.before));
    if (!isGone && (!push.isForced || isOnDefault)) return mergeBaseWith(push.before, repository);
    if (isOnDefault) return { id: repository.emptyTree(), name: "an empty repository" };
  }
  if (!repository.knows("HEAD")) return { id: repository.emptyTree(), name: "an empty repository" };
  if (branch !== undefined) return mergeBaseWith(branch, repository);
  const advice = repository.isShallow()
    ? "fetch the history, with `fetch-depth: 0` in GitHub Actions"
    : "name the base with --since";
  throw new UserError(`--changed found no default branch to compare with; ${advice}.`);
}
