import path from "node:path";
import type ts from "typescript";
import { isComponent } from "../extensions.js";
import type { Files } from "../files/files.js";
import { isRecord, UserError } from "../input.js";
import type { Checker } from "./checker.js";
import type { Patterns } from "./includes.js";
import type { Installed } from "./installed.js";
import type { Numbering } from "./syntax.js";

/** What a `tsconfig.json` lists. Paths are absolute and use `/`. */
export interface ProjectConfig {
  readonly name: string;
  readonly files: ReadonlySet<string>;
  readonly references: readonly string[];
  /** Its `include` and `exclude`, which also speak for components and for files that are gone. */
  readonly patterns: Patterns;
  /** Its options as text, with those that it extends. */
  readonly options: string;
  /** Whether its JavaScript files count without a `@ts-check`. */
  readonly checksJavaScript: boolean;
}

interface ParsedConfig {
  readonly fileNames: readonly string[];
  readonly options: { readonly checkJs?: boolean };
  readonly projectReferences?: readonly { readonly path: string }[];
  /** Its JSON, with the patterns that it inherits. */
  readonly raw?: unknown;
}

function patternsOf(config: string, raw: unknown): Patterns {
  const { files, include = files ? [] : ["**/*"], exclude } = isRecord(raw) ? raw : ({} as Record<string, unknown>);
  const listOf = (value: unknown): string[] =>
    (Array.isArray(value) ? value : []).map((each) => String(each).replace(/^\$\{configDir\}/, "."));
  return { folder: path.dirname(config), includes: listOf(include), excludes: listOf(exclude) };
}

export const configOf = (
  name: string,
  { fileNames, options, projectReferences = [], raw }: ParsedConfig,
): ProjectConfig => ({
  name,
  // With `contentMappers` a config lists its components too.
  files: new Set(fileNames.filter(isCode)),
  patterns: patternsOf(name, raw),
  references: projectReferences.map(({ path: to }) =>
    to.endsWith(".json") ? to : path.posix.join(to, "tsconfig.json"),
  ),
  options: JSON.stringify(options),
  checksJavaScript: options.checkJs ?? name.endsWith("/jsconfig.json"),
});

/** A `tsconfig.json`, or some files that none includes. */
export type ProjectSource = string | readonly string[];

/** What a program is made of. */
export interface ProjectParts {
  readonly files: Files;
  /** Its `tsconfig.json`, if it has one, and then all that this refers to. */
  readonly configs: readonly ProjectConfig[];
  /** More files for the program. */
  readonly added: readonly string[];
  /** The same project in another view. They share the trees of the files that do not differ. */
  readonly like?: Project;
  /** The classic compiler whose verdicts the native one is to give. */
  readonly imitated?: Installed;
}

export interface Import {
  readonly from: string;
  readonly specifier: string;
  /** Its file names the specifier more than once. */
  readonly isRepeated?: boolean;
}

/** A program that we opened ourselves. */
export interface Project {
  readonly compiler: Compiler;
  checker(): Checker;
  fileAt(path: string): ts.SourceFile | undefined;
  fileNames(): readonly string[];
  isModule(file: ts.SourceFile): boolean;
  /** All that a file imports, in whichever way. */
  specifiersIn(file: ts.SourceFile): string[];
  /** The files that each import leads to in this program. */
  resolve(imports: readonly Import[]): (readonly string[])[];
  /** The compiler's options, as text. */
  options(): string;
  /** The first syntax error of each file that has one. */
  syntaxErrors(paths: readonly string[]): ReadonlyMap<string, { readonly offset: number; readonly text: string }>;
  /** Reads some files again, through a view that may be another than before. */
  update(changed: readonly string[], files: Files): void;
  close(): void;
}

export type CompilerKind = "native" | "classic";

export interface Compiler {
  readonly kind: CompilerKind;
  readonly version: string;
  readonly numbering: Numbering;
  readConfig(path: string, files: Files): ProjectConfig;
  /** The tree of a text, outside any program. */
  parse(name: string, text: string): ts.SourceFile;
  open(source: ProjectSource, parts: ProjectParts): Project;
  /** The files that each import would lead to, in any mode, if the project were opened now. */
  resolve(imports: readonly Import[], source: ProjectSource, parts: ProjectParts): (readonly string[])[];
  /** Ends the compiler's process, if it has one. It starts again when it is next needed. */
  stop(): void;
}

/** What the classic compiler says of a project without opening it. */
export interface SecondOpinion {
  readonly options: Readonly<Record<string, unknown>>;
  parses(name: string, text: string): boolean;
  /** The files that each import would lead to, in any mode. */
  resolve(imports: readonly Import[]): (readonly string[])[];
}

export interface ClassicCompiler extends Compiler {
  opinionOn(source: ProjectSource, parts: ProjectParts): SecondOpinion;
}

/** A component is given to the compiler under another name. */
export const isCode = (file: string): boolean => !isComponent(file);

/** It lets `Tag.d.vue.ts` answer an import of `./Tag.vue`. */
export const FOR_COMPONENTS = { allowArbitraryExtensions: true };

/** For a file that no `tsconfig.json` includes. */
export const strictDefaultsFor = (major: number): Record<string, unknown> => ({
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  allowJs: true,
  allowImportingTsExtensions: true,
  ...FOR_COMPONENTS,
  resolveJsonModule: true,
  target: "esnext",
  module: "preserve",
  moduleResolution: "bundler",
  moduleDetection: "force",
  jsx: "preserve",
  // Before 6.0 all of `@types` was the default.
  ...(major >= 6 && { types: ["*"] }),
});

/** An empty project, or an option of another version, does not keep the compiler from giving types. */
const isHarmless = (code: number): boolean => [5023, 5025, 5101, 5102, 5107, 5108, 6046, 18002, 18003].includes(code);

export function checkConfig(path: string, errors: readonly { readonly code: number; readonly text: string }[]): void {
  const fault = errors.find(({ code }) => !isHarmless(code));
  if (fault)
    throw new UserError(
      `${path} cannot be read (${fault.text.replace(/\s+/g, " ").replace(/\.$/, "")}); correct it and try again.`,
    );
}

export const folderOf = (source: ProjectSource): string =>
  path.dirname(typeof source === "string" ? source : (source[0] ?? ""));
