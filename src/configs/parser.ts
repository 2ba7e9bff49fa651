// typescript-eslint's parser, made safe for a first run. `.eslintrc` loads this file by its path.
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import type * as typescriptParser from "@typescript-eslint/parser";
import { UserError } from "../input.js";
import { installedAt, version } from "../manifest.js";
import { lazy } from "../memo.js";
import { hasOnlyNative } from "../session/index.js";

type Parser = typeof typescriptParser;
type Options = NonNullable<Parameters<Parser["parseForESLint"]>[1]>;

const load = createRequire(import.meta.url);

/**
 * The parser cannot load TypeScript 7, so this package depends on a classic compiler, which is the project's own where
 * that fits. npm and Yarn hoist parts of the parser next to the project's 7, and those get ours while they load.
 */
function loadParser(): Parser {
  const outside = fileURLToPath(installedAt(".."));
  if (!hasOnlyNative(outside)) return load("@typescript-eslint/parser") as Parser;
  const hoisted = load.resolve("typescript", { paths: [outside] });
  const original = load.cache[hoisted];
  load("typescript");
  load.cache[hoisted] = load.cache[load.resolve("typescript")];
  try {
    return load("@typescript-eslint/parser") as Parser;
  } finally {
    load.cache[hoisted] = original;
  }
}

/** It is loaded late because it takes a while. */
const realParser = lazy((): Parser => {
  try {
    return loadParser();
  } catch (cause) {
    throw new UserError(
      "typescript-eslint's parser could not be loaded, and it needs TypeScript 6.0 or below; install this package again, or use `npx exhaustion` in place of ESLint.",
      { cause },
    );
  }
});

export const meta = { name: "exhaustion/parser", version };

const UNTYPED: Options = { projectService: false, project: false, disallowAutomaticSingleRunInference: true };

const typedFiles = new Set<string | undefined>();
let isLongLived = false;

/**
 * Under `CI=true` the parser takes any process for a single run, and keeps the types that it read first. A file that
 * comes again is the sign of an editor or a daemon. A rule that parses an import asks for no types, and does not count.
 */
function withFreshTypes(options: Options): Options {
  if (!options.projectService && !options.project) return options;
  isLongLived ||= typedFiles.has(options.filePath);
  typedFiles.add(options.filePath);
  return isLongLived ? { ...options, disallowAutomaticSingleRunInference: true } : options;
}

/** Where the parser gives no types, the rules open a program of their own with the project's compiler. */
export function parseForESLint(text: string, options: Options = {}): unknown {
  const parser = realParser();
  const untyped = (): unknown => parser.parseForESLint(text, { ...options, ...UNTYPED });
  if (hasOnlyNative(path.dirname(path.resolve(options.filePath ?? "file.ts")))) return untyped();
  try {
    return parser.parseForESLint(text, withFreshTypes(options));
  } catch (error) {
    const isOutsideProjects =
      error instanceof Error &&
      /not found by the project service|TSConfig does not include|none of those TSConfigs|No inputs were found/.test(
        error.message,
      );
    if (!isOutsideProjects) throw error;
    return untyped();
  }
}
