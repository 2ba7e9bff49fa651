// Which of a project's earlier results still hold. When in doubt, a file is taken to be affected.
import { hash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import type * as ts from "typescript";
import { anyKind, useNumbering } from "../compiler/syntax.js";
import { readText, stampOf } from "../input.js";
import { cached, groupBy, memoize } from "../memo.js";
import { foldersFrom, isInPackage, paths } from "../paths.js";
import { hasModifier } from "../syntax/nodes.js";
import { isLibFile } from "../types/origin.js";
import { specifiersIn } from "./inputs.js";
import { nameIn, type OpenProject } from "./projects.js";
import type { FileResult } from "./results.js";

interface Links {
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
  readonly files: Readonly<Record<string, Links & { readonly hash: string }>>;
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
  const folders = new Set([...new Set(names.map((name) => path.dirname(name)))].flatMap(foldersFrom));
  const manifests = [...folders].sort().flatMap((folder) => {
    const text = readText(path.join(folder, "package.json"));
    return text === undefined ? [] : [folder, text];
  });
  const inherited = configs.map(({ options }) => options);
  return digestOf(JSON.stringify([compiler.kind, compiler.version, project.options(), inherited, manifests]));
}

const makesModule = anyKind("ImportDeclaration", "ExportDeclaration", "ExportAssignment");
const AUGMENTS = /\bdeclare\b(?:\s|\/\*.*?\*\/)+(?:global|module)\b|\bas\s+namespace\b/;

function isGlobal(name: string, { project }: OpenProject): boolean {
  const file = project.fileAt(name);
  const isModule = ({ statements }: ts.SourceFile): boolean =>
    statements.some((node) => makesModule(node) || hasModifier(node, "ExportKeyword"));
  if (name.endsWith(".json")) return false;
  // The compiler imports a JSX runtime without being told to.
  return !file || !isModule(file) || AUGMENTS.test(file.text) || /jsx(?:-dev)?-runtime/.test(name);
}

const rootsOf = ({ configs, source, components }: OpenProject): string[] => [
  ...(configs[0]?.files ?? [source].flat()),
  ...Array.from(components.values(), ({ virtual }) => virtual),
];

/** Makes the function that tells how a file is linked to the others. */
function linksIn(open: OpenProject, names: readonly string[]): (name: string) => Links {
  const { project, compiler } = open;
  const roots = new Set(rootsOf(open));
  // A path may differ from the file's name in case.
  const byFoldedName = groupBy(names, (name) => (roots.has(name) ? name.toLowerCase() : undefined));
  useNumbering(compiler.numbering);
  return (name) => {
    const isOwn = roots.has(name);
    const all = isLibFile(name) ? [] : specifiersIn((isOwn ? project.fileAt(name)?.text : readText(name)) ?? "");
    const specifiers = all.filter((specifier) => isOwn || !isInPackage(name) || !specifier.startsWith("."));
    const found = specifiers.length > 0 ? project.resolve(name, specifiers) : [];
    const imports = [...new Set(found.flatMap((file) => byFoldedName.get(file.toLowerCase()) ?? []))].sort();
    return { imports, isGlobal: !isOwn || isGlobal(name, open) };
  };
}

/** Some files, and all that import one of those, directly or not. */
function withImporters(changed: readonly string[], files: Readonly<Record<string, Links>>): Set<string> {
  const importers = new Map<string, string[]>();
  for (const [name, { imports }] of Object.entries(files))
    for (const file of imports) cached(importers, file, () => []).push(name);
  const affected = new Set(changed);
  for (const name of affected) for (const importer of importers.get(name) ?? []) affected.add(importer);
  return affected;
}

/** Tells which files of a project a change to some others can affect. */
export function affectedBy(changed: readonly string[], open: OpenProject): (file: string) => boolean {
  const names = open.project.fileNames();
  const spelled = paths.speller(names);
  const own = changed.flatMap((file) => spelled(nameIn(open, file)) ?? []);
  if (own.length === 0) return () => false;
  const linksOf = linksIn(open, names);
  const files = Object.fromEntries(names.map((name) => [name, linksOf(name)]));
  const affected = withImporters(own, files);
  const isAll = [...affected].some((name) => files[name]?.isGlobal);
  return (file) => isAll || affected.has(nameIn(open, file));
}

/** What is known of a project as it is now, with the results that nothing has touched. */
export function updatedMemory(open: OpenProject, old: ProjectMemory | undefined): ProjectMemory {
  const names = open.project.fileNames();
  const environment = environmentOf(open, names);
  const roots = rootsOf(open);
  // An import may lead elsewhere once any file has come or gone.
  const layout = digestOf(JSON.stringify([environment, roots, names.toSorted()]));
  const linksOf = linksIn(open, names);
  const stateOf = (name: string): ProjectMemory["files"][string] => {
    const [digest, known] = [digestOfFile(name, open), old?.files[name]];
    return layout === old?.layout && known?.hash === digest ? known : { hash: digest, ...linksOf(name) };
  };
  const files = Object.fromEntries(names.map((name) => [name, stateOf(name)]));
  // Declarations merge in the order of their files.
  const globals = digestOf(JSON.stringify([environment, roots.filter((name) => files[name]?.isGlobal)]));
  const changed = Object.keys({ ...old?.files, ...files }).filter(
    (name) => !isDeepStrictEqual(old?.files[name], files[name]),
  );
  const affected = withImporters(changed, files);
  const isAllAffected =
    globals !== old?.globals ||
    [...affected].some((name) => files[name]?.isGlobal === true || old.files[name]?.isGlobal);
  const kept = isAllAffected ? [] : Object.entries(old.results).filter(([name]) => !affected.has(nameIn(open, name)));
  return { layout, globals, files, results: Object.fromEntries(kept) };
}
