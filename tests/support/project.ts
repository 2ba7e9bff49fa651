// Real ESLint and the real compiler on files that exist only in memory, next to the real libraries.
import path from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import ts from "typescript";
import { PRESETS } from "../../src/configs/presets.ts";
import plugin from "../../src/index.ts";
import { RULES } from "../../src/rules/index.ts";
import { answerOne } from "../../src/program/question.ts";
import { parsedIn, parseSettings } from "../../src/session/index.ts";
import { reportsQuestion } from "../../src/verdicts/reports.ts";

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
        // Its reports would depend on the state of this checkout.
        rules: { "exhaustion/no-forgotten-case": "off", ...Object.fromEntries(own) },
        settings,
      },
      ...extra,
    ];
    return new Linter({ cwd: path.dirname(this.main) }).verify(text, config, this.main);
  }

  parsed(text) {
    const program = this.#programWith(text);
    return parsedIn(program, program.getSourceFile(this.main));
  }

  /** What the engine answers under the preset `all`, with the engine's shortcuts on or off. */
  check(text, takesShortcuts = true) {
    const parsed = { ...this.parsed(text), takesShortcuts };
    const rules = RULES.map(({ name, meta }) => ({
      ruleId: `exhaustion/${name}`,
      code: meta.docs.code,
      severity: 2,
      options: { ...meta.defaultOptions?.[0], ...[PRESETS.all[`exhaustion/${name}`]].flat()[1] },
    }));
    const request = { file: this.main, rules, settings: parseSettings(), entries: [] };
    return answerOne(reportsQuestion, parsed, request);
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
