// A project on disk that uses the built plugin and borrows the checkout's packages.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { parseArguments } from "../../src/cli/arguments.ts";
import { runOnce } from "../../src/cli/once.ts";
import { failureOf } from "../../src/cli/output.ts";
import { DISK } from "../../src/files/files.ts";

export const REPOSITORY = path.resolve(import.meta.dirname, "../..");
export const COMMAND = path.join(REPOSITORY, "entry/exhaustion.cjs");
export const TSCONFIG = JSON.stringify({
  compilerOptions: { strict: true, lib: ["es2022"], types: [], module: "preserve" },
});

export class Folder {
  /** More variables for the programs run here. */
  env = {};

  /** Where the programs run. */
  cwd = ".";

  #base;

  /** A package is a name, or a pair of a name and the name that it has in the checkout. */
  constructor(files, packages = ["typescript", "@typescript/native"]) {
    this.root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "exhaustion-test-")));
    onTestFinished(() => fs.rmSync(this.root, { recursive: true }));
    const links = [["eslint-plugin-exhaustion", ".."], ...packages.map((each) => [each].flat())];
    for (const [name, target = name] of links) {
      fs.mkdirSync(path.dirname(this.path(`node_modules/${name}`)), { recursive: true });
      fs.symlinkSync(path.join(REPOSITORY, "node_modules", target), this.path(`node_modules/${name}`));
    }
    this.write({ "package.json": '{ "type": "module" }', "tsconfig.json": TSCONFIG, ...files });
  }

  path(name) {
    return path.join(this.root, name);
  }

  read(name) {
    return fs.readFileSync(this.path(name), "utf8");
  }

  /** `null` removes a file or a folder. */
  write(files) {
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      if (text === null) fs.rmSync(this.path(name), { recursive: true, force: true });
      else fs.writeFileSync(this.path(name), text);
    }
  }

  node(script, ...args) {
    const env = { ...process.env, ...this.env };
    return spawnSync(process.execPath, [script, ...args], { cwd: this.path(this.cwd), encoding: "utf8", env });
  }

  git(...args) {
    const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "protocol.file.allow=always"];
    return spawnSync("git", [...identity, ...args], { cwd: this.root, encoding: "utf8" }).stdout;
  }

  /** Commits all files, in a repository that it makes the first time. */
  commit() {
    if (!fs.existsSync(this.path(".git"))) this.git("init", "-b", "main");
    this.git("add", "-A");
    this.git("commit", "-m", "Change");
    return this;
  }

  #texts() {
    const names = fs.readdirSync(this.root).filter((name) => name !== "node_modules");
    const within = (name) =>
      fs.statSync(this.path(name)).isFile()
        ? name
        : fs.readdirSync(this.path(name)).flatMap((each) => within(`${name}/${each}`));
    return new Map(names.flatMap(within).map((name) => [this.path(name), DISK.read(this.path(name))]));
  }

  /** Makes its files as they are now the base of `--since`, with no git. */
  remember() {
    this.#base = this.#texts();
    return this;
  }

  #comparison() {
    const now = this.#texts();
    const changed = [...new Set([...this.#base.keys(), ...now.keys()])].filter(
      (file) => this.#base.get(file) !== now.get(file),
    );
    const difference = {
      top: this.root,
      commit: "remembered",
      base: DISK.with({ texts: new Map(changed.map((file) => [file, this.#base.get(file)])) }),
      now: DISK,
      changed: new Set(changed),
      changedUnread: [],
      changesLinks: false,
      tracked: new Set(now.keys()),
      submodules: { all: [], changed: [] },
    };
    return { difference };
  }

  /** Runs the command as a process of its own. */
  spawn(...args) {
    return this.node(COMMAND, ...args);
  }

  /** Runs the command in this process, which spares loading it and its compiler again. */
  run(...args) {
    const linesOf = (notes) => notes.map((note) => `${note}\n`).join("");
    const inherited = process.env;
    process.env = { ...inherited, ...this.env };
    try {
      const comparison = this.#base && args.includes("--since") ? this.#comparison() : undefined;
      const { status, output, notes } = runOnce(parseArguments(args), this.path(this.cwd), comparison);
      return { status, stdout: output, stderr: linesOf(notes) };
    } catch (error) {
      return { status: 2, stdout: "", stderr: linesOf([failureOf(error)]) };
    } finally {
      process.env = inherited;
    }
  }

  #rows(results) {
    return results
      .flatMap(({ filePath, messages }) =>
        messages.map(
          ({ line, column, message }) => `${path.relative(this.root, filePath)}:${line}:${column} ${message}`,
        ),
      )
      .sort();
  }

  /** The reports of each host, as `file:line:column message`. */
  command(...args) {
    return this.#rows(JSON.parse(this.run("--format", "json", ...args).stdout));
  }

  eslint(preset = "recommended") {
    const config = `import plugin from "eslint-plugin-exhaustion"; export default [...plugin.configs.setup, ...plugin.configs.${preset}];`;
    this.write({ "eslint.config.js": config });
    const { stdout, stderr } = this.node(
      path.join(REPOSITORY, "node_modules/eslint/bin/eslint.js"),
      "--format",
      "json",
    );
    return stdout ? this.#rows(JSON.parse(stdout)) : stderr;
  }

  oxlint(preset = "recommended") {
    const config = {
      extends: [`./node_modules/eslint-plugin-exhaustion/dist/oxlint/${preset}.json`],
      categories: { correctness: "off" },
      ignorePatterns: ["node_modules"],
    };
    this.write({ ".oxlintrc.json": JSON.stringify(config) });
    const { diagnostics } = JSON.parse(
      this.node(path.join(REPOSITORY, "node_modules/oxlint/bin/oxlint"), "--format", "json").stdout,
    );
    return diagnostics
      .map(
        ({ filename, labels: [label], message }) => `${filename}:${label?.span.line}:${label?.span.column} ${message}`,
      )
      .sort();
  }
}

export const SIZE = 'export type Size = "s" | "m" | "l";\n';
export const GAP =
  'import type { Size } from "./size.js";\nexport function pick(size: Size) {\n  switch (size) { case "s": }\n}\n';
export const GAP_MESSAGE = 'EXHAUSTION001: Switch on Size is not exhaustive; Matched: "s"; Missing: "m", "l"';
