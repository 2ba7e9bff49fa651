import fs from "node:fs";
import path from "node:path";
import { foldersAbove, posixPath } from "../input.js";
import { cached } from "../memo.js";
import type { Compilers } from "./load.js";
import type { ProjectConfig } from "./project.js";

/** Finds the `tsconfig.json` that a file belongs to. It remembers what it has read. */
export class Configs {
  private readonly configs = new Map<string, ProjectConfig>();
  private readonly above = new Map<string, readonly string[]>();

  constructor(private readonly compilers: Compilers) {}

  read(config: string): ProjectConfig {
    return cached(this.configs, config, () => this.compilers.at(path.dirname(config)).readConfig(config));
  }

  /** A config and all that it refers to, nearest first. A solution-style config has nothing but references. */
  *family(config: string): Generator<string> {
    const family = new Set([config]);
    for (const member of family) {
      yield member;
      for (const reference of this.read(member).references) if (fs.existsSync(reference)) family.add(reference);
    }
  }

  /** The first config above a file, or among their references, that includes it. */
  ownerOf(file: string): string | undefined {
    const roots = cached(this.above, path.dirname(file), () =>
      foldersAbove(file)
        .map((folder) => posixPath(path.join(folder, "tsconfig.json")))
        .filter((config) => fs.existsSync(config)),
    );
    for (const root of roots)
      for (const config of this.family(root)) if (this.read(config).files.has(file)) return config;
    return undefined;
  }
}
