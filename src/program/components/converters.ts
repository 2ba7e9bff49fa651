// Each framework has a converter that makes TypeScript of a component. They are the project's own, and optional.
import path from "node:path";
import type satisfies from "semver/functions/satisfies.js";
import type { Configs } from "../../compiler/configs.js";
import { installedFor, type Installed } from "../../compiler/installed.js";
import { cached, memoize } from "../../memo.js";
import { convertAstro } from "./astro.js";
import { load, type Conversion, type Convert, type Source } from "./conversion.js";
import { convertSvelte } from "./svelte.js";
import { convertVue } from "./vue.js";

interface Definition {
  readonly name: string;
  /** pnpm shows a project only what it names itself, which may be a package that depends on the converter. */
  readonly via?: string;
  readonly convert: Convert;
  /** The versions that work. As a peer range, this would keep npm from installing us beside any other. */
  readonly range: string;
  /** The version to recommend. */
  readonly latest: string;
}

const CONVERTERS = new Map<string, Definition>([
  [".vue", { name: "@vue/language-core", via: "vue-tsc", convert: convertVue, range: "^2.1.0 || ^3.0.0", latest: "3" }],
  [".svelte", { name: "svelte2tsx", convert: convertSvelte, range: "^0.6.16 || ^0.7.0", latest: "0.7" }],
  [".astro", { name: "@astrojs/astro2tsx", convert: convertAstro, range: "^0.1.0", latest: "0.1" }],
]);

/** What keeps a component from being converted. */
export interface MissingConverter {
  /** What to give to `npm install`. */
  readonly wanted: string;
  /** The one that is installed and does not work, by its name and version. */
  readonly unfit?: string;
}

export type Converter = (source: Source) => Conversion;

function fits({ release }: Installed, range: string): boolean {
  const isIn = load("semver/functions/satisfies.js") as typeof satisfies;
  return isIn(release, range, { includePrerelease: true });
}

function converterIn(folder: string, { name, via, convert, range, latest }: Definition): Converter | MissingConverter {
  const own = installedFor(folder, name);
  const carrier = via === undefined ? undefined : installedFor(folder, via);
  const all = [own ?? [], (carrier && installedFor(path.dirname(carrier.manifest), name)) ?? []].flat();
  const found = all.find((each) => fits(each, range));
  if (found) return (source) => convert(source, load.resolve(path.dirname(found.manifest)));
  const [unfit] = carrier ? [carrier] : all;
  return unfit ? { wanted: `${unfit.name}@${latest}`, unfit: `${unfit.name} ${unfit.release}` } : { wanted: name };
}

/** What is installed is looked up again whenever the configs are. */
const knownWith = memoize<Configs, [], Map<string, Converter | MissingConverter>>(() => new Map());

/** The converter for a file, if that is a component. */
export function converterFor(file: string, configs: Configs): Converter | MissingConverter | undefined {
  const { dir, ext } = path.parse(file);
  const definition = CONVERTERS.get(ext);
  return definition && cached(knownWith(configs), dir + ext, () => converterIn(dir, definition));
}
