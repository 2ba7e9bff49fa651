// Installs the packages whose sources are linted, outside the repository, and only when they are first needed.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const PACKAGES = { ai: "7.0.185" };
export const TOOLS = {
  "@types/json-schema": "7.0.15",
  "@types/node": "20.19.43",
  "@typescript/native": "npm:typescript@7.1.2",
  eslint: "10.17.0",
  oxlint: "1.98.0",
  "oxlint-tsgolint": "7.1.2000",
  "ts-pattern": "5.9.2",
  typescript: "6.0.3",
  "typescript-eslint": "8.76.0",
};

export const repository = path.resolve(import.meta.dirname, "..");
export const workspace = path.join(os.tmpdir(), "exhaustion-bench");

export const compilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  allowImportingTsExtensions: true,
  target: "es2022",
  lib: ["esnext", "dom"],
  module: "preserve",
  moduleResolution: "bundler",
  types: ["node"],
};

export const npm = (cwd, ...args) => execFileSync("npm", args, { cwd, encoding: "utf8", stdio: "pipe" });

/** Installs the tools and the packed plugin, so that the plugin and its peer share one copy of the compiler. */
export function prepareWorkspace() {
  fs.mkdirSync(workspace, { recursive: true });
  const manifest = { private: true, type: "module", dependencies: { ...PACKAGES, ...TOOLS } };
  fs.writeFileSync(path.join(workspace, "package.json"), JSON.stringify(manifest));
  const tarball = npm(repository, "pack", "--silent", "--pack-destination", workspace).trim().split("\n").at(-1);
  npm(workspace, "install", "--no-save", "--ignore-scripts", "--legacy-peer-deps", `./${tarball}`);
}

function emptyProject(name, options) {
  const folder = path.join(workspace, "projects", name);
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(path.join(folder, "src"), { recursive: true });
  fs.writeFileSync(path.join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions: options, include: ["src"] }));
  return folder;
}

export function packageProject(name) {
  const folder = emptyProject(name, compilerOptions);
  for (const part of ["src", "package.json"]) {
    fs.cpSync(path.join(workspace, "node_modules", name, part), path.join(folder, part), { recursive: true });
  }
  return folder;
}

/** `sources` is the text of one file, or the texts of several by name. */
export function generatedProject(name, sources) {
  const folder = emptyProject(name, { ...compilerOptions, lib: ["es2022"], types: [] });
  const files = typeof sources === "string" ? { "main.ts": sources } : sources;
  writeSources(folder, files);
  return folder;
}

export function writeSources(project, files) {
  for (const [file, text] of Object.entries(files)) fs.writeFileSync(path.join(project, "src", file), text);
}

/** Makes a repository of a project, with all that it has now on the branch `main`. */
export function commitAll(project) {
  const identity = ["-c", "user.name=bench", "-c", "user.email=bench@example.com", "-c", "gc.auto=0"];
  for (const args of [
    ["init", "-b", "main"],
    ["add", "-A"],
    ["commit", "-qm", "Start"],
  ])
    execFileSync("git", [...identity, ...args], { cwd: project, stdio: "pipe" });
  return project;
}
