// Installs the code bases and builds commits of the plugin, outside the repository. What is there already is kept.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { compilerOptions, npm, repository, TOOLS } from "../corpus.js";

export const primer = path.join(os.tmpdir(), "exhaustion-primer");

/** Nothing that was published later is installed, which pins the dependencies of the code bases too. */
const PUBLISHED_BEFORE = "2026-12-25";

const git = (...args) => execFileSync("git", args, { cwd: repository, maxBuffer: 2 ** 28 });

/** Makes a folder, unless it was made to the same recipe and that went through to the end. */
function made(folder, recipe, make) {
  const stamp = path.join(folder, ".recipe.json");
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === JSON.stringify(recipe)) return folder;
  fs.mkdirSync(folder, { recursive: true });
  make(folder);
  fs.writeFileSync(stamp, JSON.stringify(recipe));
  return folder;
}

function install(folder, dependencies) {
  fs.writeFileSync(path.join(folder, "package.json"), JSON.stringify({ private: true, type: "module", dependencies }));
  npm(folder, "install", "--ignore-scripts", "--legacy-peer-deps", "--no-package-lock", "--before", PUBLISHED_BEFORE);
}

/** The compilers and the linters lie above all the code bases, so that every run uses the same. */
export function installTools() {
  const { dependencies } = JSON.parse(fs.readFileSync(path.join(repository, "package.json"), "utf8"));
  const all = { ...dependencies, ...TOOLS };
  made(primer, all, (folder) => install(folder, all));
  fs.copyFileSync(path.join(import.meta.dirname, "lint.js"), path.join(primer, "lint.js"));
}

const isSource = (name) => /\.tsx?$/.test(name) && !name.endsWith(".d.ts");

/** Gives the project's folder, and the number of lines in its sources. */
export function installCodeBase(codeBase) {
  const { name, version, needs, sources = "src", options } = codeBase;
  const home = made(path.join(primer, "code", name.replace("/", "+")), codeBase, (folder) => {
    console.error(`Installing ${name}@${version}`);
    install(folder, { ...needs, [name]: version });
    const from = path.join(folder, "node_modules", name);
    const to = path.join(folder, "project");
    const filter = (file) =>
      !/^(?:node_modules|_cjs|_esm|_types)$|tsconfig.*\.json$|^package\.json$/.test(path.basename(file));
    fs.rmSync(to, { recursive: true, force: true });
    fs.cpSync(path.join(from, sources), path.join(to, "src"), { recursive: true, filter });
    fs.cpSync(path.join(from, "package.json"), path.join(to, "package.json"));
    const config = { compilerOptions: { ...compilerOptions, jsx: "react-jsx", ...options }, include: ["src"] };
    fs.writeFileSync(path.join(to, "tsconfig.json"), JSON.stringify(config));
  });
  const project = path.join(home, "project");
  const lines = fs
    .readdirSync(path.join(project, "src"), { recursive: true })
    .filter(isSource)
    .reduce((sum, file) => sum + fs.readFileSync(path.join(project, "src", file), "utf8").split("\n").length - 1, 0);
  return { project, lines };
}

function copyPackage(from, to) {
  for (const part of ["package.json", "dist", "entry"]) {
    fs.rmSync(path.join(to, part), { recursive: true, force: true });
    fs.cpSync(path.join(from, part), path.join(to, part), { recursive: true });
  }
  return to;
}

/** Builds the plugin as it is at a revision, or without one in the work tree. Gives the folder of the package. */
export function buildPlugin(revision) {
  if (revision === undefined) {
    npm(repository, "run", "build");
    // A copy of its own lets the work tree, and other runs, go on meanwhile.
    fs.mkdirSync(path.join(primer, "plugins"), { recursive: true });
    const copy = fs.mkdtempSync(path.join(primer, "plugins", "work-tree-"));
    process.on("exit", () => fs.rmSync(copy, { recursive: true }));
    return copyPackage(repository, copy);
  }
  const commit = String(git("rev-parse", "--verify", "--end-of-options", `${revision}^{commit}`)).trim();
  return made(path.join(primer, "plugins", commit), commit, (folder) => {
    const checkout = fs.mkdtempSync(path.join(os.tmpdir(), "exhaustion-commit-"));
    execFileSync("tar", ["-x", "-C", checkout], { input: git("archive", commit) });
    npm(checkout, "ci");
    copyPackage(checkout, folder);
    fs.rmSync(checkout, { recursive: true });
  });
}
