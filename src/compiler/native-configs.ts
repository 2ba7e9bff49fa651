// The configs that only the native compiler sees. Each extends one of the user's, and lies beside it.
import path from "node:path";
import { versionOf, type Installed } from "./installed.js";
import { parsedOptionsOf, spelledOutOptions } from "./old-options.js";
import { FOR_COMPONENTS, type ProjectConfig, type ProjectParts } from "./project.js";

const standInFor = (config: string): string => `${config}.exhaustion.json`;

export function standInOf(
  config: ProjectConfig,
  added: readonly string[],
  { configs, imitated }: ProjectParts,
): object {
  // A `jsconfig.json` has these by its name, which is not inherited.
  const { allowJs, maxNodeModuleJsDepth } = parsedOptionsOf(config);
  const compilerOptions = {
    allowJs,
    maxNodeModuleJsDepth,
    ...(imitated && spelledOutOptions(config, versionOf(imitated))),
    ...(added.length > 0 && FOR_COMPONENTS),
  };
  const references = config.references.filter((reference) => configs.some(({ name }) => name === reference));
  return {
    extends: config.name,
    compilerOptions,
    // A mapper is a process of its own, which would have to be trusted. Its components come converted.
    contentMappers: [],
    files: [...config.files, ...added],
    include: [],
    references: references.map((reference) => ({ path: standInFor(reference) })),
  };
}

/** By name, the project's own first. There are none where the user's configs say all there is to say. */
export function standInConfigsOf(parts: ProjectParts): Map<string, string> {
  const { configs, added, imitated } = parts;
  const wanted = imitated || added.length > 0 ? configs : [];
  return new Map(
    wanted.map((config, index) => [
      standInFor(config.name),
      JSON.stringify(standInOf(config, index === 0 ? added : [], parts)),
    ]),
  );
}

/** Their unions follow the browsers, so each release has other cases. */
const HOST_LIBRARIES = ["dom", "webworker"].flatMap((host) => [host, `${host}.iterable`, `${host}.asynciterable`]);

/** Links that give the native compiler, whose program lies in `folder`, another release's declarations of the browser. */
export function linksToLibrariesOf({ manifest }: Installed, folder: string): Map<string, string> {
  const home = path.posix.join(path.posix.dirname(manifest), "lib");
  return new Map(HOST_LIBRARIES.map((name) => [`${folder}/lib.${name}.d.ts`, `${home}/lib.${name}.d.ts`]));
}
