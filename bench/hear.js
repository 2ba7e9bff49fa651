// Adds a member to each of some unions in turn, and counts the places that hear of it: node hear.js <project> <count>
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { Linter } from "eslint";
import ts from "typescript";
import tseslint from "typescript-eslint";

const [project, count] = process.argv.slice(2);
const MEMBER = "zz-added";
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

/** The aliases of three or more strings, ranked by the share of their members that some code compares with. */
function unions() {
  const all = [...texts.values()].join("\n");
  const compared = new Set(all.match(/(?<=(?:case |=== )["'])[\w-]+(?=["'])/g));
  const found = fileNames.flatMap((file) =>
    ts.createSourceFile(file, texts.get(file), ts.ScriptTarget.Latest).statements.flatMap((alias) => {
      const parts = ts.isTypeAliasDeclaration(alias) && ts.isUnionTypeNode(alias.type) ? alias.type.types : [];
      const members = parts.flatMap((part) =>
        ts.isLiteralTypeNode(part) && ts.isStringLiteral(part.literal) ? [part.literal.text] : [],
      );
      const rank = members.filter((member) => compared.has(member)).length / members.length;
      return members.length >= 3 && members.length === parts.length
        ? [{ file, name: alias.name.text, end: alias.type.end, members, rank }]
        : [];
    }),
  );
  return found
    .sort((left, right) => right.rank - left.rank || (left.file + left.name < right.file + right.name ? -1 : 1))
    .slice(0, Number(count));
}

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
const rows = unions().map((union) => {
  const { file, name, end, members } = union;
  const write = (text) => (fs.writeFileSync(file, text), parsed.delete(file));
  write(`${texts.get(file).slice(0, end)} | "${MEMBER}"${texts.get(file).slice(end)}`);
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
