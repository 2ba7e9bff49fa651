import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

const load = createRequire(import.meta.url);
// By name, since the bundler decides how deep in the package this code ends up.
const manifest = load.resolve("eslint-plugin-exhaustion/package.json");

interface Manifest {
  readonly name: string;
  readonly version: string;
  /** The native compiler's program for each platform. */
  readonly optionalDependencies: Readonly<Record<string, string>>;
}

export const { name, version, optionalDependencies } = load(manifest) as Manifest;

/** Where a file of this package is installed. */
export const installedAt = (file: string): URL => new URL(file, pathToFileURL(manifest));
