// A project outside the checkout, installed from the registry as a user's would be.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { faultsIn } from "../../tests/support/marks.js";

export const REPOSITORY = path.resolve(import.meta.dirname, "../..");
export const readJson = (file) => JSON.parse(fs.readFileSync(path.resolve(REPOSITORY, file), "utf8"));

export function run(cwd, command, args, goodStatuses = [0]) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });
  if (!goodStatuses.includes(status)) throw new Error(`${command} ${args.join(" ")}\n${stdout}${stderr}`);
  return stdout;
}

export class Consumer {
  constructor(folder, dependencies, install = ["npm", "install"]) {
    this.folder = folder;
    this.write({ "package.json": JSON.stringify({ private: true, type: "module", dependencies }) });
    run(folder, install[0], install.slice(1));
  }

  write(files) {
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(this.folder, name)), { recursive: true });
      fs.writeFileSync(path.join(this.folder, name), text);
    }
  }

  /** Lints marked sources with the eslint command, and throws unless the reports are the marked ones. */
  lint({ sources, config, configName = "eslint.config.js", compilerOptions, node = process.execPath, flags = [] }) {
    for (const name of fs.readdirSync(this.folder)) {
      if (name === "src" || name.startsWith("eslint.config"))
        fs.rmSync(path.join(this.folder, name), { recursive: true });
    }
    const defaults = readJson("tests/fixtures/tsconfig.json").compilerOptions;
    const tsconfig = { compilerOptions: { ...defaults, ...compilerOptions }, include: ["src"] };
    const inSrc = Object.entries(sources).map(([name, text]) => [`src/${name}`, text]);
    this.write({ ...Object.fromEntries(inSrc), [configName]: config, "tsconfig.json": JSON.stringify(tsconfig) });

    const args = ["node_modules/eslint/bin/eslint.js", "--format", "json", ...flags, "src"];
    const results = JSON.parse(run(this.folder, node, args, [0, 1]));
    const reports = Object.keys(sources).map((name) => {
      const { messages = [] } = results.find(({ filePath }) => filePath.endsWith(path.join("src", name))) ?? {};
      return [name, messages.filter(({ ruleId, fatal }) => fatal || ruleId?.startsWith("exhaustion/"))];
    });
    const faults = reports.flatMap(([name, own]) => faultsIn(sources[name], own).map((fault) => `${name}: ${fault}`));
    if (faults.length > 0) throw new Error(faults.join("\n"));
    return reports.flatMap(([name, own]) => own.map(({ line, message }) => `${name}:${line} ${message}`));
  }
}
