import path from "node:path";
import { cachePathFor, loadCache, saveCache } from "../session/index.js";
import type { Arguments } from "./arguments.js";
import { printable } from "./formats/text.js";

/** The answers that `--cache` keeps from one run to the next. */
export class Cache {
  readonly answers: ReturnType<typeof loadCache>;

  private constructor(private readonly file: string) {
    this.answers = loadCache(file);
  }

  static askedFor({ cache, cacheLocation }: Arguments, cwd: string): Cache | undefined {
    if (cacheLocation === undefined) return cache ? new Cache(cachePathFor(cwd)) : undefined;
    return new Cache(path.resolve(cwd, cacheLocation, ".exhaustioncache"));
  }

  /** A cache that cannot be written costs only time, so that is a note and no error. */
  save(): string[] {
    const fault = saveCache(this.file, this.answers);
    return fault ? [`The cache ${printable(this.file)} could not be written (${fault}).`] : [];
  }
}

/** Where `--upgrades` keeps what it has fetched. */
export const packageCacheFor = ({ cacheLocation }: Arguments, cwd: string): string =>
  cacheLocation === undefined
    ? path.join(path.dirname(cachePathFor(cwd)), "packages")
    : path.resolve(cwd, cacheLocation, "packages");
