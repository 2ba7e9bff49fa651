// Adds a member to some unions of each code base in turn, and counts the places that each tool tells of it.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { Linter } from "eslint";
import ts from "typescript";
import tseslint from "typescript-eslint";
import { printTable } from "../measure.js";
import { checkoutOf } from "./checkout.js";
import { primer } from "./install.js";
import { refactoringsAt } from "./refactorings.js";
import { placesNaming, unionsIn, withMember } from "./unions.js";

const MEMBER = "JustAdded";
const UNIONS_EACH = 2;

function serviceFor(folder, texts) {
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(
    path.join(folder, "tsconfig.json"),
    undefined,
    ts.sys,
  );
  return ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCurrentDirectory: () => folder,
    getCompilationSettings: () => options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => fileNames,
    getScriptVersion: (name) => texts.get(name) ?? "",
    getScriptSnapshot: (name) =>
      fs.existsSync(name) ? ts.ScriptSnapshot.fromString(texts.get(name) ?? ts.sys.readFile(name)) : undefined,
  });
}

/** With its default options the rule also reports a `default` over a missing case, which favours it here. */
function peerReports(program, files, cwd) {
  const config = {
    files: ["**/*.{ts,tsx}"],
    plugins: { peer: tseslint.plugin },
    linterOptions: { noInlineConfig: true },
    languageOptions: { parser: tseslint.parser, parserOptions: { programs: [program] } },
    rules: { "peer/switch-exhaustiveness-check": "error" },
  };
  return files
    .flatMap((name) => new Linter({ cwd }).verify(program.getSourceFile(name).text, config, name))
    .filter(({ message }) => message.includes(MEMBER));
}

const UNRELATED = "its type does not have the new member";

function kindOfUntold(node, checker) {
  const mentions = (type) =>
    !!type &&
    ((type.isUnion() ? type.types : [type]).some(({ value }) => value === MEMBER) || !!type.getProperty(MEMBER));
  if (ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node)) {
    const expected = checker.getContextualType(node);
    return mentions(expected) || mentions(expected?.getNumberIndexType())
      ? "a list or a table of the union"
      : "a list or a table with no type that ties it to the union";
  }
  const isOnUnion = (part) => mentions(checker.getTypeAtLocation(part)) || !!ts.forEachChild(part, isOnUnion);
  if (!isOnUnion(node.expression ?? node.condition ?? node)) return UNRELATED;
  if (ts.isSwitchStatement(node)) return "a switch";
  const next = node.elseStatement ?? node.whenFalse;
  return next && (ts.isIfStatement(next) || ts.isConditionalExpression(next))
    ? "a chain"
    : "one condition that picks out some members";
}

const lineOf = (offset, file) => file.getLineAndCharacterOfPosition(offset).line + 1;

/** A table is told where it is read, and a statement may be told at the next one, which takes the rest. */
function isAbout({ line, message }, node) {
  const file = node.getSourceFile();
  const table = ts.isObjectLiteralExpression(node) && ts.findAncestor(node, ts.isVariableDeclaration)?.name.getText();
  if (table && message.includes("Lookup on") && file.text.split("\n")[line - 1].includes(`${table}[`)) return true;
  const next = node.parent.statements?.find(({ pos }) => pos >= node.end);
  return line >= lineOf(node.getStart(), file) && line <= lineOf(next?.getStart() ?? node.end, file);
}

async function hearIn({ name, project }, plugin, totals) {
  const { folder, reports, reset } = checkoutOf(project, plugin, "unions");
  const compilerErrors = () => {
    const tsc = path.join(primer, "node_modules/@typescript/native/bin/tsc");
    const { stdout } = spawnSync(process.execPath, [tsc, "--pretty", "false"], {
      cwd: folder,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
    });
    return new Set(stdout.match(/^\S+\(\d+,/gm));
  };
  const grownTexts = new Map();
  const service = serviceFor(folder, new Map());
  const grown = serviceFor(folder, grownTexts);
  const unions = unionsIn(service.getProgram(), UNIONS_EACH);
  const oldErrors = unions.length > 0 && compilerErrors();
  const row = { name, unions: unions.length, search: 0, tsc: 0, peer: 0, recommended: 0, since: 0, strays: 0 };
  let sample;
  for (const union of unions) {
    grownTexts.clear();
    grownTexts.set(union.file, withMember(union, MEMBER));
    fs.writeFileSync(union.file, grownTexts.get(union.file));
    const places = placesNaming(union.members, grown.getProgram());
    const originals = placesNaming(union.members, service.getProgram());
    const told = reports("--since", "HEAD");
    const errors = [...compilerErrors()].filter((error) => !oldErrors.has(error));
    row.search += places.length;
    row.tsc += errors.length;
    row.peer += peerReports(
      grown.getProgram(),
      [...new Set(places.filter(ts.isSwitchStatement).map((node) => node.getSourceFile().fileName))],
      folder,
    ).length;
    row.recommended += reports().filter(({ message }) => message.includes(MEMBER)).length;
    row.since += told.length;
    row.strays += told.filter(({ message }) => !message.includes(MEMBER)).length;
    for (const { file, line, message } of told.filter((each) => !each.message.includes(MEMBER)))
      console.log(`stray: ${file}:${line} ${message}`);
    for (const [index, node] of places.entries()) {
      const file = node.getSourceFile();
      const first = lineOf(node.getStart(), file);
      const isTold = told.some((report) => report.file === file.fileName && isAbout(report, node));
      const isRefused = errors.some(
        (error) =>
          path.join(folder, error).startsWith(`${file.fileName}(`) &&
          Math.abs(Number(/(\d+),$/.exec(error)[1]) - first) <= 1,
      );
      const kind = isTold
        ? "told"
        : isRefused
          ? "refused by `tsc`"
          : kindOfUntold(node, grown.getProgram().getTypeChecker());
      totals.kinds[kind] = (totals.kinds[kind] ?? 0) + 1;
      if (!isTold && kind !== UNRELATED)
        console.log(
          `${kind}: ${name} ${union.name} ${path.relative(folder, file.fileName)}:${first} ${node.getText().replace(/\s+/g, " ").slice(0, 110)}`,
        );
      if (isTold && (ts.isSwitchStatement(node) || ts.isIfStatement(node)))
        sample ??= refactoringsAt(originals[index], union, service);
    }
    reset();
  }
  for (const [title, change] of Object.entries(sample ?? {})) {
    const total = (totals.changes[title] ??= { made: 0, reports: 0 });
    // A change that the compiler refuses has broken something.
    const isMade = (await change()) && compilerErrors().size <= oldErrors.size;
    const found = isMade ? reports("--since", "HEAD") : [];
    total.made += Number(isMade);
    total.reports += found.length;
    for (const { file, line, message } of found) console.log(`after "${title}": ${file}:${line} ${message}`);
    reset();
  }
  return row;
}

export async function measureUnions(plugin, codeBases) {
  const rows = [];
  const totals = { kinds: {}, changes: {} };
  for (const codeBase of codeBases) {
    console.error(`Growing the unions of ${codeBase.name}`);
    rows.push(Object.values(await hearIn(codeBase, plugin, totals)));
  }
  const sums = rows[0].slice(1).map((_, at) => rows.reduce((sum, row) => sum + row[at + 1], 0));
  printTable(
    "Places that hear of a new member",
    [
      "Code base",
      "Unions",
      "Search",
      "`tsc`",
      "typescript-eslint",
      "`recommended`",
      "`--since`",
      "Without the new member",
    ],
    [...rows, ["all", ...sums]],
  );
  printTable("What the search finds, and `--since` tells", ["Kind", "Places"], Object.entries(totals.kinds));
  printTable(
    "Changes that break nothing",
    ["Change", "Made", "Reports"],
    Object.entries(totals.changes).map(([title, { made, reports }]) => [title, made, reports]),
  );
}
