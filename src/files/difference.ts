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

/** Compares the work tree, untracked files included, with a commit. What a sparse checkout leaves out is in neither. */
export function differenceSince(commit: string, repository: Repository): Difference {
  const index = repository.index();
  const untracked = repository.untrackedFiles().map((file): StoredEntry => ({ file, kind: undefined, blob: "" }));
  const linksOnDisk = linksInto(repository.top, [...index.links, ...repository.untrackedRoots()]);
  const differences = repository.differencesFrom(commit).filter(({ file }) => !index.leftOut.has(file) || statOf(file));
  const byFile = new Map([...untracked, ...differences].map((entry) => [entry.file, entry]));
  const [base, now] = [viewOf([...byFile.values()], linksOnDisk, repository), DISK];

  const changed = [...base.overlay.texts.keys()];
  const configs = changed.filter((file) => isConfig(file, [base, now]));
  const links = new Set([...base.overlay.links.keys(), ...linksOnDisk.keys()]);
  const changesLinks = [...links].some((link) => base.overlay.links.get(link) !== linkOnDisk(link));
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
