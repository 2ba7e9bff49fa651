import fs from "node:fs";
import path, { type PlatformPath } from "node:path";
import picomatch from "picomatch";

/** All that differs between the paths of one system and another. The tests give it Windows' rules on any system. */
export class Paths {
  private readonly isWindows: boolean;

  constructor(private readonly platform: PlatformPath) {
    this.isWindows = platform.sep === "\\";
  }

  /** With `/`, as the compilers, globs and the baseline spell a path. */
  posix(file: string): string {
    return file.replaceAll(this.platform.sep, "/");
  }

  /** The same for all the ways to spell one path. */
  key(file: string): string {
    return this.isWindows ? this.posix(file).toLowerCase() : file;
  }

  relative(folder: string, file: string): string {
    return this.posix(this.platform.relative(folder, file));
  }

  contains(folder: string, file: string): boolean {
    const way = this.relative(folder, file);
    return way !== ".." && !way.startsWith("../") && !this.platform.isAbsolute(way);
  }

  /** Tells whether a relative path fits one of some globs. */
  matcher(globs: readonly string[]): (file: string) => boolean {
    const patterns = globs.map((glob) => this.posix(glob));
    const fits = picomatch(patterns, { dot: true, nocase: this.isWindows, windows: false });
    return (file) => fits(this.posix(file));
  }

  /** Takes the leading folders of a glob that exist as they are, since `(shop)` and `[id]` are common names. */
  splitGlob(glob: string, cwd: string, isFolder: (name: string) => boolean): { folder: string; pattern: string } {
    const { root } = this.platform.parse(glob);
    const parts = this.posix(glob.slice(root.length)).split("/");
    let folder = this.platform.resolve(cwd, root);
    while (parts.length > 1 && isFolder(this.platform.join(folder, parts[0] ?? "")))
      folder = this.platform.join(folder, parts.shift() ?? "");
    return { folder, pattern: parts.join("/") };
  }

  /** Finds how some names spell a path. */
  speller(names: Iterable<string>): (file: string) => string | undefined {
    const byKey = new Map(Array.from(names, (name) => [this.key(name), name]));
    return (file) => byKey.get(this.key(file));
  }
}

export const paths = new Paths(path);

/** The folders that hold a file, nearest first. */
export function foldersAbove(file: string): string[] {
  const folders = [path.dirname(file)];
  for (const folder of folders) if (path.dirname(folder) !== folder) folders.push(path.dirname(folder));
  return folders;
}

export const foldersFrom = (folder: string): string[] => foldersAbove(path.join(folder, "file"));

/** The top of the git work tree that a folder lies in. In a linked one or a submodule, `.git` is a file. */
export const repositoryAt = (folder: string): string | undefined =>
  foldersFrom(folder).find((each) => fs.existsSync(path.join(each, ".git")));

export const isInPackage = (file: string): boolean => file.includes("/node_modules/");

/** Whether a file declares the language or the DOM. */
export const isLibFile = (file: string): boolean => /\/lib\.(?:es|dom|webworker)[\w.]*\.ts$/.test(file);

export const isOwnFile = (file: string): boolean => !isInPackage(file) && !isLibFile(file);

/** The folder of the installed package that has a file. */
export const packageFolderOf = (file: string): string | undefined =>
  /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+(?=\/)/.exec(file)?.[0];
