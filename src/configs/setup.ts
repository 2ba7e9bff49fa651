import * as typescriptParser from "@typescript-eslint/parser";
import type { Linter } from "eslint";
import { TYPESCRIPT_FILES } from "./presets.js";

const { meta, parseForESLint } = typescriptParser;

/** Typed linting for a project that has none yet. */
export const setup: Linter.Config[] = [
  {
    name: "exhaustion/setup",
    files: TYPESCRIPT_FILES,
    languageOptions: { parser: { meta, parseForESLint }, parserOptions: { projectService: true } },
  },
];
