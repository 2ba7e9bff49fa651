// npm run setups -- [part of a name]. Tries each supported set-up; the manual claims only what this runs.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { Consumer, REPOSITORY, run } from "./consumer.js";
import { FRAMEWORKS } from "./frameworks.js";
import { consumer, inPnpm, newFolder, onLaterNode, pinned, root, TARBALL } from "./install.js";
import * as manual from "./manual.js";
import { RUNTIMES } from "./runtimes.js";
import { ALL, BASIC, extra, LIBRARIES, lint } from "./sources.js";
import { UNTRACKED } from "./untracked.js";

const once = (make) => {
  let made;
  return () => (made ??= make());
};
const full = once(() =>
  consumer({
    ...pinned(...LIBRARIES, "@types/react", "typescript-eslint", "@typescript/native"),
    jiti: "2.6.1",
    svelte: "5",
    "svelte-eslint-parser": "1.13.0",
    "vue-eslint-parser": "10.5.1",
  }),
);
const typed = (parserOptions) =>
  manual.extended(manual.existing, JSON.stringify({ files: ["src/**"], languageOptions: { parserOptions } }));
const everything = (config, line) => lint(full(), { sources: ALL, config, line });
const expected = once(() => everything(typed({ projectService: true })));
const sameMessages = (reports) =>
  assert.deepEqual(
    reports,
    expected().filter((report) => report.split(":")[0] in BASIC),
  );
const inEveryHost = (project, options) =>
  ["npx eslint", "npx oxlint src", manual.firstRun].forEach((line) =>
    sameMessages(lint(project, { ...options, line })),
  );

const rewritten = (change, rename = (name) => name) =>
  Object.fromEntries(
    Object.entries(BASIC).map(([name, text]) => [name.includes("/") ? rename(name) : name, change(text)]),
  );
const FROM_GIT = `npm install --save-dev git+file://${REPOSITORY}`;
const ON_7 = { typescript: "7.1.2", ...pinned("oxlint") };

const SETUPS = {
  "tarball, npm: every host, the baseline and the CI step"() {
    const project = consumer(pinned("oxlint"));
    inEveryHost(project);
    // Every file is new to this commit.
    project.run("git init -q");
    project.run("git -c user.name=setup -c user.email=setup@example.com commit -q --allow-empty -m Start");
    project.run("git update-ref refs/remotes/origin/main HEAD");
    assert.match(project.run(manual.ciStep, [1]).stdout, /^::error file=src\//m);
    project.run(manual.baseline);
    for (const line of [manual.ciStep, "npx eslint --max-warnings 0"]) project.run(line);
  },
  "tarball, pnpm": () => sameMessages(lint(consumer({}, { pnpm: true }))),
  "TypeScript 7.1, npm: every host, and another rule"() {
    const project = consumer(ON_7);
    inEveryHost(project);
    const config = manual.extended(manual.whole, '{ rules: { "no-debugger": "error" } }');
    project.write({ "eslint.config.js": config, "other.ts": "debugger;" });
    assert.match(project.run("npx eslint other.ts", [1]).stdout, /no-debugger/);
  },
  "TypeScript 7.1, pnpm: every host": () => inEveryHost(consumer(ON_7, { pnpm: true })),
  "git URL, npm": () => lint(consumer({}, { install: FROM_GIT })),
  "git URL, pnpm": () => lint(consumer({}, { pnpm: true, install: `${FROM_GIT} --dangerously-allow-all-builds` })),
  "git URL without scripts"() {
    const { stderr } = consumer({}, { install: `${FROM_GIT} --ignore-scripts` }).run(
      `${manual.firstRun} --version`,
      [0, 2],
    );
    assert.match(stderr, /^$|^eslint-plugin-exhaustion was installed without being built;.*\n$/);
  },
  "npm pack in a fresh clone"() {
    const clone = newFolder();
    run(root, `git clone --quiet "${REPOSITORY}" "${clone}"`);
    run(clone, "npm pack");
    assert.match(run(clone, `tar -tzf ${TARBALL}`).stdout, /dist\/index\.cjs/);
  },
  "the recipes for GitHub's code scanning and for GitLab"() {
    const project = consumer();
    const { length } = lint(project, { line: manual.firstRun });
    project.write({ ".gitlab-ci.yml": manual.gitlabJob, ".gitignore": "node_modules" });
    project.run("git init -q && git add -A");
    project.run(manual.codeScanning, [1]);
    assert.equal(JSON.parse(project.read("exhaustion.sarif")).runs[0].results.length, length);
    // It validates the job against GitLab's schema, and runs it.
    project.run(onLaterNode("gitlab-ci-local@4", "gitlab-ci-local --force-shell-executor"), [1]);
    assert.equal(JSON.parse(project.read("exhaustion.json")).length, length);
  },
  "a pnpm workspace"() {
    const project = consumer({}, { pnpm: true });
    project.write({ "pnpm-workspace.yaml": "packages: [packages/*]" });
    for (const name of ["one", "two"])
      new Consumer(path.join(project.folder, "packages", name), { "package.json": "{}" }).reset({
        sources: extra("view.tsx"),
      });
    const [first, second] = manual.monorepo.map((line) => project.run(inPnpm(line), [1]).stdout);
    assert.match(first, /packages\/one\/src\/view.tsx[^]*packages\/two\/src\/view.tsx/);
    assert.equal(second, first);
  },
  "beside typescript-eslint, projectService": expected,
  "beside typescript-eslint, project": () => assert.deepEqual(everything(typed({ project: true })), expected()),
  "beside typescript-eslint, no typed linting": () => assert.deepEqual(everything(manual.existing), expected()),
  "typescript-eslint's native backend": () => assert.deepEqual(everything(manual.nativeBackend), expected()),
  "two threads": () => sameMessages(lint(full(), { line: "npx eslint --concurrency 2" })),
  "files outside every tsconfig.json, and none at all"() {
    const files = {
      "eslint.config.js": manual.whole,
      "dist/built.d.ts": "export {};",
      "vitest.config.ts": "export default {};",
    };
    for (const include of [["src/shop.ts"], null]) lint(full(), { sources: extra("view.tsx"), files, include });
  },
  "a CommonJS config": () => lint(full(), { config: manual.commonJs, name: "eslint.config.cjs" }),
  "eslint.config.ts, type-checked"() {
    for (const config of [manual.components, manual.existing]) {
      lint(full(), { config, name: "eslint.config.ts" });
      full().run(
        "node node_modules/typescript/bin/tsc --ignoreConfig --noEmit --strict --skipLibCheck --module nodenext eslint.config.ts",
      );
    }
  },
  "Vue, Svelte and JSDoc"() {
    const strictSvelte = '{ files: ["**/Chain.svelte"], rules: exhaustion.configs.strict[0].rules }';
    const javascript = '{ ...exhaustion.configs.recommended[0], files: ["src/**/*.js"] }';
    const sources = extra("view.tsx", "Badge.vue", "Badge.svelte", "Chain.svelte", "documented.js");
    lint(full(), {
      sources,
      config: manual.extended(manual.components, strictSvelte, javascript),
      compilerOptions: { allowJs: true },
    });
  },
  "strictNullChecks off": () => lint(full(), { sources: extra("loose.ts"), compilerOptions: { strict: false } }),
  "BOM, CRLF, tabs and non-ASCII names"() {
    sameMessages(lint(full(), { sources: rewritten((text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`) }));
    lint(full(), {
      sources: rewritten(
        (text) => text.replaceAll("  ", "\t"),
        (name) => `größe 文 ${name}`,
      ),
    });
  },
  "ESLint 8.57 with .eslintrc, TypeScript 5.9": () =>
    sameMessages(
      lint(consumer({ eslint: "8.57.1", typescript: "5.9" }), {
        config: manual.eslintrc,
        name: ".eslintrc.json",
        line: "npx eslint src",
      }),
    ),
  "ESLint 9.22, TypeScript 5.4"() {
    const project = consumer({ eslint: "9.22.0", typescript: "5.4.2" });
    for (const line of ["npx eslint", manual.firstRun]) sameMessages(lint(project, { line }));
  },
  "ESLint 9.39, TypeScript 5.9": () => sameMessages(lint(consumer({ eslint: "9.39", typescript: "5.9" }))),
  "ESLint 10.0": () => sameMessages(lint(consumer({ eslint: "10.0.0" }))),
  "ESLint's SARIF formatter"() {
    const project = consumer({ "@microsoft/eslint-formatter-sarif": "3.1.0" });
    const { length } = lint(project);
    assert.equal(
      JSON.parse(project.run("npx eslint --format @microsoft/eslint-formatter-sarif src", [1]).stdout).runs[0].results
        .length,
      length,
    );
  },
  ...FRAMEWORKS,
  ...RUNTIMES,
  ...UNTRACKED,
};

for (const [name, setup] of Object.entries(SETUPS)) {
  if (!new RegExp(process.argv[2] ?? "").test(name)) continue;
  try {
    setup();
    console.log(`ok      ${name}`);
  } catch (error) {
    console.log(`FAILED  ${name}\n${error.message}`);
    process.exitCode = 1;
  }
}
fs.rmSync(root, { recursive: true });
