import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import { posixPath, readText, stampOf, statOf } from "../input.js";
import { cached } from "../memo.js";
import type { Checker } from "./checker.js";
import { Configs } from "./configs.js";
import { compilerFor, stopCompilers } from "./load.js";
import { isCompilerGone } from "./native-compiler.js";
import type { Project } from "./project.js";

/** A linter goes through a workspace in any order, and a program that was closed costs seconds to open again. */
const MOST_OPEN = 8;
/** A look at the disk may take this share of a run that never comes back to a file. */
const SCAN_SHARE = 0.02;

interface Open {
  readonly project: Project;
  /** The project's own files, and the folders whose listing decides what its imports find. */
  readonly stamps: Map<string, string>;
  readonly folders: Map<string, string>;
}

/** The programs that the rules open when their host has no types. In an editor it lives on while files change. */
export class Workspace {
  private configs = new Configs();
  private configStamps = new Map<string, string>();
  private readonly open = new Map<string, Open>();
  /** The host's texts that differ from the disk's. Each holds until its file is saved or changed. */
  private readonly unsaved = new Map<string, string>();
  private readonly seen = new Set<string>();
  private nextScan = 0;
  private configsReadAt = Date.now();

  /** A file with the given text, and its types. */
  fileWith(name: string, text: string): { file: ts.SourceFile; checker: Checker } | undefined {
    try {
      return this.read(posixPath(name), text);
    } catch (error) {
      if (!isCompilerGone(error)) throw error;
      this.reset();
      return this.read(posixPath(name), text);
    }
  }

  /** Forgets the compilers' processes, after one has died. */
  reset(): void {
    stopCompilers();
    this.open.clear();
  }

  private read(name: string, text: string): { file: ts.SourceFile; checker: Checker } | undefined {
    if (this.seen.has(name) || performance.now() >= this.nextScan) this.scan();
    this.seen.add(name);
    if (!fs.existsSync(name)) this.unsaved.set(name, text);
    const { project } = this.projectOf(name);
    if (project.fileAt(name)?.text !== text) {
      this.unsaved.set(name, text);
      for (const other of this.open.values()) {
        if (other.project === project || other.stamps.has(name)) other.project.update([name], this.unsaved);
      }
      this.watch(this.projectOf(name));
    }
    // The checker comes first, because the classic one links each node to its parent.
    const checker = project.checker();
    const file = project.fileAt(name);
    return file && { file, checker };
  }

  private projectOf(name: string): Open {
    let config = this.configs.ownerOf(name);
    if (config === undefined && !this.open.has(name) && this.configStamps.size > 0) {
      // The file may be newer than what was read of the configs.
      const isNew = (statOf(name)?.ctimeMs ?? 0) >= this.configsReadAt;
      if (isNew) config = this.rereadConfigs().ownerOf(name);
      if (config !== undefined) this.close(config);
    }
    for (const file of this.configs.paths()) cached(this.configStamps, file, () => stampOf(file));
    const key = config ?? name;
    const entry =
      this.open.get(key) ??
      this.watch({
        project: compilerFor(path.dirname(key)).open(config ?? [name], this.unsaved),
        stamps: new Map(),
        folders: new Map(),
      });
    this.open.delete(key);
    this.open.set(key, entry);
    const [oldest] = this.open.keys();
    if (oldest !== undefined && this.open.size > MOST_OPEN) this.close(oldest);
    return entry;
  }

  private rereadConfigs(): Configs {
    this.configStamps = new Map();
    this.configsReadAt = Date.now();
    return (this.configs = new Configs());
  }

  private watch(entry: Open): Open {
    for (const file of entry.project.fileNames()) {
      const packages = /^.*?\/node_modules(?=\/)/.exec(file)?.[0];
      const folder = packages ?? path.dirname(file);
      cached(entry.folders, folder, () => listingOfFolder(folder));
      if (packages === undefined) cached(entry.stamps, file, () => stampOf(file));
    }
    return entry;
  }

  private close(key: string): void {
    this.open.get(key)?.project.close();
    this.open.delete(key);
  }

  private scan(): void {
    const start = performance.now();
    const changedIn = (stamps: ReadonlyMap<string, string>, stamp = stampOf): string[] =>
      [...stamps].filter(([file, old]) => stamp(file) !== old).map(([file]) => file);
    const hasNewConfig = changedIn(this.configStamps).length > 0;
    for (const [key, { project, stamps, folders }] of [...this.open]) {
      const changed = changedIn(stamps);
      for (const file of changed) stamps.set(file, stampOf(file));
      for (const file of changed) this.unsaved.delete(file);
      if (hasNewConfig || changedIn(folders, listingOfFolder).length > 0) {
        this.close(key);
        this.rereadConfigs();
      } else if (changed.length > 0) {
        // The native compiler keeps a text that it was given, so it gets the saved one in its place.
        project.update(
          changed,
          new Map([...this.unsaved, ...changed.map((file) => [file, readText(file) ?? ""] as const)]),
        );
      }
    }
    const end = performance.now();
    this.nextScan = end + (end - start) / SCAN_SHARE;
  }
}

/** Editors save through a new file and a rename, which changes a folder's time but not what is in it. */
function listingOfFolder(folder: string): string {
  if (folder.endsWith("/node_modules")) return stampOf(folder);
  return statOf(folder)?.isDirectory()
    ? fs
        .readdirSync(folder)
        .filter((name) => /^[^.]*$|\.[cm]?[jt]sx?$/.test(name))
        .join()
    : "";
}
