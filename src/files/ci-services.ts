// What each CI service says of a run, in its own variables.
import { isRecord, jsonOf, readText } from "../input.js";

/** What a CI service tells. */
export interface Trigger {
  /** The revisions that a pull request or a merge queue may be merged into, the best first. */
  readonly targets?: readonly (string | undefined)[];
  /** The commit that a pull request proposes. */
  readonly head?: string;
  readonly push?: { readonly before: string; readonly isForced: boolean; readonly branch: string | undefined };
  /** The commit that the last run on this branch had. */
  readonly lastChecked?: string;
  readonly defaultBranch?: string;
}

export type Environment = Readonly<Record<string, string | undefined>>;

function textAt(payload: unknown, ...keys: string[]): string | undefined {
  const value = keys.reduce((outer, key) => (isRecord(outer) ? outer[key] : undefined), payload);
  return typeof value === "string" && value !== "" ? value : undefined;
}

const remoteBranch = (name: string | undefined): string | undefined =>
  name ? `origin/${name.replace(/^refs\/heads\//, "")}` : undefined;

function triggerOnGithub(env: Environment): Trigger {
  const payload = env.GITHUB_EVENT_PATH ? jsonOf(readText(env.GITHUB_EVENT_PATH)) : undefined;
  const defaultBranch = textAt(payload, "repository", "default_branch");
  const queued = textAt(payload, "merge_group", "base_sha");
  const before = textAt(payload, "before");
  if (env.GITHUB_BASE_REF)
    return {
      targets: [remoteBranch(env.GITHUB_BASE_REF), textAt(payload, "pull_request", "base", "sha")],
      head: textAt(payload, "pull_request", "head", "sha"),
    };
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
  // A child pipeline inherits the commit before, or else has zeros there, which do not mean a first push.
  const isPush = before && ((env.CI_PIPELINE_SOURCE ?? "push") === "push" || !/^0+$/.test(before));
  return { defaultBranch, push: isPush ? { before, branch, isForced: false } : undefined };
}

interface Service {
  /** A variable that only this service sets. */
  readonly mark: string;
  /** Those that may name a pull request's target branch. */
  readonly targets?: readonly string[];
  /** If they are set for a push too, this one is set for a pull request alone. */
  readonly request?: string;
  readonly before?: string;
  readonly defaultBranch?: string;
}

const SERVICES: readonly Service[] = [
  {
    mark: "JENKINS_URL",
    targets: ["CHANGE_TARGET", "ghprbTargetBranch", "gitlabTargetBranch"],
    before: "GIT_PREVIOUS_SUCCESSFUL_COMMIT",
  },
  { mark: "TF_BUILD", targets: ["SYSTEM_PULLREQUEST_TARGETBRANCH"] },
  { mark: "BUILD_BUILDURI", targets: ["SYSTEM_PULLREQUEST_TARGETBRANCH"] },
  {
    mark: "BUILDKITE",
    targets: ["BUILDKITE_PULL_REQUEST_BASE_BRANCH"],
    defaultBranch: "BUILDKITE_PIPELINE_DEFAULT_BRANCH",
  },
  { mark: "BITBUCKET_BUILD_NUMBER", targets: ["BITBUCKET_PR_DESTINATION_BRANCH"] },
  // It does not tell a pull request's target.
  { mark: "CIRCLECI" },
  { mark: "TRAVIS", targets: ["TRAVIS_BRANCH"], request: "TRAVIS_PULL_REQUEST_BRANCH" },
  { mark: "DRONE", targets: ["DRONE_TARGET_BRANCH"], request: "DRONE_PULL_REQUEST", before: "DRONE_COMMIT_BEFORE" },
  { mark: "CI_PIPELINE_EVENT", targets: ["CI_COMMIT_TARGET_BRANCH"] },
  { mark: "SEMAPHORE", targets: ["SEMAPHORE_GIT_BRANCH"], request: "SEMAPHORE_GIT_PR_NUMBER" },
  { mark: "APPVEYOR", targets: ["APPVEYOR_REPO_BRANCH"], request: "APPVEYOR_PULL_REQUEST_NUMBER" },
  { mark: "BITRISE_IO", targets: ["BITRISEIO_GIT_BRANCH_DEST"] },
  { mark: "CF_BUILD_ID", targets: ["CF_PULL_REQUEST_TARGET"] },
  { mark: "TEAMCITY_VERSION" },
  { mark: "CODEBUILD_BUILD_ID" },
];

/** There is none outside the services that we know. */
export function triggerOf(env: Environment): Trigger | undefined {
  if (env.GITHUB_ACTIONS) return triggerOnGithub(env);
  if (env.GITLAB_CI) return triggerOnGitlab(env);
  const service = SERVICES.find(({ mark }) => env[mark]);
  if (!service) return undefined;
  const valueOf = (name: string | undefined): string | undefined => name && env[name];
  const isRequest = service.request === undefined || valueOf(service.request);
  const targets = isRequest ? service.targets?.flatMap((name) => [remoteBranch(env[name]), env[name]]) : [];
  return { targets, lastChecked: valueOf(service.before), defaultBranch: valueOf(service.defaultBranch) };
}
