import path from "node:path";
import { isLockFile, isSearched } from "../extensions.js";
import { readText, statOf } from "../input.js";
import { memoize, memoizeByName } from "../memo.js";
import { foldersAbove } from "../paths.js";
import { DISK, Files } from "./files.js";
import type { Repository, StoredEntry } from "./git.js";
import { linkOnDisk, linksInto, linksOfMovedPackages, targetOf } from "./links.js";

/** Two views of a repository, and how they differ. */
export interface Difference {
  readonly top: string;
  /** The base's commit, or the empty tree. */
  readonly commit: string;
  readonly base: Files;
  readonly now: Files;
  /** The files that came, went or have another text, by their real paths. */
  readonly changed: ReadonlySet<string>;
  /** Those of the kinds that we do not read, which may have changed. Both views have them as they are on the disk. */
  readonly changedUnread: readonly string[];
  readonly changesLinks: boolean;
  readonly tracked: ReadonlySet<string>;
  /** Both views have a submodule as it is now. */
  readonly submodules: { readonly all: readonly string[]; readonly changed: readonly string[] };
}

/** Whether git has a file's past. */
export function isHeld(file: string, { base, tracked, changed }: Difference): boolean {
  return [file, base.followed(file)].some((name) => tracked.has(name) || changed.has(name));
}

/** All that git has the past of, on either side. */
export const heldFilesOf = memoize(({ tracked, changed }: Difference): readonly string[] => [
  ...new Set([...tracked, ...changed]),
]);

/** A baseline may have any name, which a manifest then gives. */
const isNamedByManifest = (file: string, manifests: (folder: string) => string | undefined): boolean =>
  foldersAbove(file).some((folder) => manifests(folder)?.includes(`${path.basename(file)}"`));

function readerTest(): (file: string) => boolean {
  const manifests = memoizeByName((folder) => {
    const text = readText(`${folder}/package.json`);
    return text?.includes('"baseline"') ? text : undefined;
  });
  return (file) =>
    isSearched(file) || isLockFile(file) || /\.(?:patch|gitignore)$/.test(file) || isNamedByManifest(file, manifests);
}

/** The disk with some entries of git's in the place of its own. `linksOnDisk` are those that may lead to one. */
function viewOf(all: readonly StoredEntry[], linksOnDisk: ReadonlyMap<string, string>, repository: Repository): Files {
  const isRead = readerTest();
  const entries = all.filter(
    ({ file, kind }) => kind !== "submodule" && (isRead(file) || kind === "link" || linkOnDisk(file) !== undefined),
  );
  const stored = entries.filter(({ kind }) => kind !== undefined);
  const storedTexts = new Map(repository.textsOf(stored).map((text, index) => [stored[index], text]));
  const texts = new Map<string, string | undefined>();
  const links = new Map(linksOnDisk);
  for (const entry of entries) {
    const { file, kind } = entry;
    const text = storedTexts.get(entry);
    const target = kind === "link" && text !== undefined ? targetOf(file, text) : undefined;
    if (target === linkOnDisk(file) && (target !== undefined || text === readText(file))) continue;
    links.delete(file);
    if (target === undefined) texts.set(file, text);
    else links.set(file, target);
  }
  const unmoved = new Files({ texts, links });
  return unmoved.with({ links: linksOfMovedPackages(unmoved, [...texts.keys()], repository.top) });
}

/**
 * Compares a commit with the work tree, untracked files included, or with what is `staged`. What a sparse checkout leaves
 * out is in neither.
 */
export function differenceSince(commit: string, repository: Repository, { staged = false } = {}): Difference {
  const index = repository.index();
  const untracked = repository.untrackedFiles().map((file): StoredEntry => ({ file, kind: undefined, blob: "" }));
  const linksOnDisk = linksInto(repository.top, [...index.links, ...repository.untrackedRoots()]);
  const differencesFrom = (state?: string): StoredEntry[] =>
    repository.differencesFrom(state).filter(({ file }) => !index.leftOut.has(file) || statOf(file));
  const viewWith = (entries: readonly StoredEntry[]): Files =>
    viewOf(
      [...new Map([...untracked, ...entries].map((entry) => [entry.file, entry])).values()],
      linksOnDisk,
      repository,
    );
  const differences = differencesFrom(commit);
  const base = viewWith(differences);
  const now = staged ? viewWith(differencesFrom()) : DISK;

  const overlaid = new Set([...base.overlay.texts.keys(), ...now.overlay.texts.keys()]);
  const changed = [...overlaid].filter((file) => !staged || base.read(file) !== now.read(file));
  const isRead = readerTest();
  const links = new Set([...base.overlay.links.keys(), ...now.overlay.links.keys(), ...linksOnDisk.keys()]);
  const targetNow = (link: string): string | undefined => (staged ? now.overlay.links.get(link) : linkOnDisk(link));
  const changesLinks = [...links].some((link) => base.overlay.links.get(link) !== targetNow(link));
  const isSubmodule = ({ file, kind }: StoredEntry): boolean => kind === "submodule" || index.submodules.includes(file);
  return {
    top: repository.top,
    commit,
    base,
    now,
    changed: new Set(changed),
    changedUnread: [...differences, ...untracked].map(({ file }) => file).filter((file) => !isRead(file)),
    changesLinks,
    tracked: index.files,
    submodules: { all: index.submodules, changed: differences.filter(isSubmodule).map(({ file }) => file) },
  };
}
