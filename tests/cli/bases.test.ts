import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { COMMAND, Folder, SIZE } from "../support/folder.ts";
import { committed, gistOf, GROWN, WHOLE } from "../support/history.ts";

const gap = (name) => ({ [`${name}.ts`]: `export function ${name}(x: 1 | 2) { switch (x) { case 1: } }` });
const ZEROS = "0".repeat(40);

describe("--changed", () => {
  /** Each commit adds a gap: `first` and `second` on main, then `develop`, then `one` and `two` on topic. */
  function history() {
    const folder = new Folder({ ".gitignore": "node_modules" });
    const ids = {};
    for (const [name, branch] of [["first"], ["second"], ["develop", "develop"], ["one", "topic"], ["two"]]) {
      if (branch) folder.git("switch", "-c", branch);
      folder.write(gap(name));
      ids[name] = folder.commit().git("rev-parse", "HEAD").trim();
    }
    for (const branch of ["main", "develop"]) folder.git("update-ref", `refs/remotes/origin/${branch}`, branch);
    const told = (env = {}, payload = {}) => {
      folder.write({
        "node_modules/event.json": JSON.stringify({ repository: { default_branch: "main" }, ...payload }),
      });
      folder.env = { ...folder.env, GITHUB_EVENT_PATH: folder.path("node_modules/event.json"), ...env };
      const names = folder.command("--changed").map((row) => row.split(".")[0]);
      for (const name of Object.keys(env)) folder.env[name] = undefined;
      return names.join(" ");
    };
    return { folder, ids, told };
  }

  test("takes the base of each of GitHub's events", () => {
    const { folder, ids, told } = history();
    const on = (name, payload, env) => told({ GITHUB_ACTIONS: "true", GITHUB_EVENT_NAME: name, ...env }, payload);
    const ref = "refs/heads/topic";
    expect(on("pull_request", {}, { GITHUB_BASE_REF: "develop" })).toBe("one two");
    expect(on("merge_group", { merge_group: { base_sha: ids.one } })).toBe("two");
    expect(on("push", { ref, before: ids.one })).toBe("two");
    expect(on("push", { ref, before: ZEROS })).toBe("develop one two");
    expect(on("push", { ref, before: "1".repeat(40), forced: true })).toBe("develop one two");
    expect(on("workflow_dispatch", {})).toBe("develop one two");
    folder.git("switch", "main");
    const onMain = (payload) => on("push", { ref: "refs/heads/main", ...payload });
    expect(onMain({ before: ids.first })).toBe("second");
    expect(onMain({ before: ZEROS })).toBe("first second");
    expect(onMain({ before: "1".repeat(40), forced: true })).toBe("first second");
  });

  test("takes the base of each of GitLab's pipelines", () => {
    const { ids, told } = history();
    const on = (env) => told({ GITLAB_CI: "true", CI_DEFAULT_BRANCH: "main", CI_COMMIT_BRANCH: "topic", ...env });
    const request = { CI_COMMIT_BEFORE_SHA: ZEROS, CI_MERGE_REQUEST_DIFF_BASE_SHA: ids.develop };
    expect(on({ ...request, CI_MERGE_REQUEST_TARGET_BRANCH_SHA: "" })).toBe("one two");
    expect(on({ CI_COMMIT_BEFORE_SHA: ids.one })).toBe("two");
    expect(on({ CI_COMMIT_BEFORE_SHA: ZEROS })).toBe("develop one two");
    expect(on({ CI_COMMIT_BEFORE_SHA: "1".repeat(40) })).toBe("develop one two");
  });

  test.for([
    { JENKINS_URL: "x", CHANGE_TARGET: "develop" },
    { TF_BUILD: "True", SYSTEM_PULLREQUEST_TARGETBRANCH: "refs/heads/develop" },
    { BUILDKITE: "true", BUILDKITE_PULL_REQUEST_BASE_BRANCH: "develop" },
    { BITBUCKET_BUILD_NUMBER: "1", BITBUCKET_PR_DESTINATION_BRANCH: "develop" },
    { TRAVIS: "true", TRAVIS_BRANCH: "develop", TRAVIS_PULL_REQUEST_BRANCH: "topic" },
  ])("with %j, a pull request is compared with its own target", (env) => {
    expect(history().told(env)).toBe("one two");
  });

  test("in CI, a commit is never compared with itself", () => {
    const { folder, told } = history();
    folder.git("switch", "main");
    const child = {
      GITLAB_CI: "true",
      CI_PIPELINE_SOURCE: "parent_pipeline",
      CI_COMMIT_BEFORE_SHA: ZEROS,
      CI_COMMIT_BRANCH: "main",
    };
    const pushes = [{ JENKINS_URL: "x" }, { CIRCLECI: "true" }, { BUILDKITE: "true" }, { CI: "true" }, child];
    expect([told(), ...pushes.map((env) => told(env))]).toEqual(["", ...pushes.map(() => "second")]);
    folder.env = { GITHUB_ACTIONS: "true", GITHUB_EVENT_NAME: "pull_request_target", GITHUB_BASE_REF: "main" };
    expect(folder.run("--changed")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("check out the pull request's head"),
    });
  });

  test("elsewhere it takes the remote's default branch, or else a usual one, and says which", () => {
    const { folder, told } = history();
    expect(told()).toBe("develop one two");
    folder.git("symbolic-ref", "refs/remotes/origin/HEAD", "refs/remotes/origin/develop");
    expect(told()).toBe("one two");
    expect(folder.run("--changed").stdout).toContain("The base is origin/develop.");
    for (const ref of ["remotes/origin/HEAD", "remotes/origin/main", "heads/main"])
      folder.git("update-ref", "--no-deref", "-d", `refs/${ref}`);
    expect(folder.run("--changed")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("name the base with --since"),
    });
  });

  test("a shallow clone is no pass", () => {
    const { folder, ids } = history();
    folder.write({
      ".git/shallow": `${ids.two}\n`,
      "node_modules/event.json": JSON.stringify({ before: ids.one, ref: "refs/heads/topic" }),
    });
    folder.env = {
      GITHUB_ACTIONS: "true",
      GITHUB_EVENT_NAME: "push",
      GITHUB_BASE_REF: "",
      GITHUB_EVENT_PATH: folder.path("node_modules/event.json"),
    };
    expect(folder.run("--changed")).toMatchObject({ status: 2, stderr: expect.stringContaining("fetch-depth: 0") });
  });
});

describe("--staged", () => {
  const staged = (folder) =>
    ["native", "classic"].map((name) => gistOf(folder.command("--staged", "--compiler", name)).join());
  const BROKEN = Array(2).fill('price.ts 001 Missing: "xl"');

  test("judges the index, whatever the work tree has", () => {
    const folder = committed({ "price.ts": WHOLE });
    folder.write({ "size.ts": GROWN, ...gap("untracked") });
    expect(staged(folder)).toEqual(["", ""]);
    folder.git("add", "size.ts");
    for (const unstaged of [
      { "price.ts": WHOLE.replace('case "l":', 'case "l": case "xl":') },
      { "size.ts": SIZE },
      { "price.ts": null, "tsconfig.json": "{" },
    ]) {
      folder.write(unstaged);
      expect(staged(folder)).toEqual(BROKEN);
    }
  });

  test("takes the baseline from the index too", () => {
    const folder = committed({ "price.ts": WHOLE });
    folder.write({ "size.ts": GROWN });
    folder.git("add", "-A");
    folder.run("baseline");
    expect(staged(folder), "a baseline that is not staged").toEqual(BROKEN);
    folder.git("add", "-A");
    for (const unstaged of ["{", null]) {
      folder.write({ "exhaustion-baseline.json": unstaged });
      expect(folder.run("--staged")).toMatchObject({ status: 0, stdout: expect.stringContaining("1 accepted") });
    }

    folder.git("commit", "-m", "Accept");
    folder.write({ "size.ts": GROWN.replace(";", ' | "xxl";') });
    folder.git("add", "size.ts");
    folder.run("baseline");
    expect(staged(folder), "an entry that is not staged").toEqual(Array(2).fill('price.ts 001 Missing: "xxl"'));
  });

  test("works on a first commit", () => {
    const folder = new Folder({ ".gitignore": "node_modules", "size.ts": GROWN, "price.ts": WHOLE });
    folder.git("init");
    folder.git("add", "-A");
    expect(staged(folder)).toEqual(BROKEN);
  });

  test("works during a merge", () => {
    const folder = committed({ "note.txt": "" });
    folder.git("switch", "-c", "topic");
    folder.write({ "price.ts": WHOLE, "note.txt": "topic" });
    folder.commit().git("switch", "main");
    folder.write({ "size.ts": GROWN, "note.txt": "main" });
    folder.commit().git("merge", "topic");
    expect(staged(folder)).toEqual(BROKEN);
  });

  test("works in a hook of a linked work tree that changes its folder, and with commit -a", () => {
    const folder = committed({
      "size.ts": "",
      "app/size.ts": SIZE,
      "app/price.ts": WHOLE,
      ".gitignore": "node_modules\nlinked",
    });
    folder.write({
      ".git/hooks/pre-commit": `#!/bin/sh\ncd app && exec "${process.execPath}" "${COMMAND}" --staged --format compact`,
    });
    fs.chmodSync(folder.path(".git/hooks/pre-commit"), 0o755);
    folder.git("worktree", "add", "linked");
    for (const tree of [".", "linked"]) {
      folder.write({ [`${tree}/app/size.ts`]: GROWN });
      const args = ["-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-am", "Grow"];
      const { status, stderr } = spawnSync("git", args, { cwd: folder.path(tree), encoding: "utf8" });
      expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(/^price.ts.*Missing: "xl"/) });
    }
  });

  test("shows git's own reason when git refuses", () => {
    const folder = committed({});
    folder.env = {
      GIT_TEST_ASSUME_DIFFERENT_OWNER: "1",
      GIT_CONFIG_GLOBAL: "/dev/null",
      GIT_CONFIG_NOSYSTEM: "1",
    };
    expect(folder.run("--staged")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/dubious ownership.*safe\.directory/),
    });
  });
});
