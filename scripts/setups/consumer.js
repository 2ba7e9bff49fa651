// A project outside the checkout, installed from the registry as a user's would be.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { faultsIn } from "../../tests/support/marks.js";

export const REPOSITORY = path.resolve(import.meta.dirname, "../..");
export const readJson = (file) => JSON.parse(fs.readFileSync(path.resolve(REPOSITORY, file), "utf8"));

/** Runs a line in the shell, and throws unless it ends as expected. */
export function run(cwd, line, goodStatuses = [0], env = {}) {
  const options = { cwd, env: { ...process.env, ...env }, shell: true, encoding: "utf8", maxBuffer: 2 ** 28 };
  const { status, stdout, stderr } = spawnSync(line, options);
  if (!goodStatuses.includes(status))
    throw new Error(`${line} ended with ${status}\n${stdout.slice(0, 2000)}${stderr}`);
  return { stdout, stderr };
}

const fromEslint = (json) =>
  json.flatMap(({ filePath, messages }) =>
    messages
      .filter(({ ruleId, fatal }) => fatal || ruleId?.startsWith("exhaustion/"))
      .map((each) => ({ ...each, file: filePath })),
  );

const fromOxlint = ({ diagnostics }) =>
  diagnostics
    .filter(({ message }) => message.startsWith("EXHAUSTION"))
    .map(({ filename, labels, message }) => ({ file: `/${filename}`, line: labels[0].span.line, message }));

export class Consumer {
  env = {};

  constructor(folder, files = {}) {
    this.folder = folder;
    this.write(files);
  }

  run(line, goodStatuses) {
    return run(this.folder, line, goodStatuses, this.env);
  }

  read(name) {
    return fs.readFileSync(path.join(this.folder, name), "utf8");
  }

  write(files) {
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(this.folder, name)), { recursive: true });
      fs.writeFileSync(path.join(this.folder, name), text);
    }
  }

  /** Replaces the sources and the configs. With `include: null` there is no tsconfig.json. */
  reset({ sources, files = {}, compilerOptions, include = ["src"] }) {
    for (const name of fs.readdirSync(this.folder).filter((each) => /^(?:src$|\.?eslint|tsconfig)/.test(each))) {
      fs.rmSync(path.join(this.folder, name), { recursive: true });
    }
    const defaults = readJson("tests/fixtures/tsconfig.json").compilerOptions;
    if (include)
      this.write({
        "tsconfig.json": JSON.stringify({ compilerOptions: { ...defaults, ...compilerOptions }, include }),
      });
    this.write({
      ...Object.fromEntries(Object.entries(sources).map(([name, text]) => [`src/${name}`, text])),
      ...files,
    });
  }

  /** Runs a host, and throws unless its reports on the sources are the marked ones. */
  check(sources, line = "npx eslint") {
    const json = JSON.parse(this.run(`${line} --format json`, [0, 1]).stdout);
    const all = Array.isArray(json) ? fromEslint(json) : fromOxlint(json);
    const reports = Object.keys(sources).map((name) => [name, all.filter(({ file }) => file.endsWith(`/src/${name}`))]);
    const faults = reports.flatMap(([name, own]) => faultsIn(sources[name], own).map((fault) => `${name}: ${fault}`));
    faults.push(...all.filter(({ fatal }) => fatal).map(({ file, message }) => `${file}: ${message}`));
    if (faults.length > 0) throw new Error(faults.slice(0, 10).join("\n"));
    return reports.flatMap(([name, own]) => own.map(({ line: row, message }) => `${name}:${row} ${message}`).sort());
  }
}
