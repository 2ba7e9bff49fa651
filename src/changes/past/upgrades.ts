// The installed packages that a change has altered, and their files as they were.
import path from "node:path";
import { isLockFile } from "../../extensions.js";
import { heldFilesOf, isHeld, type Difference } from "../../files/difference.js";
import { DISK, type Files } from "../../files/files.js";
import { linkOnDisk } from "../../files/links.js";
import { isRecord, jsonOf } from "../../input.js";
import { groupBy, lazy, memoizeByName } from "../../memo.js";
import { isOfRegistry, textsOfRelease, type Release } from "../../packages/fetch.js";
import { earlierVersionOf, LOCK_NAMES, namesChangedBetween, parseLock, type Lock } from "../../packages/lock-files.js";
import { isPatchOf, patched } from "../../packages/patches.js";
import { foldersAbove, foldersFrom, packageFolderOf, paths } from "../../paths.js";

export interface Upgrade {
  readonly name: string;
  /** Where it is installed. */
  readonly folder: string;
  /** What the base had, if a registry has that. */
  readonly earlier?: { readonly release: Release; readonly locks: Locks };
  /** The base did not have it. */
  readonly isNew?: boolean;
}

/** The lock files of one folder, which may be of two managers. One that is not there or cannot be read says nothing. */
interface Locks {
  readonly folder: string;
  readonly before: Lock | undefined;
  readonly now: Lock | undefined;
}

const DEPENDENCY_KEYS = ["dependencies", "devDependencies", "optionalDependencies", "peerDependencies"];

function dependenciesIn(manifest: unknown): Map<string, unknown> {
  const groups = isRecord(manifest) ? DEPENDENCY_KEYS.map((key) => manifest[key]) : [];
  return new Map(groups.flatMap((group) => (isRecord(group) ? Object.entries(group) : [])));
}

export class Upgrades {
  /** The packages whose lock file names another version than the installed one. */
  readonly uninstalled = new Set<string>();
  /** By their folders, those whose earlier files are known. */
  readonly fetched = new Map<string, Upgrade>();
  /** The earlier files in the place of today's. */
  readonly overlay = { texts: new Map<string, string | undefined>(), links: new Map<string, string>() };
  private readonly lockFiles: readonly string[];
  private readonly patches: readonly string[];
  /** Where no lock file tells: the packages whose range has changed, and the workspace's own, of which one may install a copy. */
  private readonly namedByManifests = new Set<string>();

  constructor(private readonly difference: Difference) {
    const { changed, base, now } = difference;
    this.patches = [...changed].filter((file) => file.endsWith(".patch"));
    // A patch may change without its lock file, which still says how to fetch the package.
    this.lockFiles = (this.patches.length > 0 ? heldFilesOf(difference) : [...changed]).filter(isLockFile);
    const manifestAbove = (folder: string): unknown =>
      foldersFrom(folder)
        .map((each) => now.readJson(`${each}/package.json`))
        .find(isRecord);
    const folders = new Set(Array.from(changed, (file) => path.dirname(file)));
    for (const { name } of Array.from(folders, manifestAbove).filter(isRecord)) this.namedByManifests.add(String(name));
    for (const manifest of [...changed].filter((file) => file.endsWith("/package.json") && !this.isLocked(file))) {
      const before = dependenciesIn(base.readJson(manifest));
      for (const [name, range] of dependenciesIn(now.readJson(manifest)))
        if (before.get(name) !== range) this.namedByManifests.add(name);
    }
  }

  private readonly locks = lazy((): Locks[] =>
    Array.from(
      groupBy(this.lockFiles, (file) => path.dirname(file)),
      ([folder, files]) => {
        const lockIn = (view: Files): Lock | undefined =>
          files.flatMap((file) => parseLock(file, view.read(file)) ?? [])[0];
        return { folder, before: lockIn(this.difference.base), now: lockIn(this.difference.now) };
      },
    ),
  );

  /** No lock file and no patch has changed, so there is nothing to fetch. */
  get areNone(): boolean {
    return this.lockFiles.length + this.patches.length === 0;
  }

  private isLocked(manifest: string): boolean {
    return foldersAbove(manifest).some((folder) =>
      LOCK_NAMES.some((name) => isHeld(`${folder}/${name}`, this.difference)),
    );
  }

  /** A package that others may lead to has changed, or one that is read without an import. */
  private readonly sweepingLocks = lazy(() =>
    this.locks().filter(
      ({ before, now }) =>
        !before ||
        !now ||
        namesChangedBetween(before, now).some((name) => before.versions.has(name) || name.startsWith("@types/")),
    ),
  );

  /** Whether the types of a file may have changed, whatever it imports. */
  bearOn(file: string): boolean {
    return this.patches.length > 0 || this.sweepingLocks().some(({ folder }) => paths.contains(folder, file));
  }

  hasNameLike(pattern: RegExp): boolean {
    return this.locks().some(
      ({ before, now }) => !before || !now || namesChangedBetween(before, now).some((name) => pattern.test(name)),
    );
  }

  private readonly releaseIn = memoizeByName((folder): Release | undefined => {
    const manifest = DISK.readJson(`${folder}/package.json`);
    const { name, version } = isRecord(manifest) ? manifest : ({} as Record<string, unknown>);
    return typeof name === "string" && typeof version === "string" ? { name, version } : undefined;
  });

  private readonly upgradeAbove = memoizeByName((folder): Upgrade | undefined => {
    const modules = folder.lastIndexOf("/node_modules/");
    const folders = foldersFrom(folder).filter(
      (each) => each.length > modules + "/node_modules".length && this.releaseIn(each),
    );
    // A package may have manifests within it, and a store's folders have any names.
    const home = modules < 0 ? folders[0] : folders.at(-1);
    return home === undefined ? undefined : this.upgradeIn(home);
  });

  /** That of the package which has a file, if the change has altered it. */
  at(file: string): Upgrade | undefined {
    return this.upgradeAbove(path.dirname(file));
  }

  private readonly upgradeIn = memoizeByName((folder): Upgrade | undefined => {
    const installed = this.releaseIn(folder);
    if (!installed) return undefined;
    const { name, version } = installed;
    const isInStore = !paths.contains(this.difference.top, folder);
    const isPatched = this.patches.some((patch) => isPatchOf(patch, name));
    const names = ({ before, now }: Locks): boolean =>
      !before || !now || namesChangedBetween(before, now).includes(name);
    const locks = this.locks().findLast(
      (each) => (isInStore || paths.contains(each.folder, folder)) && (isPatched || names(each)),
    );
    if (!locks?.before) return locks || isPatched || this.namedByManifests.has(name) ? { name, folder } : undefined;
    const locked = locks.before.versions.get(name);
    if (!locked) return { name, folder, isNew: true };
    if (locked.has(version) && locks.now?.versions.get(name)?.has(version) === false) this.uninstalled.add(name);
    const old = earlierVersionOf(name, version, locks.before, locks.now) ?? (isPatched ? version : undefined);
    if (old === undefined || this.uninstalled.has(name)) return undefined;
    const release = { name, version: old };
    return { name, folder, earlier: isOfRegistry(release) ? { release, locks } : undefined };
  });

  /** Puts each package's old files in the place of its new ones, where they find the same dependencies. `names` are a program's files. */
  fetch(upgrades: Iterable<Upgrade>, names: readonly string[], cache: string): void {
    const importers = lazy(
      () =>
        new Set([...new Set(names.map((name) => packageFolderOf(name) ?? path.dirname(name)))].flatMap(foldersFrom)),
    );
    const { texts, links } = this.overlay;
    for (const upgrade of upgrades) {
      const { name, folder, earlier } = upgrade;
      const old =
        earlier && !this.fetched.has(folder) ? this.textsOf(earlier.release, earlier.locks, cache) : undefined;
      if (!old) continue;
      this.fetched.set(folder, upgrade);
      for (const entry of DISK.list(folder))
        if (entry.name !== "node_modules") texts.set(`${folder}/${entry.name}`, undefined);
      for (const [file, text] of old) texts.set(path.posix.join(folder, file), text);
      for (const link of Array.from(importers(), (importer) => `${importer}/node_modules/${name}`))
        if (linkOnDisk(link) !== undefined && DISK.realPath(link) === folder) links.set(link, folder);
    }
  }

  /** With the base's patch, and with the dependencies that its types need and that are not installed any more. */
  private textsOf(
    release: Release,
    locks: Locks,
    cache: string,
    outer: readonly string[] = [],
  ): ReadonlyMap<string, string> | undefined {
    const { base } = this.difference;
    const manager = (locks.now ?? locks.before)?.manager ?? "npm";
    const patches = heldFilesOf(this.difference).flatMap((file) =>
      isPatchOf(file, release.name, release.version) ? (base.read(file) ?? []) : [],
    );
    const own = patched(textsOfRelease(release, { manager, folder: locks.folder, cache }), patches);
    if (!own) return undefined;
    const all = new Map(own);
    const manifest = jsonOf(own.get("package.json"));
    for (const name of Object.keys(
      isRecord(manifest) && isRecord(manifest.dependencies) ? manifest.dependencies : {},
    )) {
      const [version] = locks.now?.versions.has(name) ? [] : (locks.before?.versions.get(name) ?? []);
      const isImported = (): boolean =>
        [...own].some(
          ([file, text]) => file !== "package.json" && [`"${name}`, `'${name}`].some((start) => text.includes(start)),
        );
      if (version === undefined || !isOfRegistry({ name, version }) || outer.includes(name) || !isImported()) continue;
      for (const [file, text] of this.textsOf({ name, version }, locks, cache, [...outer, release.name]) ?? [])
        all.set(`node_modules/${name}/${file}`, text);
    }
    return all;
  }
}
