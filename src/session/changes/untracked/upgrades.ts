// The installed packages whose version the change has altered, and their files as they were.
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { isLockFile } from "../../../extensions.js";
import type { Difference } from "../../../files/difference.js";
import { DISK, type Files, type Overlay } from "../../../files/files.js";
import { linkOnDisk } from "../../../files/links.js";
import { isRecord, jsonOf } from "../../../input.js";
import { cached } from "../../../memo.js";
import { isOfRegistry, textsOfRelease, type Release, type Source } from "../../../packages/fetch.js";
import { earlierVersionOf, LOCK_NAMES, parseLock, type Lock } from "../../../packages/lock-files.js";
import { foldersAbove, foldersFrom, packageFolderOf, paths } from "../../../paths.js";
import type { Omission } from "../omissions.js";

export interface Upgrade {
  /** Where it is installed. */
  readonly folder: string;
  readonly earlier: Release;
  readonly locks: Locks;
}

/** The lock files of one folder, which may be of two managers. */
interface Locks {
  readonly folder: string;
  readonly before: Lock;
  readonly now: Lock | undefined;
}

const DEPENDENCY_KEYS = ["dependencies", "devDependencies", "optionalDependencies", "peerDependencies"];

function dependenciesIn(manifest: unknown): Map<string, unknown> {
  const groups = isRecord(manifest) ? DEPENDENCY_KEYS.map((key) => manifest[key]) : [];
  return new Map(groups.flatMap((group) => (isRecord(group) ? Object.entries(group) : [])));
}

export class Upgrades {
  readonly omissions: Omission[] = [];
  private readonly locks: Locks[];
  private readonly upgrades = new Map<string, Upgrade | undefined>();

  /** Without a `cache`, nothing is fetched. */
  constructor(
    private readonly difference: Difference,
    private readonly cache: string | undefined,
  ) {
    const { changed, base, now } = difference;
    const files = [...changed].filter(isLockFile);
    this.locks = [...new Set(files.map((file) => path.dirname(file)))].flatMap((folder) => {
      const lockIn = (view: Files): Lock | undefined =>
        this.read(
          files.find((file) => path.dirname(file) === folder && view.isFile(file)),
          view,
        );
      const before = lockIn(base);
      return before ? { folder, before, now: lockIn(now) } : [];
    });
    for (const file of changed) if (file.endsWith("/package.json")) this.noteUnlocked(file);
  }

  private read(file: string | undefined, view: Files): Lock | undefined {
    const lock = file === undefined ? undefined : parseLock(file, view.read(file) ?? "");
    if (typeof lock !== "string") return lock;
    this.omissions.push({ kind: "unreadable", file: file ?? "", reason: lock });
    return undefined;
  }

  /** Without a lock file at the base, nothing says which version a changed range had there. */
  private noteUnlocked(manifest: string): void {
    const { base, now, tracked, changed } = this.difference;
    const isLock = (file: string): boolean => (tracked.has(file) || changed.has(file)) && base.isFile(file);
    if (foldersAbove(manifest).some((folder) => LOCK_NAMES.some((name) => isLock(`${folder}/${name}`)))) return;
    const before = dependenciesIn(base.readJson(manifest));
    for (const [name, range] of dependenciesIn(now.readJson(manifest)))
      if ((before.get(name) ?? range) !== range) this.omissions.push({ kind: "unlocked", name });
  }

  /** The packages of a program that can be fetched as they were. The others are noted. */
  of(names: readonly string[]): Upgrade[] {
    const folders = new Set(this.locks.length > 0 ? names.flatMap((name) => packageFolderOf(name) ?? []) : []);
    return [...folders].flatMap((folder) => cached(this.upgrades, folder, () => this.upgradeAt(folder)) ?? []);
  }

  private upgradeAt(folder: string): Upgrade | undefined {
    const manifest = DISK.readJson(`${folder}/package.json`);
    const { name, version } = isRecord(manifest) ? manifest : ({} as Record<string, unknown>);
    const locks = this.locks.findLast((each) => paths.contains(each.folder, folder));
    // The compiler's own declarations are no package's unions.
    if (!locks || typeof name !== "string" || typeof version !== "string" || /^@?typescript(?:\/|$)/.test(name))
      return undefined;
    const [wanted, locked] = [locks.now?.versions.get(name), locks.before.versions.get(name)];
    const isBehind = wanted && !wanted.has(version) && locked?.has(version);
    const old =
      isDeepStrictEqual(wanted, locked) && wanted?.size === 1
        ? undefined
        : earlierVersionOf(name, version, locks.before, locks.now);
    const earlier = old === undefined ? undefined : { name, version: old };
    if (isBehind) this.omissions.push({ kind: "uninstalled", name });
    else if (earlier && !isOfRegistry(earlier)) this.omissions.push({ kind: "unfetchable", name });
    else if (earlier && this.cache === undefined) this.omissions.push({ kind: "upgraded", name });
    else return earlier && { folder, earlier, locks };
    return undefined;
  }

  /** Each package's old files in the place of its new ones, where they find the same dependencies. `names` are the program's files. */
  overlayOf(upgrades: readonly Upgrade[], names: readonly string[]): Overlay {
    const texts = new Map<string, string | undefined>();
    const links = new Map<string, string>();
    const importers = new Set(
      [...new Set(names.map((name) => packageFolderOf(name) ?? path.dirname(name)))].flatMap(foldersFrom),
    );
    for (const { folder, earlier, locks } of upgrades) {
      for (const { name } of DISK.list(folder)) if (name !== "node_modules") texts.set(`${folder}/${name}`, undefined);
      this.addTexts(earlier, folder, locks, texts);
      const installedAs = folder.slice(folder.lastIndexOf("/node_modules/"));
      for (const link of Array.from(importers, (importer) => importer + installedAs))
        if (linkOnDisk(link) !== undefined && DISK.realPath(link) === folder) links.set(link, folder);
    }
    return { texts, links };
  }

  /** A dependency that the old version had, and that its types need, may not be installed any more. */
  private addTexts(
    release: Release,
    folder: string,
    locks: Locks,
    texts: Map<string, string | undefined>,
    outer: readonly string[] = [],
  ): void {
    const source: Source = {
      manager: (locks.now ?? locks.before).manager,
      folder: locks.folder,
      cache: this.cache ?? "",
    };
    const own = textsOfRelease(release, source);
    for (const [name, text] of own) texts.set(path.posix.join(folder, name), text);
    const manifest = jsonOf(own.get("package.json"));
    for (const name of Object.keys(
      isRecord(manifest) && isRecord(manifest.dependencies) ? manifest.dependencies : {},
    )) {
      const [version = ""] = locks.now?.versions.has(name) ? [] : (locks.before.versions.get(name) ?? []);
      const isImported = (): boolean =>
        [...own].some(
          ([file, text]) => file !== "package.json" && [`"${name}`, `'${name}`].some((start) => text.includes(start)),
        );
      if (isOfRegistry({ name, version }) && !outer.includes(name) && isImported())
        this.addTexts({ name, version }, `${folder}/node_modules/${name}`, locks, texts, [...outer, release.name]);
    }
  }
}
