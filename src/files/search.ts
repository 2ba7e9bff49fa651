import { createRequire } from "node:module";
import type fs from "node:fs";
import path from "node:path";
import type ignore from "ignore";
import type { Ignore } from "ignore";
import type * as tinyglobby from "tinyglobby";
import { globFor, SOURCES } from "../extensions.js";
import { cached, lazy } from "../memo.js";
import { foldersAbove, paths, repositoryAt } from "../paths.js";
import type { Files } from "./files.js";
import { Repository } from "./git.js";

// A linter is given its files, and seldom needs these.
const load = createRequire(import.meta.url);
const globber = (): typeof tinyglobby => load("tinyglobby") as typeof tinyglobby;

/** The rules of one `.gitignore`, and the folder that they start from. */
interface Layer {
  readonly folder: string;
  readonly rules: Ignore;
}

/** Finds the files that a folder or a glob stands for. */
export class Search {
  /** The search passes over a folder that it cannot list, so this notes how each one went. */
  readonly folders = new Map<string, boolean>();
  private readonly tracked = lazy((): ReadonlySet<string> => {
    const files = Repository.tryAt(this.cwd)?.trackedDespiteRules() ?? [];
    return new Set(files.flatMap((file) => [file, ...foldersAbove(file)]));
  });

  constructor(
    private readonly files: Files,
    private readonly cwd: string,
    private readonly heedsGitignore: boolean,
  ) {}

  filesAt(given: string): string[] {
    const target = path.resolve(this.cwd, given);
    const isFolder = (name: string): boolean => this.files.isFolder(name);
    if (isFolder(target)) return this.glob(target, `**/*.${globFor(SOURCES)}`);
    const { folder, pattern } = paths.splitGlob(given, this.cwd, isFolder);
    return globber().isDynamicPattern(pattern) ? this.glob(folder, pattern) : [];
  }

  /** Whether a folder or a glob stands for a file, which need not exist. */
  covers(given: string, file: string): boolean {
    const { folder, pattern } = paths.splitGlob(given, this.cwd, (name) => this.files.isFolder(name));
    const whole = path.resolve(this.cwd, given);
    if (paths.contains(whole, file)) return !/(?:^|\/)\.[^/]*\//.test(paths.relative(whole, file));
    return paths.contains(folder, file) && paths.matcher([pattern || "**"])(paths.relative(folder, file));
  }

  glob(start: string, pattern: string): string[] {
    const layers = new Map<string, readonly Layer[]>([[start, this.layersAt(start)]]);
    const layersOf = (folder: string): readonly Layer[] =>
      cached(layers, folder, () =>
        paths.contains(start, folder) ? [...layersOf(path.dirname(folder)), ...this.layerIn(folder)] : [],
      );
    const readdirSync = (name: string): Pick<fs.Dirent, "name" | "isFile" | "isDirectory" | "isSymbolicLink">[] => {
      const folder = path.resolve(name);
      try {
        this.folders.set(folder, true);
        return this.files
          .list(folder)
          .filter(({ name: own, kind }) => this.takes(path.join(folder, own), kind === "folder", layersOf(folder)))
          .map((entry) => ({
            name: entry.name,
            isFile: () => entry.kind === "file",
            isDirectory: () => entry.kind === "folder",
            isSymbolicLink: () => entry.kind === "link",
          }));
      } catch (error) {
        if (this.files.isFolder(folder)) this.folders.set(folder, false);
        throw error;
      }
    };
    return globber().globSync(pattern, {
      cwd: start,
      absolute: true,
      ignore: ["**/node_modules"],
      followSymbolicLinks: false,
      fs: { readdirSync: readdirSync as unknown as typeof fs.readdirSync },
    });
  }

  /** As in git, the rules do not hold for what is tracked. */
  private takes(target: string, isFolder: boolean, layers: readonly Layer[]): boolean {
    if (!isIgnored(target, isFolder, layers)) return true;
    return path.basename(target) !== "node_modules" && this.tracked().has(paths.posix(target));
  }

  /** Whoever names an ignored folder wants it checked, so the rules that hide it are left out. */
  private layersAt(start: string): Layer[] {
    const top = repositoryAt(start) ?? (paths.contains(this.cwd, start) ? this.cwd : start);
    const folders = [start, ...foldersAbove(start)].filter((folder) => paths.contains(top, folder)).reverse();
    return [
      ...this.layerIn(top, ".git/info/exclude"),
      ...[...new Set(folders)].flatMap((folder) => this.layerIn(folder)),
    ].filter((layer) => layer.folder === start || !isIgnored(start, true, [layer]));
  }

  private layerIn(folder: string, name = ".gitignore"): Layer[] {
    const text = this.heedsGitignore ? this.files.read(path.join(folder, name)) : undefined;
    return text === undefined
      ? []
      : [
          {
            folder,
            rules: (load("ignore") as typeof ignore)({
              ignorecase: paths.key("A") === "a",
              allowRelativePaths: true,
            }).add(text),
          },
        ];
  }
}

/** As in git, the nearest file that says anything of a path decides. */
function isIgnored(file: string, isFolder: boolean, layers: readonly Layer[]): boolean {
  const verdicts = layers.map(({ folder, rules }) => rules.test(paths.relative(folder, file) + (isFolder ? "/" : "")));
  return verdicts.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
}
