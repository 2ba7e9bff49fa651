import { createRequire } from "node:module";
import path from "node:path";
import type ts from "typescript";
import type { Files } from "../files/files.js";
import { memoize } from "../memo.js";
import type { Checker, TsSymbol } from "./checker.js";
import { numberingOf, type Node } from "./syntax.js";

export type Classic = typeof ts;

export const numberingFor = memoize((classic: Classic) => numberingOf(classic.SyntaxKind, classic.TypeFlags));

const runAll: Checker["runAll"] = (tasks) => tasks.map((task) => task());

/** The checker of TypeScript 5.4 to 6.0, or one that stands in for it, as typescript-eslint's native backend does. */
export const classicChecker = memoize(
  (program: ts.Program, { classic, files }: { classic: Classic; files: Files }): Checker => {
    const own: Omit<Checker, "numbering" | "options" | "directory" | "files" | "runAll" | "filesOf"> =
      program.getTypeChecker();
    return Object.assign(Object.create(own) as typeof own, {
      numbering: numberingFor(classic),
      options: program.getCompilerOptions(),
      directory: program.getCurrentDirectory(),
      files,
      runAll,
      filesOf: (symbol: TsSymbol) => symbol.declarations?.map((node) => node.getSourceFile().fileName) ?? [],
    });
  },
);

export function firstSyntaxErrorOf(
  classic: Classic,
  fileName: string,
  text: string,
): { offset: number; text: string } | undefined {
  // It refuses to transpile a declaration file.
  const options = { fileName: `script${path.extname(fileName)}`, reportDiagnostics: true };
  const error = classic.transpileModule(text, options).diagnostics?.find(({ file }) => file);
  return error && { offset: error.start ?? 0, text: classic.flattenDiagnosticMessageText(error.messageText, " ") };
}

const { cache } = createRequire(import.meta.url);
const loaded: Classic[] = [];

/** The copy of the compiler that a parser made a file with. A project can hold several, and their numbers differ. */
export function compilerBehind(file: ts.SourceFile): Classic {
  const fits = (classic: Classic): boolean => classic.SyntaxKind.SourceFile === (file as Node).kind;
  if (!loaded.some(fits)) {
    const names = Object.keys(cache).filter((name) => /[\\/]lib[\\/](?:typescript|tsserverlibrary)\.js$/.test(name));
    loaded.push(...names.map((name) => cache[name]?.exports as Classic));
  }
  // Versions that agree on the kinds may still differ in their flags.
  const made = (classic: Classic): boolean =>
    file instanceof classic.createSourceFile("", "", classic.ScriptTarget.Latest).constructor;
  const candidates = [...new Set(loaded)].filter(fits);
  const found = (candidates.length > 1 ? candidates.find(made) : undefined) ?? candidates[0];
  if (!found) throw new Error("The TypeScript that parsed this file was not found; use typescript-eslint's parser.");
  return found;
}
