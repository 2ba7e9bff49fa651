import path from "node:path";
import { isComponent } from "../extensions.js";
import type { Files } from "../files/files.js";
import { cached, memoize } from "../memo.js";
import { foldersAbove, isInPackage, paths } from "../paths.js";
import { includedBy, startsOf } from "./includes.js";
import type { Compilers } from "./load.js";
import type { ProjectConfig } from "./project.js";

const spellerOf = memoize(({ files }: ProjectConfig) => paths.speller(files));
const includerOf = memoize(({ patterns }: ProjectConfig) => includedBy(patterns));
const foldersWithFilesOf = memoize(
  ({ files }: ProjectConfig) => new Set(Array.from(files, (file) => paths.key(path.dirname(file)))),
);

/** Finds the `tsconfig.json` or `jsconfig.json` that a file belongs to. It remembers what it has read. */
export class Configs {
  private readonly configs = new Map<string, ProjectConfig>();
  private readonly folders = new Map<string, readonly string[]>();
  private readonly above = new Map<string, readonly string[]>();

  constructor(
    private readonly compilers: Compilers,
    readonly files: Files,
  ) {}

  read(config: string): ProjectConfig {
    return cached(this.configs, config, () => this.compilers.at(path.dirname(config)).readConfig(config, this.files));
  }

  /** A file as a config spells it, if that includes it. */
  nameIn(config: string, file: string): string | undefined {
    return spellerOf(this.read(config))(file);
  }

  /** A config and all that it refers to, nearest first. A solution-style config has nothing but references. */
  *family(config: string): Generator<string> {
    const family = new Set([config]);
    for (const member of family) {
      yield member;
      for (const reference of this.read(member).references) if (this.files.isFile(reference)) family.add(reference);
    }
  }

  private rootsAbove(file: string): readonly string[] {
    return cached(this.above, path.dirname(file), () =>
      foldersAbove(file)
        .flatMap((folder) => ["tsconfig.json", "jsconfig.json"].map((name) => paths.posix(path.join(folder, name))))
        .filter((config) => this.files.isFile(config)),
    );
  }

  /** The first config above a file, or among their references, that includes it. */
  ownerOf(file: string): string | undefined {
    for (const root of this.rootsAbove(file))
      for (const config of this.family(root)) if (this.nameIn(config, file) !== undefined) return config;
    return undefined;
  }

  /** The config that gives a file its types, as far as can be told without opening one. */
  projectOf(file: string): string | undefined {
    return isComponent(file) ? this.ownerByFolder(file) : this.ownerOf(file);
  }

  /** The outermost folders that hold a project's own files. Nuxt keeps its configs in a folder beside those. */
  foldersOf(config: string): readonly string[] {
    return cached(this.folders, config, () => {
      const starts = startsOf(this.read(config).patterns).filter((start) => !isInPackage(`${start}/`));
      const all = [...new Set([path.dirname(config), ...starts.filter((start) => this.files.isFolder(start))])];
      return all.filter((folder) => !all.some((other) => other !== folder && paths.contains(other, folder)));
    });
  }

  private familyAbove(file: string): string[] {
    const [nearest] = this.rootsAbove(file);
    return nearest ? [...this.family(nearest)] : [];
  }

  /** The projects that may import a file which none includes: the nearest, and those beside it that it refers to. */
  neighboursOf(file: string): string[] {
    const holds = (config: string): boolean => this.foldersOf(config).some((folder) => paths.contains(folder, file));
    return this.familyAbove(file).filter((config) => holds(config) && this.read(config).files.size > 0);
  }

  /** No config lists a component or a deleted file. It goes by their patterns, or else with the files closest above it. */
  ownerByFolder(file: string): string | undefined {
    const includer = this.familyAbove(file).find((config) => includerOf(this.read(config))(file));
    if (includer) return includer;
    const neighbours = this.neighboursOf(file);
    for (const folder of foldersAbove(file)) {
      const config = neighbours.find((each) => foldersWithFilesOf(this.read(each)).has(paths.key(folder)));
      if (config) return config;
    }
    return neighbours[0] ?? this.rootsAbove(file)[0];
  }
}
