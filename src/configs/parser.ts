// typescript-eslint's parser, made safe for a first run. `.eslintrc` loads this file by its path.
import { createRequire } from "node:module";
import path from "node:path";
import type * as typescriptParser from "@typescript-eslint/parser";
import { useNumbering } from "../compiler/syntax.js";
import { version } from "../manifest.js";
import { lazy } from "../memo.js";
import { workspace } from "../rules/sources.js";
import { commentsWith } from "../syntax/comments.js";
import { Lines } from "../syntax/text.js";

type Parser = typeof typescriptParser;
type Options = NonNullable<Parameters<Parser["parseForESLint"]>[1]>;

const load = createRequire(import.meta.url);

/** It is loaded late because it takes a while, and not at all on TypeScript 7, where it throws. */
const realParser = lazy((): Parser | undefined => {
  try {
    return load("@typescript-eslint/parser") as Parser;
  } catch {
    return undefined;
  }
});

export const meta = { name: "exhaustion/parser", version };

export function parseForESLint(text: string, options: Options = {}): unknown {
  const parser = realParser();
  if (!parser) return { ast: commentsOnly(text, path.resolve(options.filePath ?? "file.ts")) };
  try {
    return parser.parseForESLint(text, options);
  } catch (error) {
    // The rules open a program of their own for a file that no tsconfig.json includes.
    if (
      !(error instanceof Error) ||
      !/not found by the project service|TSConfig does not include|none of those TSConfigs/.test(error.message)
    )
      throw error;
    return parser.parseForESLint(text, {
      ...options,
      projectService: false,
      project: false,
      disallowAutomaticSingleRunInference: true,
    });
  }
}

/** A program without statements. Our rules read the compiler's tree, and ESLint needs just the disable comments. */
function commentsOnly(text: string, name: string): object {
  const lines = new Lines(text);
  const located = (start: number, end: number): object => ({
    range: [start, end],
    loc: { start: lines.positionOf(start), end: lines.positionOf(end) },
  });
  const typed = /(?:es|ox)lint/.test(text) ? workspace.fileWith(name, text) : undefined;
  if (typed) useNumbering(typed.checker.numbering);
  const comments = (typed ? commentsWith(/(?<=\/[/*]\s*)eslint/g, typed.file) : []).map(
    ({ comment: { start, end, value } }) => ({
      type: text[start + 1] === "/" ? "Line" : "Block",
      value,
      ...located(start, end),
    }),
  );
  return { type: "Program", sourceType: "module", body: [], tokens: [], comments, ...located(0, text.length) };
}
