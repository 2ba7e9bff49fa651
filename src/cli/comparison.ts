import path from "node:path";
import { isSearched } from "../extensions.js";
import { baseOfChange } from "../files/base.js";
import { differenceSince, type Difference } from "../files/difference.js";
import { Repository } from "../files/git.js";
import type { Arguments } from "./arguments.js";

/** What `--since`, `--changed` or `--staged` asks for. */
export interface Comparison {
  readonly difference: Difference;
  /** During a merge whose base is one parent, that from the other. */
  readonly merged?: Difference;
  /** The name of a base that the user did not give. */
  readonly found?: string;
  /** Those in which a change bears on it, beside the folders of the sources. */
  readonly folders: () => string[];
}

export function comparisonFor({ since, changed, staged }: Arguments, cwd: string): Comparison | undefined {
  if (since === undefined && !changed && !staged) return undefined;
  const repository = Repository.at(cwd);
  const found = changed ? baseOfChange(repository) : undefined;
  const [head, other] = repository.parents();
  const base = found?.id ?? (since === undefined ? (head ?? repository.emptyTree()) : repository.mergeBaseOf(since));
  const difference = differenceSince(base, repository, { staged });
  const merged = base === head && other !== undefined ? differenceSince(other, repository, { staged }) : undefined;
  const folders = (): string[] =>
    [...repository.stateFiles(), ...[...difference.tracked].filter(isSearched)].map((file) => path.dirname(file));
  return { difference, merged, found: found?.name, folders };
}
