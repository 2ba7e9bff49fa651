// Versions of Node, other runtimes, Yarn's Plug'n'Play, and nightlies of TypeScript.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { Consumer } from "./consumer.js";
import { consumer, newFolder, pinned, root, TARBALL } from "./install.js";
import * as manual from "./manual.js";
import { lint } from "./sources.js";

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
      lintWithNotes(project, `${yarnOn(node)} ${host}`, typescript.startsWith("7") ? 1 : 0);
}

export const RUNTIMES = {
  "Node 20.19": () => withNode("20.19.0"),
  "Node 22.13": () => withNode("22.13.0"),
  "Bun, TypeScript 7.1": () => onTypeScript7({ bun: "1" }, "npx bun --bun exhaustion"),
  "Deno, TypeScript 7.1": () =>
    onTypeScript7({ deno: "2" }, "npx deno run -A node_modules/eslint-plugin-exhaustion/entry/exhaustion.cjs"),
  "a nightly with another API": () => onTypeScript7({ typescript: "7.1.0-dev.20260920.1" }, manual.firstRun),
  "a nightly with the same API": () =>
    lintWithNotes(consumer({ typescript: "7.1.0-dev.20261202.1" }), manual.firstRun, 0),
  "Yarn's Plug'n'Play, TypeScript 6": () => withPlugAndPlay(pinned("typescript").typescript),
  "Yarn's Plug'n'Play, TypeScript 7.1": () => withPlugAndPlay("7.1.2"),
};
