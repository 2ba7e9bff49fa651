// Adds a member to each of some unions in turn, and counts the places that hear of it: node hear.js <project> <count>
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { Linter } from "eslint";
import ts from "typescript";
import tseslint from "typescript-eslint";
import { unionsIn, withMember } from "./unions.js";

const [project, count] = process.argv.slice(2);
const MEMBER = "JustAdded";
const node = (script, ...args) =>
  spawnSync(process.execPath, [path.join(import.meta.dirname, "node_modules", script), ...args], {
    cwd: project,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  }).stdout;
const ours = (...args) => node("eslint-plugin-exhaustion/entry/exhaustion.cjs", ...args, "--preset", "all");

const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(
  path.join(project, "tsconfig.json"),
  undefined,
  ts.sys,
);
const texts = new Map(fileNames.map((name) => [name, fs.readFileSync(name, "utf8")]));

const compilerErrors = () =>
  new Set(node("@typescript/native/bin/tsc", "--pretty", "false").match(/^\S+\(\d+,\d+\)/gm));

const parsed = new Map();
const host = ts.createCompilerHost(options);
const parse = host.getSourceFile;
host.getSourceFile = (name, ...rest) => parsed.get(name) ?? parsed.set(name, parse(name, ...rest)).get(name);

/** With its default options the rule also reports a `default` over a missing case, which favours it here. */
function peerReports({ members }) {
  const program = ts.createProgram(fileNames, options, host);
  const config = {
    files: ["**/*.ts"],
    plugins: { peer: tseslint.plugin },
    linterOptions: { noInlineConfig: true },
    languageOptions: { parser: tseslint.parser, parserOptions: { programs: [program] } },
    rules: { "peer/switch-exhaustiveness-check": "error" },
  };
  // A switch on the union has one of its members as a label.
  const labels = members.flatMap((member) => [`case "${member}"`, `case '${member}'`]);
  const files = fileNames.filter((name) => labels.some((label) => texts.get(name).includes(label)));
  return files
    .flatMap((name) => new Linter({ cwd: project }).verify(program.getSourceFile(name).text, config, name))
    .filter(({ message }) => message.includes(MEMBER));
}

ours("baseline");
const before = compilerErrors();
const rows = unionsIn(ts.createProgram(fileNames, options, host), Number(count)).map((union) => {
  const { file, name, members } = union;
  const write = (text) => (fs.writeFileSync(file, text), parsed.delete(file));
  write(withMember(union, MEMBER));
  const reports = JSON.parse(ours("--format", "json")).flatMap(({ filePath, messages }) =>
    messages.map(({ line, message }) => `${path.relative(project, filePath)}:${line} ${message}`),
  );
  const row = {
    name,
    members,
    tsc: [...compilerErrors()].filter((error) => !before.has(error)),
    peer: peerReports(union).length,
    reports,
  };
  write(texts.get(file));
  return { ...row, strays: reports.filter((report) => !report.includes(MEMBER)) };
});
console.log(JSON.stringify(rows));
