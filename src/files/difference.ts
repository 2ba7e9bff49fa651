import path from "node:path";
import { isLockFile, isSearched } from "../extensions.js";
import { readText, statOf } from "../input.js";
import { lazy } from "../memo.js";
import { DISK, Files } from "./files.js";
import type { Repository, StoredEntry } from "./git.js";
import { linkOnDisk, linksInto, linksOfMovedPackages, targetOf } from "./links.js";

/** Two views of a repository, and how they differ. */
export interface Difference {
  readonly top: string;
  readonly base: Files;
  readonly now: Files;
  /** The files that came, went or have another text, by their real paths. */
  readonly changed: ReadonlySet<string>;
  /** The manifests and configs among them. */
  readonly configs: readonly string[];
  /** Whether a link, a manifest or a config has changed, so that an import may lead elsewhere though no source has. */
  readonly changesResolution: boolean;
  readonly tracked: ReadonlySet<string>;
  /** Both views have a submodule as it is now. */
  readonly submodules: { readonly all: readonly string[]; readonly changed: readonly string[] };
  /** The outermost files and folders that git ignores. */
  readonly ignoredRoots: () => readonly string[];
  /** Whether a tracked source or config has a name as a part of a path. */
  readonly isMentioned: (name: string) => boolean;
}

/** A config may have any name, if another extends it. */
const CONFIG_KEY = /"(?:compilerOptions|extends|files|include|exclude|references)"\s*:/;

function isConfig(file: string, views: readonly Files[]): boolean {
  if (/^(?:package|[jt]sconfig)\.json$/.test(path.basename(file))) return true;
  return /\.jsonc?$/.test(file) && !isLockFile(file) && views.some((view) => CONFIG_KEY.test(view.read(file) ?? ""));
}

/** The disk with some entries of git's in the place of its own. `linksOnDisk` are those that may lead to one. */
function viewOf(all: readonly StoredEntry[], linksOnDisk: ReadonlyMap<string, string>, repository: Repository): Files {
  const entries = all.filter(
    ({ file, kind }) =>
      kind !== "submodule" &&
      (isSearched(file) || isLockFile(file) || kind === "link" || linkOnDisk(file) !== undefined),
  );
  const stored = entries.filter(({ kind }) => kind !== undefined);
  const storedTexts = new Map(repository.textsOf(stored).map((text, index) => [stored[index], text]));
  const [texts, links] = [new Map<string, string | undefined>(), new Map(linksOnDisk)];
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
  const [base, now] = [viewWith(differences), staged ? viewWith(differencesFrom()) : DISK];

  const overlaid = new Set([...base.overlay.texts.keys(), ...now.overlay.texts.keys()]);
  const changed = [...overlaid].filter((file) => !staged || base.read(file) !== now.read(file));
  const configs = changed.filter((file) => isConfig(file, [base, now]));
  const links = new Set([...base.overlay.links.keys(), ...now.overlay.links.keys(), ...linksOnDisk.keys()]);
  const targetNow = (link: string): string | undefined => (staged ? now.overlay.links.get(link) : linkOnDisk(link));
  const changesLinks = [...links].some((link) => base.overlay.links.get(link) !== targetNow(link));
  return {
    top: repository.top,
    base,
    now,
    changed: new Set(changed),
    configs,
    changesResolution: changesLinks || configs.length > 0,
    tracked: index.files,
    submodules: {
      all: index.submodules,
      changed: differences.filter(({ kind }) => kind === "submodule").map(({ file }) => file),
    },
    ignoredRoots: lazy(() => repository.ignoredRoots()),
    isMentioned: (name) => repository.mentions([`/${name}/`, `/${name}"`, `/${name}'`, `/${name}.`, `"${name}/`]),
  };
}
