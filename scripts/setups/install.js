// Packs the plugin, and installs it into new projects.
import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { Consumer, readJson, REPOSITORY, run } from "./consumer.js";
import * as manual from "./manual.js";

export const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "exhaustion-setups-")));
export const TARBALL = run(REPOSITORY, `npm pack --silent --pack-destination "${root}"`).stdout.trim();
const versions = {
  ...readJson("package.json").devDependencies,
  typescript: readJson("node_modules/typescript/package.json").version,
};
export const pinned = (...names) => Object.fromEntries(names.map((name) => [name, versions[name]]));
export const PNPM = "npx --yes pnpm@10";
export const inPnpm = (line) => line.replace(/^npm install/, `${PNPM} add`).replace(/^pnpm/, PNPM);

let count = 0;
export const newFolder = () => path.join(root, String(++count));

/** Adds the plugin to a project that works, and checks that this leaves its TypeScript alone. */
export function withPlugin(project, install = manual.install) {
  const versionOf = () =>
    project.run("node_modules/.bin/tsc --version").stdout + project.read("node_modules/typescript/package.json");
  const before = versionOf();
  fs.copyFileSync(path.join(root, TARBALL), path.join(project.folder, TARBALL));
  project.run(install);
  assert.equal(versionOf(), before);
  return project;
}

export function consumer(dependencies = {}, { pnpm = false, install = manual.install } = {}) {
  const devDependencies = {
    ...pinned("eslint", "typescript", "ts-pattern", "neverthrow", "oxide.ts"),
    ...dependencies,
  };
  const project = new Consumer(newFolder(), {
    "package.json": JSON.stringify({ private: true, type: "module", devDependencies }),
  });
  project.run(pnpm ? `${PNPM} install` : "npm install");
  return withPlugin(project, pnpm ? inPnpm(install) : install);
}

/** The frameworks' own tools, and the runner of GitLab's jobs, need a later Node than we do. */
export const onLaterNode = (tool, line) => `npx --yes --package node@24 --package ${tool} -- ${line}`;
