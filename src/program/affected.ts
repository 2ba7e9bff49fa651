// What differs between two graphs of one project, and which files that can affect. When in doubt, a file is affected.
import { isDeepStrictEqual } from "node:util";
import { cached } from "../memo.js";
import { isOwnFile, packageFolderOf, paths } from "../paths.js";
import type { GlobalDeclaration } from "./globals.js";
import type { ImportGraph } from "./graph.js";
import type { OpenProject } from "./open-project.js";

export interface GraphChange {
  /** The files that came, went or have another text. */
  readonly edited: ReadonlySet<string>;
  /** An import of a file that is the same leads elsewhere. */
  readonly isRedirected: boolean;
  /** Whether the change can alter a file's types or what its calls do. */
  readonly affects: (name: string) => boolean;
}

/** The global declarations of a file that came, went or changed, or that are made from an affected file or from such a declaration. */
function changedGlobalsIn(
  name: string,
  old: ImportGraph,
  now: ImportGraph,
  { affected, searched }: { affected: ReadonlySet<string>; searched: ReadonlySet<string> },
): GlobalDeclaration[] {
  const before = old.modules[name];
  const after = now.modules[name];
  const [oldDigests, digests] = [before, after].map((module) => new Set(module?.globals.map(({ digest }) => digest)));
  const isAffected = (specifier: string): boolean =>
    !isDeepStrictEqual(before?.imports[specifier], after?.imports[specifier]) ||
    (after?.imports[specifier] ?? []).some((file) => affected.has(file));
  return [
    ...(before?.globals ?? []).filter(({ digest }) => !digests?.has(digest)),
    ...(after?.globals ?? []).filter(
      ({ digest, specifiers, uses }) =>
        !oldDigests?.has(digest) ||
        specifiers.some(isAffected) ||
        uses.some((used) => [...searched].some((word) => used.endsWith(word))),
    ),
  ];
}

/** `undefined` stands for every file. */
function affectedBy(
  changed: readonly string[],
  old: ImportGraph,
  now: ImportGraph,
  open: OpenProject,
): Set<string> | undefined {
  const importers = new Map<string, string[]>();
  for (const [name, { imports }] of Object.entries(now.modules))
    for (const file of Object.values(imports).flat()) cached(importers, file, () => []).push(name);
  const affected = new Set(changed);
  const searched = new Set<string>();
  for (;;) {
    for (const name of affected) for (const importer of importers.get(name) ?? []) affected.add(importer);
    // An installed file is not read for its global declarations, and the compiler imports a JSX runtime unasked.
    if ([...affected].some((name) => !isOwnFile(name) || /jsx(?:-dev)?-runtime/.test(name))) return undefined;
    const globals = [...affected].flatMap((name) => changedGlobalsIn(name, old, now, { affected, searched }));
    if (globals.some(({ word }) => word === undefined)) return undefined;
    const words = [...new Set(globals.flatMap(({ word = "" }) => (searched.has(word) ? [] : word)))];
    if (words.length === 0) return affected;
    for (const word of words) searched.add(word);
    for (const name of Object.keys(now.modules)) if (open.inputs.mentions(name, words)) affected.add(name);
  }
}

/** `open` is the project whose graph is `now`. */
export function changeBetween(old: ImportGraph | undefined, now: ImportGraph, open: OpenProject): GraphChange {
  const names = Object.keys({ ...old?.modules, ...now.modules });
  const edited = new Set(names.filter((name) => old?.modules[name]?.digest !== now.modules[name]?.digest));
  const redirected = names.filter(
    (name) => !edited.has(name) && !isDeepStrictEqual(old?.modules[name]?.imports, now.modules[name]?.imports),
  );
  const affected =
    old?.environment === now.environment ? affectedBy([...edited, ...redirected], old, now, open) : undefined;
  const spelled = paths.speller(affected ?? []);
  // The files of a package may have other names in each of its versions.
  const ownTargetsOf = (graph: ImportGraph | undefined, name: string): string[] =>
    Object.values(graph?.modules[name]?.imports ?? {})
      .flat()
      .map((file) => packageFolderOf(file) ?? file);
  const isRedirected = redirected.some((name) => !isDeepStrictEqual(ownTargetsOf(old, name), ownTargetsOf(now, name)));
  return { edited, isRedirected, affects: (name) => !affected || spelled(name) !== undefined };
}
