import fs from "node:fs";
import path from "node:path";
import { isLockFile, isSearched } from "../extensions.js";
import { stampOf } from "../input.js";
import { cached } from "../memo.js";
import { foldersAbove } from "../paths.js";

/** A log or an editor's backup starts no round. */
const mayMatter = (name: string): boolean => isSearched(name) || isLockFile(name) || /^[^.]*$|\.gitignore$/.test(name);

/** Linux has no recursive watcher of its own. On Windows, a watcher on a folder keeps those above it from being renamed. */
const HAS_RECURSIVE = process.platform === "win32" || process.platform === "darwin";

function signatureOf(folder: string): string {
  try {
    const entries = fs.readdirSync(folder, { withFileTypes: true }).filter(({ name }) => mayMatter(name));
    return entries.map((entry) => entry.name + (entry.isDirectory() ? "" : stampOf(`${folder}/${entry.name}`))).join();
  } catch {
    return "";
  }
}

/** Tells of changes in some folders: at once where the system sends events, and on request where it does not. */
export class FolderWatch {
  private readonly watchers = new Map<string, fs.FSWatcher>();
  private signatures = new Map<string, string>();

  constructor(
    private readonly onEvent: () => void,
    private readonly isRecursive = HAS_RECURSIVE,
  ) {}

  get folders(): string[] {
    return [...this.signatures.keys()];
  }

  /** Watches these folders from now on, and no others. */
  follow(folders: readonly string[]): void {
    const known = this.signatures;
    const wanted = new Set(folders.map((folder) => path.resolve(folder)));
    this.signatures = new Map(Array.from(wanted, (each) => [each, cached(known, each, () => signatureOf(each))]));
    const isCovered = (folder: string): boolean =>
      this.isRecursive && foldersAbove(folder).some((outer) => outer !== folder && wanted.has(outer));
    const roots = new Set([...wanted].filter((folder) => !isCovered(folder)));
    for (const folder of this.watchers.keys()) if (!roots.has(folder)) this.unwatch(folder);
    for (const folder of roots) {
      try {
        cached(this.watchers, folder, () => this.watcherOf(folder));
      } catch {
        // It is gone, or the system has no watchers left. A look still covers it.
      }
    }
  }

  /** Looks at the folders, and says whether any has changed since the last look. */
  look(): boolean {
    const before = this.signatures;
    this.signatures = new Map(this.folders.map((folder) => [folder, signatureOf(folder)]));
    return [...this.signatures].some(([folder, signature]) => before.get(folder) !== signature);
  }

  private watcherOf(folder: string): fs.FSWatcher {
    const watcher = fs.watch(folder, { recursive: this.isRecursive }, (_, name) => {
      // A folder that was removed and made again needs a new watcher.
      if (name === path.basename(folder)) this.unwatch(folder);
      const { dir, base } = path.parse(path.join(folder, name ?? "unknown"));
      if (this.signatures.has(dir) && mayMatter(base)) this.onEvent();
    });
    return watcher.on("error", () => {
      this.unwatch(folder);
    });
  }

  private unwatch(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
  }
}
