// Versions of Node, other runtimes, Yarn's Plug'n'Play, and nightlies of TypeScript.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { Consumer } from "./consumer.js";
import { consumer, newFolder, pinned, PNPM, root, TARBALL, withPlugin } from "./install.js";
import * as manual from "./manual.js";
import { lint } from "./sources.js";

const YARN_1 = "npx --yes yarn@1 --ignore-engines";
const STANDS_IN = /, so the types come from TypeScript [56]\./g;

function withNode(version) {
  const project = consumer({ node: version });
  const node = "node_modules/node/bin/node";
  assert.equal(project.run(`${node} --version`).stdout.trim(), `v${version}`);
  const line = `${node} node_modules/eslint/bin/eslint.js`;
  lint(project, { line });
  lint(project, { line, config: manual.commonJs, name: "eslint.config.cjs" });
  lint(project, { line: `${node} node_modules/.bin/exhaustion` });
}

/** A line gives the marked reports, and says so many times that the classic compiler stands in. */
function lintWithNotes(project, line, count) {
  lint(project, { line });
  assert.equal([...project.run(line, [1]).stderr.matchAll(STANDS_IN)].length, count);
}

const onTypeScript7 = (dependencies, line) =>
  lintWithNotes(consumer({ typescript: "7.1.2", ...dependencies }), line, 1);

function withPlugAndPlay(typescript) {
  const devDependencies = {
    ...pinned("eslint", "ts-pattern", "neverthrow", "oxide.ts"),
    typescript,
    "eslint-plugin-exhaustion": `file:${TARBALL}`,
  };
  const manifest = JSON.stringify({ private: true, type: "module", devDependencies });
  const project = new Consumer(newFolder(), { "package.json": manifest, "yarn.lock": "" });
  fs.copyFileSync(path.join(root, TARBALL), path.join(project.folder, TARBALL));
  project.env = {
    YARN_NPM_REGISTRY_SERVER: project.run("npm config get registry").stdout.trim(),
    YARN_ENABLE_IMMUTABLE_INSTALLS: "false",
    YARN_ENABLE_TELEMETRY: "false",
  };
  const yarnOn = (node) => `npx --yes --package node@${node} --package @yarnpkg/cli-dist@4 -- yarn`;
  project.run(`${yarnOn(24)} install`);
  assert.equal(fs.existsSync(path.join(project.folder, ".pnp.cjs")), true);
  for (const node of [20, 22, 24])
    for (const host of ["eslint", "exhaustion"])
      lintWithNotes(project, `${yarnOn(node)} ${host}`, Number(host === "exhaustion" || typescript.startsWith("7")));
}

const MANAGERS = {
  npm: ["npm install", "npm install --save-dev"],
  pnpm: [`${PNPM} install`, `${PNPM} add --save-dev`],
  "Yarn 1": [`${YARN_1} install`, `${YARN_1} add --dev`],
  Bun: ["npx --yes bun@1 install", "npx --yes bun@1 add --dev"],
};

/** The command and oxlint get the native compiler, and `withPlugin` sees that the project keeps its own. */
const withEachManager = (version) =>
  Object.entries(MANAGERS).map(([manager, [install, add]]) => [
    `the native compiler on TypeScript ${version}, ${manager}`,
    () => {
      const devDependencies = {
        ...pinned("oxlint", "ts-pattern", "neverthrow", "oxide.ts"),
        typescript: `~${version}`,
      };
      const manifest = JSON.stringify({ private: true, type: "module", devDependencies });
      const project = new Consumer(newFolder(), { "package.json": manifest });
      project.env = { YARN_REGISTRY: project.run("npm config get registry").stdout.trim() };
      project.run(install);
      withPlugin(project, `${add} ./${TARBALL}`);
      for (const line of ["npx exhaustion --compiler native", "npx exhaustion", "npx oxlint src"])
        lint(project, { line });
    },
  ]);

export const RUNTIMES = {
  "Node 20.19": () => withNode("20.19.0"),
  "Node 22.13": () => withNode("22.13.0"),
  "Bun, TypeScript 7.1": () => onTypeScript7({ bun: "1" }, "npx bun --bun exhaustion"),
  "Deno, TypeScript 7.1": () =>
    onTypeScript7({ deno: "2" }, "npx deno run -A node_modules/eslint-plugin-exhaustion/entry/exhaustion.cjs"),
  "a nightly with another API": () =>
    lintWithNotes(consumer({ typescript: "7.1.0-dev.20260920.1" }), manual.firstRun, 0),
  ...Object.fromEntries(["5.4", "5.9", "6.0", "7.0", "7.1"].flatMap(withEachManager)),
  "npm without optional dependencies": () =>
    lintWithNotes(consumer({}, { install: `${manual.install} --omit=optional` }), manual.firstRun, 1),
  "a nightly with the same API": () =>
    lintWithNotes(consumer({ typescript: "7.1.0-dev.20261202.1" }), manual.firstRun, 0),
  "Yarn's Plug'n'Play, TypeScript 6": () => withPlugAndPlay(pinned("typescript").typescript),
  "Yarn's Plug'n'Play, TypeScript 7.1": () => withPlugAndPlay("7.1.2"),
};
