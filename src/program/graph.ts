// Which file of a program depends on which. `--since`, `--cache` and `--watch` all compare two of these graphs.
import path from "node:path";
import type { Compiler, Import } from "../compiler/project.js";
import { useNumbering } from "../compiler/syntax.js";
import { digestOf, isRecord } from "../input.js";
import { memoize } from "../memo.js";
import { foldersFrom, isLibFile, isOwnFile } from "../paths.js";
import { globalsIn, type GlobalDeclaration } from "./globals.js";
import type { OpenProject } from "./open-project.js";

interface Module {
  readonly digest: string;
  readonly specifiers: readonly string[];
  /** For each of those, the files of the program that it leads to. */
  readonly imports: Readonly<Record<string, readonly string[]>>;
  readonly globals: readonly GlobalDeclaration[];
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

/** The projects of a workspace share many files. What each says is kept for as long as its compiler is loaded. */
const outlinesOf = memoize<Compiler, [], Map<string, Module>>(() => new Map());

function manifestsAbove(names: readonly string[], { files }: OpenProject): Map<string, Record<string, unknown>> {
  const folders = new Set([...new Set(names.map((name) => path.dirname(name)))].flatMap(foldersFrom));
  const manifests = [...folders].sort().map((folder) => [folder, files.readJson(`${folder}/package.json`)] as const);
  return new Map(manifests.filter((entry): entry is [string, Record<string, unknown>] => isRecord(entry[1])));
}

/** How the text of an installed file starts a specifier that may lead to one of the project's own. */
function waysBackIn({ configs }: OpenProject, packageNames: readonly unknown[]): string[] {
  const { paths: aliases = {} } = JSON.parse(configs[0]?.options ?? "{}") as { paths?: object };
  const starts = [...Object.keys(aliases), ...packageNames.filter((name) => typeof name === "string")].flatMap(
    (name) => (name.includes("*") ? [name.slice(0, name.indexOf("*"))] : [`${name}/`, `${name}"`, `${name}'`]),
  );
  return starts.flatMap((start) => [`"${start}`, `'${start}`]);
}

export function graphOf(open: OpenProject, known?: KnownGraph): ImportGraph {
  const { project, inputs, configs } = open;
  const { compiler } = project;
  useNumbering(compiler.numbering);
  const names = project.fileNames();
  const manifests = [...manifestsAbove(names.filter(isOwnFile), open).values()];
  const options = [compiler.kind, compiler.version, project.options(), configs.map((config) => config.options)];
  // The rest of a manifest only decides where imports lead.
  const packages = manifests.map(({ name, type }) => [name, type]);
  const { moduleDetection } = JSON.parse(project.options()) as { moduleDetection?: unknown };
  const waysBack = waysBackIn(
    open,
    manifests.map(({ name }) => name),
  );

  /** Fetching the trees of all installed files would take longer than the rest, and hardly any leads back. */
  function read(name: string, digest: string): Module {
    const isOwn = isOwnFile(name);
    const isRead = isOwn ? !name.endsWith(".json") : !isLibFile(name) && inputs.mentions(name, waysBack);
    const file = isRead ? project.fileAt(name) : undefined;
    // The classic checker is what links each node to its parent.
    if (file) project.checker();
    const specifiers = file ? project.specifiersIn(file) : [];
    return {
      digest,
      specifiers,
      imports: {},
      globals: file && isOwn ? globalsIn(file, project.isModule(file), specifiers) : [],
    };
  }

  function outlineOf(name: string, digest: string): Module {
    const key = `${String(moduleDetection)} ${name}`;
    const shared = isOwnFile(name) && compiler.kind === "native" ? outlinesOf(compiler) : undefined;
    const known = shared?.get(key);
    const outline = known?.digest === digest ? known : read(name, digest);
    shared?.set(key, outline);
    return outline;
  }

  const modules: Record<string, Module> = {};
  const unlinked: string[] = [];
  for (const name of names) {
    const digest = inputs.digestOf(name);
    const old = known?.graph.modules[name];
    const isSame = old?.digest === digest;
    modules[name] = isSame ? old : outlineOf(name, digest);
    if (!isSame || !known?.resolvesAlike) unlinked.push(name);
  }
  link(modules, unlinked, open);
  // Declarations merge in the order of their files.
  const globals = [...(configs[0]?.files ?? [])].filter((name) => modules[name]?.globals.length);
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
    const own = (all[index] ?? []).map(
      ({ specifier }) => [specifier, (answers.next().value ?? []).flatMap(spelled)] as const,
    );
    modules[name] = { ...(modules[name] as Module), imports: Object.fromEntries(own) };
  }
}

/** The imports of a project's own files that lead to no file of its program. */
export const unresolvedIn = ({ modules }: ImportGraph): Import[] =>
  Object.entries(modules).flatMap(([from, { imports }]) =>
    isOwnFile(from)
      ? Object.entries(imports).flatMap(([specifier, targets]) => (targets.length === 0 ? { from, specifier } : []))
      : [],
  );
