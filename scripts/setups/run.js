// npm run setups -- [part of a name]. Tries each supported set-up; the peer ranges claim only what this runs.
import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { CASES, markedFiles } from "../../tests/support/marks.js";
import * as configs from "./configs.js";
import { Consumer, readJson, REPOSITORY, run } from "./consumer.js";

const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "exhaustion-setups-")));
const tarball = path.join(root, run(REPOSITORY, "npm", ["pack", "--silent", "--pack-destination", root]).trim());
const { devDependencies: versions } = readJson("package.json");

const filesIn = (folder, names) =>
  Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]));
const extra = (...names) => ({ ...filesIn(CASES, ["shop.ts"]), ...filesIn(path.join(CASES, "../setups"), names) });
const ALL = filesIn(CASES, ["shop.ts", "barrel.ts", ...markedFiles()]);
const isBasic = (name) =>
  !name.includes("/") || /^statements\/(?!strict)|^patterns|flow|dropped|positional|neverthrow/.test(name);
const BASIC = filesIn(CASES, Object.keys(ALL).filter(isBasic));

const LIBRARIES = [
  ...new Set(
    Object.values(ALL).flatMap((text) =>
      [...text.matchAll(/from "(@[\w-]+\/[\w-]+|\w[\w.-]*)/g)].map(([, name]) => name),
    ),
  ),
];
const pinned = (...names) => Object.fromEntries(names.map((name) => [name, versions[name]]));
const BASE = {
  "eslint-plugin-exhaustion": `file:${tarball}`,
  ...pinned("eslint", "typescript", "ts-pattern", "neverthrow", "oxide.ts"),
};

let count = 0;
const consumer = (dependencies, install) =>
  new Consumer(path.join(root, String(++count)), { ...BASE, ...dependencies }, install);
const basic = (project, options) => project.lint({ sources: BASIC, config: configs.whole, ...options });

let shared;
const full = () =>
  (shared ??= consumer({
    ...pinned(...LIBRARIES, "typescript-eslint"),
    "@typescript/native": "npm:typescript@7.1.2",
    jiti: "2.6.1",
    svelte: "5",
    "svelte-eslint-parser": "1.13.0",
    "vue-eslint-parser": "10.5.1",
  }));
const everything = (parserOptions, flags) =>
  full().lint({ sources: ALL, config: configs.besideTypescriptEslint(parserOptions), flags });
let classic;
const expected = () => (classic ??= everything({ projectService: true }));
const sameMessages = (reports) =>
  assert.deepEqual(
    reports,
    expected().filter((report) => isBasic(report.split(":")[0])),
  );

function withNode(version) {
  const project = consumer({ node: version });
  const node = path.join(project.folder, "node_modules/node/bin/node");
  assert.equal(run(project.folder, node, ["--version"]).trim(), `v${version}`);
  basic(project, { node });
  basic(project, { node, config: configs.commonJs, configName: "eslint.config.cjs" });
}

const rewritten = (change, rename = (name) => name) =>
  Object.fromEntries(
    Object.entries(BASIC).map(([name, text]) => [name.includes("/") ? rename(name) : name, change(text)]),
  );
const pnpm = ["npx", "--yes", "pnpm@10", "install"];

const SETUPS = {
  "tarball, npm, the presets as the whole config": () => sameMessages(basic(consumer({}))),
  "tarball, pnpm": () => sameMessages(basic(consumer({}, pnpm))),
  "git URL, npm": () => basic(consumer({ "eslint-plugin-exhaustion": `git+file://${REPOSITORY}` })),
  "git URL, pnpm": () =>
    basic(
      consumer({ "eslint-plugin-exhaustion": `git+file://${REPOSITORY}` }, [...pnpm, "--dangerously-allow-all-builds"]),
    ),
  "beside typescript-eslint, projectService": expected,
  "beside typescript-eslint, project": () => assert.deepEqual(everything({ project: true }), expected()),
  "TypeScript 7.1, native": () =>
    assert.deepEqual(everything({ projectService: { EXPERIMENTAL_backend: "tsgo" } }), expected()),
  "two threads": () => assert.deepEqual(everything({ projectService: true }, ["--concurrency", "2"]), expected()),
  "a CommonJS config": () => basic(full(), { config: configs.commonJs, configName: "eslint.config.cjs" }),
  "eslint.config.ts, type-checked": () => {
    for (const config of [configs.whole, configs.besideTypescriptEslint({ projectService: true })]) {
      basic(full(), { config, configName: "eslint.config.ts" });
      const flags = ["--ignoreConfig", "--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext"];
      run(full().folder, process.execPath, ["node_modules/typescript/bin/tsc", ...flags, "eslint.config.ts"]);
    }
  },
  "tsx, vue, svelte and JSDoc": () =>
    full().lint({
      sources: extra("view.tsx", "Badge.vue", "Badge.svelte", "documented.js"),
      config: configs.otherFiles,
      compilerOptions: { jsx: "preserve", allowJs: true },
    }),
  "strictNullChecks off": () => basic(full(), { sources: extra("loose.ts"), compilerOptions: { strict: false } }),
  "BOM, CRLF, tabs and non-ASCII names": () => {
    sameMessages(basic(full(), { sources: rewritten((text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`) }));
    basic(full(), {
      sources: rewritten(
        (text) => text.replaceAll("  ", "\t"),
        (name) => `größe 文 ${name}`,
      ),
    });
  },
  "ESLint 9.22, TypeScript 5.4": () => sameMessages(basic(consumer({ eslint: "9.22.0", typescript: "5.4.2" }))),
  "ESLint 9.39, TypeScript 5.9": () => sameMessages(basic(consumer({ eslint: "9.39", typescript: "5.9" }))),
  "ESLint 10.0": () => sameMessages(basic(consumer({ eslint: "10.0.0" }))),
  "Node 20.19": () => withNode("20.19.0"),
  "Node 22.13": () => withNode("22.13.0"),
  SARIF: () => {
    const project = consumer({ "@microsoft/eslint-formatter-sarif": "3.1.0" });
    const { length } = basic(project);
    const args = ["node_modules/eslint/bin/eslint.js", "--format", "@microsoft/eslint-formatter-sarif", "src"];
    assert.equal(JSON.parse(run(project.folder, process.execPath, args, [1])).runs[0].results.length, length);
  },
};

for (const [name, setup] of Object.entries(SETUPS)) {
  if (!name.includes(process.argv[2] ?? "")) continue;
  try {
    setup();
    console.log(`ok      ${name}`);
  } catch (error) {
    console.log(`FAILED  ${name}\n${error.message}`);
    process.exitCode = 1;
  }
}
fs.rmSync(root, { recursive: true });
