// Which file of a program depends on which. `--since`, `--cache` and `--watch` all compare two of these graphs.
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import type ts from "typescript";
import type { Import } from "../compiler/project.js";
import { is, useNumbering, type Node } from "../compiler/syntax.js";
import { digestOf, isRecord } from "../input.js";
import { cached } from "../memo.js";
import { foldersFrom, isInPackage, paths } from "../paths.js";
import { isLibFile } from "../types/origin.js";
import type { OpenProject } from "./open-project.js";

interface Module {
  readonly digest: string;
  readonly specifiers: readonly string[];
  /** The files of the program that those lead to. */
  readonly imports: readonly string[];
  /** Those that lead to none. */
  readonly unresolved: readonly string[];
  /** It can change the types of a file that does not import it. Each file of an installed package is taken to. */
  readonly isGlobal: boolean;
}

/** It survives JSON. */
export interface ImportGraph {
  /** A digest of all that every file depends on, beside the global files. */
  readonly environment: string;
  readonly modules: Readonly<Record<string, Module>>;
}

/** A graph of another state of the same project, which spares the compiler most questions. */
export interface KnownGraph {
  readonly graph: ImportGraph;
  /** No file, link or config has come, gone or changed that decides where an import leads. */
  readonly resolvesAlike: boolean;
}

export const isOwnFile = (name: string): boolean => !isInPackage(name) && !isLibFile(name);

/** `declare global`, `declare module "name"` and `export as namespace`. */
const augments = (node: Node): boolean =>
  is(node, "NamespaceExportDeclaration") ||
  (is(node, "ModuleDeclaration") && (is(node.name, "StringLiteral") || node.name.text === "global"));

function isGlobal(file: ts.SourceFile, { project }: OpenProject): boolean {
  if (file.fileName.endsWith(".json")) return false;
  // The compiler imports a JSX runtime without being told to.
  return !project.isModule(file) || file.statements.some(augments) || /jsx(?:-dev)?-runtime/.test(file.fileName);
}

function manifestsAbove(names: readonly string[], { files }: OpenProject): Map<string, Record<string, unknown>> {
  const folders = new Set([...new Set(names.map((name) => path.dirname(name)))].flatMap(foldersFrom));
  const manifests = [...folders].sort().map((folder) => [folder, files.readJson(`${folder}/package.json`)] as const);
  return new Map(manifests.filter((entry): entry is [string, Record<string, unknown>] => isRecord(entry[1])));
}

/** How the text of an installed file starts a specifier that may lead to one of the project's own. */
function waysBackIn({ project }: OpenProject, packageNames: readonly unknown[]): string[] {
  const { paths: aliases = {} } = JSON.parse(project.options()) as { paths?: object };
  const starts = [...Object.keys(aliases), ...packageNames.filter((name) => typeof name === "string")].flatMap(
    (name) => (name.includes("*") ? [name.slice(0, name.indexOf("*"))] : [`${name}/`, `${name}"`, `${name}'`]),
  );
  return starts.flatMap((start) => [`"${start}`, `'${start}`]);
}

export function graphOf(open: OpenProject, known?: KnownGraph): ImportGraph {
  const { project, compiler, inputs, configs } = open;
  useNumbering(compiler.numbering);
  const names = project.fileNames();
  const manifests = [...manifestsAbove(names.filter(isOwnFile), open).values()];
  const options = [compiler.kind, compiler.version, project.options(), configs.map((config) => config.options)];
  // The rest of a manifest only decides where imports lead.
  const packages = manifests.map(({ name, type }) => [name, type]);
  const waysBack = waysBackIn(
    open,
    manifests.map(({ name }) => name),
  );

  /** Fetching the trees of all installed files would take longer than the rest, and hardly any leads back. */
  function read(name: string): Pick<Module, "specifiers" | "isGlobal"> {
    const isOwn = isOwnFile(name);
    const file = isOwn || (!isLibFile(name) && inputs.mentions(name, waysBack)) ? project.fileAt(name) : undefined;
    return { specifiers: file ? project.specifiersIn(file) : [], isGlobal: !isOwn || !file || isGlobal(file, open) };
  }

  const modules: Record<string, Module> = {};
  const unlinked: string[] = [];
  for (const name of names) {
    const [digest, old] = [inputs.digestOf(name), known?.graph.modules[name]];
    const isSame = old?.digest === digest;
    modules[name] = isSame ? old : { digest, ...read(name), imports: [], unresolved: [] };
    if (!isSame || !known?.resolvesAlike) unlinked.push(name);
  }
  link(modules, unlinked, open);
  // Declarations merge in the order of their files.
  const globals = [...(configs[0]?.files ?? [])].filter((name) => modules[name]?.isGlobal);
  return { environment: digestOf(JSON.stringify([options, packages, globals])), modules };
}

/** Asks the compiler where the specifiers of some modules lead. */
function link(modules: Record<string, Module>, names: readonly string[], { project }: OpenProject): void {
  const importsOf = (from: string): Import[] => {
    const { specifiers = [] } = modules[from] ?? {};
    const isRepeated = (specifier: string): boolean =>
      specifiers.indexOf(specifier) < specifiers.lastIndexOf(specifier);
    return Array.from(new Set(specifiers), (specifier) => ({ from, specifier, isRepeated: isRepeated(specifier) }));
  };
  const all = names.map(importsOf);
  const answers = project.resolve(all.flat()).values();
  // A path may differ from the file's name in case.
  const byFoldedName = new Map(Object.keys(modules).map((name) => [name.toLowerCase(), name]));
  const spelled = (file: string): string | [] =>
    file in modules ? file : (byFoldedName.get(file.toLowerCase()) ?? []);
  for (const [index, name] of names.entries()) {
    const own = (all[index] ?? []).map(({ specifier }) => ({
      specifier,
      targets: (answers.next().value ?? []).flatMap(spelled),
    }));
    modules[name] = {
      ...(modules[name] as Module),
      imports: own.flatMap(({ targets }) => targets),
      unresolved: own.filter(({ targets }) => targets.length === 0).map(({ specifier }) => specifier),
    };
  }
}

/** What differs between two graphs of one project. */
export interface GraphChange {
  /** The files that came, went or have another text. */
  readonly edited: ReadonlySet<string>;
  /** An import of a file that is the same leads elsewhere. */
  readonly isRedirected: boolean;
  /** Whether the change can alter a file's types or what its calls do. When in doubt, it can. */
  readonly affects: (name: string) => boolean;
}

export function changeBetween(old: ImportGraph | undefined, now: ImportGraph): GraphChange {
  const names = Object.keys({ ...old?.modules, ...now.modules });
  const edited = new Set(names.filter((name) => old?.modules[name]?.digest !== now.modules[name]?.digest));
  const redirected = names.filter(
    (name) => !edited.has(name) && !isDeepStrictEqual(old?.modules[name]?.imports, now.modules[name]?.imports),
  );
  const importers = new Map<string, string[]>();
  for (const [name, { imports }] of Object.entries(now.modules))
    for (const file of imports) cached(importers, file, () => []).push(name);
  const affected = new Set([...edited, ...redirected]);
  for (const name of affected) for (const importer of importers.get(name) ?? []) affected.add(importer);
  const isGlobalIn = (name: string): boolean => [old, now].some((graph) => graph?.modules[name]?.isGlobal);
  const affectsAll = old?.environment !== now.environment || [...affected].some(isGlobalIn);
  const spelled = paths.speller(affected);
  return { edited, isRedirected: redirected.length > 0, affects: (name) => affectsAll || spelled(name) !== undefined };
}

/** The imports of a project's own files that lead to no file of its program. */
export const unresolvedIn = ({ modules }: ImportGraph): Import[] =>
  Object.entries(modules).flatMap(([from, { unresolved }]) =>
    isOwnFile(from) ? unresolved.map((specifier) => ({ from, specifier })) : [],
  );
