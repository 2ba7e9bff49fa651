// Which of a repository's files imports which. The compiler resolves each specifier, and no program is opened.
import { isBuiltin } from "node:module";
import path from "node:path";
import type { Configs } from "../../compiler/configs.js";
import type { ProjectConfig } from "../../compiler/project.js";
import { hasExtension, isComponent, isSource, TYPESCRIPT } from "../../extensions.js";
import type { Files } from "../../files/files.js";
import { stampOf, unlessRefused } from "../../input.js";
import { cached, groupBy, memoizeByName } from "../../memo.js";
import { foldersFrom, isInPackage } from "../../paths.js";
import { familyOf } from "../../program/open-project.js";
import type { Projects } from "../../program/projects.js";

/** A text that follows one of the words of an import. It takes in those of comments too, which only costs time. */
const SPECIFIER =
  /\b(?:from|import|require|module|path=)[\s(]{0,200}(?:\/\*.{0,200}?\*\/\s{0,200})?["'`]([^"'`\n]{1,500})["'`]/g;

export const specifiersInText = (text: string): string[] => [
  ...new Set(Array.from(text.matchAll(SPECIFIER), ([, specifier]) => String(specifier))),
];

export const isAsset = (specifier: string): boolean =>
  /\.(?:s?css|less|svg|png|jpe?g|gif|webp|mdx?|html|woff2?)(?:$|\?)/.test(specifier);

export interface Edge {
  readonly importer: string;
  readonly specifier: string;
}

/** An import that does not resolve may have led to a file that is gone. */
export const ANY_GONE = "any that is gone";
/** In a project with references, it may also lead to the source of a package that has not been built. */
export const ANY_SOURCE = "any source";

/** A component is imported by its name, and so was a file that is gone. */
export const keyOfName = (file: string): string => `name ${path.basename(file).replace(/\..*/s, "")}`;

export interface Imports {
  /** With the files of installed packages that are imported directly. */
  readonly files: ReadonlySet<string>;
  /** By file, by `keyOfName` and under `ANY_GONE` and `ANY_SOURCE`. */
  readonly importers: ReadonlyMap<string, readonly Edge[]>;
}

/** SvelteKit's tools add this import to each route. */
const impliedIn = (file: string): string[] => (path.basename(file).startsWith("+") ? ["./$types.js"] : []);

/** Prisma's client and the like are written into `node_modules`, under a name that no registry has. */
const isInGeneratedPackage = (file: string): boolean =>
  /\/node_modules\/(?:\.(?!store\/)|@generated\/)/.test(file.slice(file.lastIndexOf("/node_modules/")));

export const isInstalled = (file: string): boolean => isInPackage(file) && !isInGeneratedPackage(file);

function keysOfImport({ specifier }: Edge, target: string | undefined, hasReferences: boolean): string[] {
  const leadsAnywhere = target === undefined && !isAsset(specifier) && !isComponent(specifier);
  return [target ?? [], keyOfName(specifier), leadsAnywhere ? (hasReferences ? ANY_SOURCE : ANY_GONE) : []].flat();
}

/** Walks the imports from some files on. What it has read and resolved serves the next walk too. */
export class ImportWalker {
  private readonly specifiers = new Map<string, { readonly version: string; readonly list: readonly string[] }>();
  private readonly targets = new Map<string, string>();
  private layout: string | undefined;
  /** They hold for as long as the layout does, and reading them again would take longer than the walk. */
  private configs: Configs;

  constructor(private readonly projects: Projects) {
    this.configs = projects.configs;
  }

  private specifiersOf(file: string, view: Files): readonly string[] {
    const version = view.isOnDisk(file) ? stampOf(file) : (view.read(file) ?? "");
    const known = this.specifiers.get(file);
    if (known?.version === version) return known.list;
    const list = isSource(file) ? [...specifiersInText(view.read(file) ?? ""), ...impliedIn(file)] : [];
    this.specifiers.set(file, { version, list });
    return list;
  }

  /** A project that cannot be read is an error only for a run that checks it. */
  private configOf(file: string): string | undefined {
    const { configs } = this;
    const own = file.replace(/\/node_modules\/.*/s, "/file.ts");
    return unlessRefused(() => configs.ownerOf(own) ?? configs.ownerByFolder(own));
  }

  private resolve(edges: readonly Edge[], configs: readonly ProjectConfig[], view: Files): (string | undefined)[] {
    const source = configs[0]?.name ?? edges.slice(0, 1).map(({ importer }) => importer);
    // Within one project and one package, a name leads to the same file from every folder.
    const packageAround = memoizeByName((folder) =>
      foldersFrom(folder).find((each) => view.isFile(`${each}/package.json`)),
    );
    const keyOf = ({ importer, specifier }: Edge): string =>
      `${specifier.startsWith(".") ? path.dirname(importer) : [configs[0]?.name, packageAround(path.dirname(importer))].join()}\0${specifier}`;
    const unknown = [...new Map(edges.map((edge) => [keyOf(edge), edge]))].filter(([key]) => !this.targets.has(key));
    const imports = unknown.map(([, { importer, specifier }]) => ({ from: importer, specifier }));
    const parts = { files: view, configs, added: [] };
    const found =
      imports.length > 0 ? unlessRefused(() => this.projects.compilers.resolve(imports, source, parts)) : [];
    for (const [index, [key]] of unknown.entries())
      for (const target of found?.[index] ?? []) cached(this.targets, key, () => target);
    return edges.map((edge) => this.targets.get(keyOf(edge)));
  }

  /**
   * `layout` differs once a file has come or gone or a config has changed. `behind` gives the sources that an output is
   * built from.
   */
  walk(roots: Iterable<string>, view: Files, layout: string, behind: (file: string) => readonly string[]): Imports {
    if (layout !== this.layout) {
      this.targets.clear();
      this.configs = this.projects.configs;
    }
    this.layout = layout;
    const files = new Set(roots);
    const importers = new Map<string, Edge[]>();
    const listed = new Set<ProjectConfig>();
    for (let done = 0; done < files.size;) {
      const round = [...files].slice(done);
      done = files.size;
      for (const file of round) for (const source of behind(file)) files.add(source);
      for (const [config, own] of groupBy(round, (file) => this.configOf(file))) {
        const configs = unlessRefused(() => familyOf(config ?? [], this.configs)) ?? [];
        for (const each of configs) {
          if (!listed.has(each)) for (const file of each.files) if (hasExtension(file, TYPESCRIPT)) files.add(file);
          listed.add(each);
        }
        for (const [edge, target] of this.edgesOf(own, configs, view)) {
          if (target !== undefined) files.add(target);
          for (const key of keysOfImport(edge, target, configs.length > 1)) cached(importers, key, () => []).push(edge);
        }
      }
    }
    return { files, importers };
  }

  /** Of an installed package, only those that lead back out of the installed ones count. */
  private edgesOf(
    files: readonly string[],
    configs: readonly ProjectConfig[],
    view: Files,
  ): (readonly [Edge, string | undefined])[] {
    const edges = files.flatMap((importer) =>
      this.specifiersOf(importer, view)
        .filter((specifier) => !isBuiltin(specifier) && !(isInstalled(importer) && /^\.\.?\//.test(specifier)))
        .map((specifier) => ({ importer, specifier })),
    );
    const targets = this.resolve(edges, configs, view);
    return edges
      .map((edge, index) => [edge, targets[index]] as const)
      .filter(([{ importer }, target]) => !isInstalled(importer) || (target !== undefined && !isInstalled(target)));
  }
}
