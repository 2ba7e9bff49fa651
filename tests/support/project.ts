// Real ESLint and the real compiler on files that exist only in memory, next to the real libraries.
import path from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import ts from "typescript";
import { findingsOf, openFile } from "../../src/checks/engine.ts";
import { outcomeOf } from "../../src/checks/reports.ts";
import { uncheckedIn } from "../../src/checks/unchecked.ts";
import { classicChecker } from "../../src/compiler/classic.ts";
import { PRESETS } from "../../src/configs/presets.ts";
import plugin from "../../src/index.ts";
import { RULES } from "../../src/rules/index.ts";
import { parseSettings } from "../../src/types/settings.ts";

export const FIXTURES = path.resolve(import.meta.dirname, "../fixtures");

const DEFAULTS = ts.getParsedCommandLineOfConfigFile(path.join(FIXTURES, "tsconfig.json"), undefined, ts.sys).options;
const UNUSED_EXPECT_ERROR = 2578;
const registry = ts.createDocumentRegistry();

export class Project {
  #texts = new Map();
  #service;

  constructor({ compilerOptions, files = {}, main = "cases/main.ts" } = {}) {
    this.main = path.resolve(FIXTURES, main);
    for (const [name, text] of Object.entries(files)) this.#texts.set(path.resolve(this.main, "..", name), text);
    const readFile = (file) => this.#texts.get(file) ?? ts.sys.readFile(file);
    this.#service = ts.createLanguageService(
      {
        ...ts.sys,
        readFile,
        fileExists: (file) => this.#texts.has(file) || ts.sys.fileExists(file),
        useCaseSensitiveFileNames: () => true,
        getCompilationSettings: () => ({ ...DEFAULTS, ...compilerOptions }),
        getDefaultLibFileName: ts.getDefaultLibFilePath,
        getScriptFileNames: () => [...this.#texts.keys()],
        getScriptVersion: (file) => this.#texts.get(file) ?? "",
        getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(readFile(file) ?? ""),
      },
      registry,
    );
  }

  #programWith(text) {
    this.#texts.set(this.main, text);
    return this.#service.getProgram();
  }

  /** With `native`, the parser gives no types, and the rules get them from TypeScript 7.1 themselves. */
  lint(text, { preset = "recommended", rules = {}, settings = {}, extra = [], native = false } = {}) {
    const parserOptions = native ? {} : { programs: [this.#programWith(text)] };
    const own = Object.entries(rules).map(([name, entry]) => [`exhaustion/${name}`, entry]);
    const config = [
      ...plugin.configs[preset],
      {
        files: ["**/*.{ts,tsx}"],
        languageOptions: { parser, parserOptions },
        rules: Object.fromEntries(own),
        settings,
      },
      ...extra,
    ];
    return new Linter({ cwd: path.dirname(this.main) }).verify(text, config, this.main);
  }

  /** What each rule says with the engine's shortcuts on or off, and why some places went unchecked. */
  findings(text, takesShortcuts) {
    const program = this.#programWith(text);
    const flow = openFile(
      program.getSourceFile(this.main),
      classicChecker(program, ts),
      parseSettings(),
      takesShortcuts,
    );
    const reports = RULES.map((rule) => {
      const options = { ...rule.defaults, ...[PRESETS.all[`exhaustion/${rule.name}`]].flat()[1] };
      const [findings] = findingsOf([{ flow, tasks: rule.check(flow, options) }]);
      return outcomeOf(findings, rule, [], () => 0).reports.map(({ range, data }) => ({ range, data }));
    });
    return { reports, obstacles: [...uncheckedIn(flow).values()] };
  }

  compile(text) {
    const program = this.#programWith(text);
    const file = program.getSourceFile(this.main);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
      .filter(({ code }) => code !== UNUSED_EXPECT_ERROR)
      .map(({ start, messageText }) => ({
        line: file.getLineAndCharacterOfPosition(start).line + 1,
        message: ts.flattenDiagnosticMessageText(messageText, " "),
      }));
  }
}

export const applied = (text, { fix }) => text.slice(0, fix.range[0]) + fix.text + text.slice(fix.range[1]);
