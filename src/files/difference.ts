import path from "node:path";
import { isInput } from "../extensions.js";
import { readText, statOf } from "../input.js";
import { DISK, Files } from "./files.js";
import type { Repository, StoredEntry } from "./git.js";
import { linkOnDisk, linksInto, linksOfMovedPackages, targetOf } from "./links.js";

/** Two views of a repository, and how they differ. */
export interface Difference {
  readonly base: Files;
  readonly now: Files;
  /** The files that came, went or have another text, by their real paths. */
  readonly changed: ReadonlySet<string>;
  /** The manifests and configs among them. */
  readonly configs: readonly string[];
  /** Whether a link, a manifest or a config has changed, so that an import may lead elsewhere though no source has. */
  readonly changesResolution: boolean;
}

/** A config may have any name, if another extends it. */
const CONFIG_KEY = /"(?:compilerOptions|extends|files|include|exclude|references)"\s*:/;

function isConfig(file: string, views: readonly Files[]): boolean {
  if (/^(?:package|[jt]sconfig)\.json$/.test(path.basename(file))) return true;
  return /\.jsonc?$/.test(file) && views.some((view) => CONFIG_KEY.test(view.read(file) ?? ""));
}

/** Compares the work tree, untracked files included, with a commit. What a sparse checkout leaves out is in neither. */
export function differenceSince(commit: string, repository: Repository): Difference {
  const { links: trackedLinks, leftOut } = repository.index();
  const untracked = repository.untrackedFiles().map((file): StoredEntry => ({ file, kind: undefined, blob: "" }));
  const byFile = new Map([...untracked, ...repository.differencesFrom(commit)].map((entry) => [entry.file, entry]));
  const entries = [...byFile.values()].filter(({ file, kind }) => {
    if (kind === "submodule" || (leftOut.has(file) && !statOf(file))) return false;
    return isInput(file) || kind === "link" || linkOnDisk(file) !== undefined;
  });
  const stored = entries.filter(({ kind }) => kind !== undefined);
  const storedTexts = new Map(repository.textsOf(stored).map((text, index) => [stored[index], text]));

  const texts = new Map<string, string | undefined>();
  const links = linksInto(repository.top, [...trackedLinks, ...repository.untrackedRoots()]);
  let changesLinks = false;
  for (const entry of entries) {
    const { file, kind } = entry;
    const text = storedTexts.get(entry);
    const oldTarget = kind === "link" && text !== undefined ? targetOf(file, text) : undefined;
    const newTarget = linkOnDisk(file);
    if (oldTarget === newTarget && (oldTarget !== undefined || text === readText(file))) continue;
    changesLinks ||= oldTarget !== newTarget;
    links.delete(file);
    if (oldTarget === undefined) texts.set(file, text);
    else links.set(file, oldTarget);
  }
  const changed = [...texts.keys()];
  const unmoved = new Files({ texts, links });
  const base = unmoved.with({ links: linksOfMovedPackages(unmoved, changed, repository.top) });
  const configs = changed.filter((file) => isConfig(file, [base, DISK]));
  return { base, now: DISK, changed: new Set(changed), configs, changesResolution: changesLinks || configs.length > 0 };
}
