import { createRequire } from "node:module";
import path from "node:path";
import type { ESLint, Linter } from "eslint";
import { testFilesWith } from "../extensions.js";
import { UserError } from "../input.js";
import { meta, parseForESLint } from "./parser.js";
import { IN_TESTS, PRESETS, settingsFor, TYPESCRIPT_FILES } from "./presets.js";

const parser = { meta, parseForESLint } as Linter.Parser;

/** Typed linting for a project that has none yet. */
export const setup: Linter.Config[] = [
  {
    name: "exhaustion/setup",
    files: TYPESCRIPT_FILES,
    languageOptions: { parser, parserOptions: { projectService: true } },
  },
];

/** The parser of a framework, which the project has to have installed. It is loaded with the first component. */
function componentParser(name: string): Linter.Parser {
  const parse = (text: string, options: { filePath?: string }): unknown => {
    const load = createRequire(path.resolve(options.filePath ?? "file"));
    try {
      load.resolve(name);
    } catch {
      throw new UserError(`This file needs ${name}; run \`npm install --save-dev ${name}\`.`);
    }
    return (load(name) as { parseForESLint: typeof parse }).parseForESLint(text, options);
  };
  return { meta: { name: `exhaustion/${name}`, version: meta.version }, parseForESLint: parse } as Linter.Parser;
}

/** The recommended rules for the components of Vue or Svelte, with all that they need to have types. */
export function componentPreset(framework: "vue" | "svelte", exhaustion: ESLint.Plugin): Linter.Config[] {
  const name = `exhaustion/${framework}`;
  // The project service starts again whenever this list differs from the last file's.
  const extraFileExtensions = [".vue", ".svelte"];
  return [
    { name: `${name}/scripts`, files: TYPESCRIPT_FILES, languageOptions: { parserOptions: { extraFileExtensions } } },
    {
      name,
      files: [`**/*.${framework}`],
      plugins: { exhaustion },
      languageOptions: {
        parser: componentParser(`${framework}-eslint-parser`),
        parserOptions: { parser, projectService: true, extraFileExtensions },
      },
      settings: settingsFor(PRESETS.recommended),
      rules: PRESETS.recommended,
    },
    { name: `${name}/tests`, files: testFilesWith(framework), rules: IN_TESTS },
  ];
}
