// Which of a project's earlier results still hold. When in doubt, a file is taken to be affected.
import { hash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import type * as ts from "typescript";
import { anyKind, useNumbering } from "../compiler/syntax.js";
import { readText, stampOf } from "../input.js";
import { cached, memoize } from "../memo.js";
import { foldersAbove, paths } from "../paths.js";
import { hasModifier } from "../syntax/nodes.js";
import { isLibFile } from "../types/origin.js";
import { isInPackage, specifiersIn } from "./inputs.js";
import type { OpenProject } from "./projects.js";
import type { FileResult } from "./results.js";

interface FileState {
  readonly hash: string;
  /** The project's own files among those that it imports. */
  readonly imports: readonly string[];
  /** It can change the types of a file that does not import it. All that is not the project's own is taken to. */
  readonly isGlobal: boolean;
}

export interface ProjectMemory {
  /** A digest of all that decides where imports lead. */
  readonly layout: string;
  /** A digest of all that every file depends on, beside the texts of the global files. */
  readonly globals: string;
  readonly files: Readonly<Record<string, FileState>>;
  /** By file, with a digest of what was asked. */
  readonly results: Record<string, { readonly request: string; readonly result: FileResult }>;
}

/** By project. It survives JSON. */
export type Memory = Record<string, ProjectMemory>;

export const digestOf = (data: string | Buffer): string => hash("sha1", data, "base64");

const digestsIn = memoize<OpenProject, [], Map<string, { readonly stamp: string; readonly digest: string }>>(
  () => new Map(),
);

/** Of the text that the compiler has, which need not be the one that is on the disk by now. */
function digestOfFile(name: string, open: OpenProject): string {
  // A component's reports also depend on where its code stands among the rest of its text.
  const component = open.components.get(name.replace(/\.\w+$/, ""));
  if (component?.virtual === name) return digestOf(component.code + component.original.text);
  const stamp = open.inputs.files.get(name);
  const known = digestsIn(open).get(name);
  if (known && known.stamp === stamp) return known.digest;
  const digest = digestOf(stampOf(name) ? fs.readFileSync(name) : "");
  if (stampOf(name) !== stamp) return digestOf(open.project.fileAt(name)?.text ?? "");
  digestsIn(open).set(name, { stamp, digest });
  return digest;
}

function environmentOf(open: OpenProject, names: readonly string[]): string {
  const { compiler, project, configs } = open;
  const folders = new Set(
    [...new Set(names.map((name) => path.dirname(name)))].flatMap((own) => foldersAbove(path.join(own, "file"))),
  );
  const manifests = [...folders]
    .sort()
    .map((folder) => path.join(folder, "package.json"))
    .flatMap((name) => {
      const text = readText(name);
      return text === undefined ? [] : [name, text];
    });
  return digestOf(
    JSON.stringify([
      compiler.kind,
      compiler.version,
      project.options(),
      configs.map(({ options }) => options),
      manifests,
    ]),
  );
}

const makesModule = anyKind("ImportDeclaration", "ExportDeclaration", "ExportAssignment");
const AUGMENTS = /\bdeclare\b(?:\s|\/\*.*?\*\/)+(?:global|module)\b|\bas\s+namespace\b/;

function isGlobal(name: string, { project }: OpenProject): boolean {
  const file = project.fileAt(name);
  const isModule = ({ statements }: ts.SourceFile): boolean =>
    statements.some((node) => makesModule(node) || hasModifier(node, "ExportKeyword"));
  // The compiler imports a JSX runtime without being told to.
  return (
    !name.endsWith(".json") &&
    (!file || !isModule(file) || AUGMENTS.test(file.text) || /jsx(?:-dev)?-runtime/.test(name))
  );
}

const rootsOf = ({ configs, source, components }: OpenProject): string[] => [
  ...(configs[0]?.files ?? [source].flat()),
  ...Array.from(components.values(), ({ virtual }) => virtual),
];

function statesOf(
  open: OpenProject,
  names: readonly string[],
  old: ProjectMemory["files"],
  isSameLayout: boolean,
): Record<string, FileState> {
  const { project, compiler } = open;
  const roots = new Set(rootsOf(open));
  // A path may differ from the file's name in case.
  const byFoldedName = new Map<string, string[]>();
  for (const name of names) if (roots.has(name)) cached(byFoldedName, name.toLowerCase(), () => []).push(name);
  const importsOf = (name: string): string[] => {
    const isOwn = roots.has(name);
    const all = isLibFile(name) ? [] : specifiersIn((isOwn ? project.fileAt(name)?.text : readText(name)) ?? "");
    const specifiers = all.filter((specifier) => isOwn || !isInPackage(name) || !specifier.startsWith("."));
    const found = specifiers.length > 0 ? project.resolve(name, specifiers) : [];
    return [...new Set(found.flatMap((file) => byFoldedName.get(file.toLowerCase()) ?? []))].sort();
  };
  useNumbering(compiler.numbering);
  return Object.fromEntries(
    names.map((name) => {
      const [digest, known] = [digestOfFile(name, open), old[name]];
      if (isSameLayout && known?.hash === digest) return [name, known];
      return [name, { hash: digest, imports: importsOf(name), isGlobal: !roots.has(name) || isGlobal(name, open) }];
    }),
  );
}

/** The files that came, went or changed, and all that import one of those, directly or not. */
function affectedBetween(old: ProjectMemory["files"], now: ProjectMemory["files"]): Set<string> {
  return withImporters(
    Object.keys({ ...old, ...now }).filter((name) => !isDeepStrictEqual(old[name], now[name])),
    now,
  );
}

function withImporters(changed: readonly string[], files: ProjectMemory["files"]): Set<string> {
  const importers = new Map<string, string[]>();
  for (const [name, { imports }] of Object.entries(files))
    for (const file of imports) cached(importers, file, () => []).push(name);
  const affected = new Set(changed);
  for (const name of affected) for (const importer of importers.get(name) ?? []) affected.add(importer);
  return affected;
}

/** Tells which files of a project a change to some others can affect. */
export function affectedBy(changed: readonly string[], open: OpenProject): (file: string) => boolean {
  const nameOf = (file: string): string => open.components.get(file)?.virtual ?? file;
  const names = open.project.fileNames();
  const spelled = paths.speller(names);
  const own = changed.flatMap((file) => spelled(nameOf(file)) ?? []);
  if (own.length === 0) return () => false;
  const files = statesOf(open, names, {}, false);
  const affected = withImporters(own, files);
  const isAll = [...affected].some((name) => files[name]?.isGlobal);
  return (file) => isAll || affected.has(nameOf(file));
}

/** What is known of a project as it is now, with the results that nothing has touched. */
export function updatedMemory(open: OpenProject, old: ProjectMemory | undefined): ProjectMemory {
  const names = open.project.fileNames();
  const environment = environmentOf(open, names);
  const roots = rootsOf(open);
  // An import may lead elsewhere once any file has come or gone.
  const layout = digestOf(JSON.stringify([environment, roots, names.toSorted()]));
  const files = statesOf(open, names, old?.files ?? {}, layout === old?.layout);
  // Declarations merge in the order of their files.
  const globals = digestOf(JSON.stringify([environment, roots.filter((name) => files[name]?.isGlobal)]));
  const affected = affectedBetween(old?.files ?? {}, files);
  const isAllAffected =
    globals !== old?.globals ||
    [...affected].some((name) => files[name]?.isGlobal === true || old.files[name]?.isGlobal);
  const kept = isAllAffected
    ? []
    : Object.entries(old.results).filter(([name]) => !affected.has(open.components.get(name)?.virtual ?? name));
  return { layout, globals, files, results: Object.fromEntries(kept) };
}
