import path from "node:path";
import { isSearched } from "../extensions.js";
import { baseOfChange } from "../files/base.js";
import { differenceSince, type Difference } from "../files/difference.js";
import { Repository } from "../files/git.js";
import type { Arguments } from "./arguments.js";

/** What `--since`, `--changed` or `--staged` asks for. */
export interface Comparison {
  readonly difference: Difference;
  /** The name of a base that the user did not give. */
  readonly found?: string;
  /** Those in which a change bears on it, beside the folders of the sources. */
  readonly folders: () => string[];
}

export function comparisonFor({ since, changed, staged }: Arguments, cwd: string): Comparison | undefined {
  if (since === undefined && !changed && !staged) return undefined;
  const repository = Repository.at(cwd);
  const found = changed ? baseOfChange(repository) : undefined;
  const head = (): string => (repository.knows("HEAD") ? "HEAD^{commit}" : repository.emptyTree());
  const base = found?.id ?? (since === undefined ? head() : repository.mergeBaseOf(since));
  const difference = differenceSince(base, repository, { staged });
  const folders = (): string[] =>
    [...repository.stateFiles(), ...[...difference.tracked].filter(isSearched)].map((file) => path.dirname(file));
  return { difference, found: found?.name, folders };
}
