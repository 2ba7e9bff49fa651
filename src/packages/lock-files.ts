// Which versions a lock file of npm, pnpm, Yarn or Bun names.
import { createRequire } from "node:module";
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import type * as jsonc from "jsonc-parser";
import { bundled } from "../bundled/index.js";
import { isRecord } from "../input.js";
import { cached, memoize } from "../memo.js";

const load = createRequire(import.meta.url);

export type PackageManager = "npm" | "pnpm" | "yarn" | "bun";

export interface Lock {
  readonly manager: PackageManager;
  /** By the package's own name. One that is not from a registry has its address in place of a version. */
  readonly versions: ReadonlyMap<string, ReadonlySet<string>>;
  /** The name and version at each position that the lock tells apart, such as a folder or a package's own dependency. */
  readonly positions: ReadonlyMap<string, readonly [name: string, version: string]>;
}

/** A position, if it means the same in the next lock file, and what is there. */
type Row = readonly [position: string | undefined, name: string, version: string];

const entriesOf = (value: unknown): [string, Record<string, unknown>][] =>
  Object.entries(isRecord(value) ? value : {}).filter((entry): entry is [string, Record<string, unknown>] =>
    isRecord(entry[1]),
  );
const textOf = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);

/** `@scope/name@rest` */
function splitName(descriptor: string): [name: string, rest: string] {
  const at = descriptor.indexOf("@", 1);
  return at < 0 ? [descriptor, ""] : [descriptor.slice(0, at), descriptor.slice(at + 1)];
}

/** What a manifest asks for where it names no version of a registry. */
const isAddress = (range: unknown): boolean => /^(?:https?|git\S*|file):/.test(String(range));

/** A registry's tarballs end in the package's name and version. The same address may come to hold another archive. */
function versionAt(address: string | undefined, version: string, isAskedFor: boolean, integrity?: unknown): string {
  const isOfRegistry = address === undefined || (!isAskedFor && /^https?:/.test(address) && address.includes(version));
  return isOfRegistry ? version : [address, textOf(integrity) ?? []].flat().join("#");
}

const dependenciesOf = (entry: Record<string, unknown>): [name: string, wanted: unknown][] =>
  entriesOf(entry).flatMap(([group, all]) => (/^(?!peer).*ependencies$/.test(group) ? Object.entries(all) : []));

function rowsOfNpm(text: string): Row[] {
  const lock = JSON.parse(text) as Record<string, unknown>;
  const ranges = entriesOf(lock.packages).flatMap(([, entry]) => dependenciesOf(entry));
  const byAddress = new Set(ranges.flatMap(([name, range]) => (isAddress(range) ? name : [])));
  const ofFolder = ([folder, { name, version, resolved, integrity }]: ReturnType<typeof entriesOf>[number]): Row[] => {
    const [, installedAs] = /(?:^|\/)node_modules\/((?:@[^/]+\/)?[^/]+)$/.exec(folder) ?? [];
    const own = textOf(version);
    if (!installedAs || !own) return [];
    return [
      [folder, textOf(name) ?? installedAs, versionAt(textOf(resolved), own, byAddress.has(installedAs), integrity)],
    ];
  };
  // Its first format nests the packages as their folders are.
  const nested = (dependencies: unknown, outer: string): ReturnType<typeof entriesOf> =>
    entriesOf(dependencies).flatMap(([name, entry]) => [
      [`${outer}node_modules/${name}`, entry],
      ...nested(entry.dependencies, `${outer}node_modules/${name}/`),
    ]);
  return (lock.packages ? entriesOf(lock.packages) : nested(lock.dependencies, "")).flatMap(ofFolder);
}

const parseYaml = (text: string): Record<string, unknown> => bundled("yarn").parseSyml(text);

function rowsOfPnpm(text: string): Row[] {
  // A first document may list pnpm's own tools.
  const lock = parseYaml(text.split(/^---\s*$/m).at(-1) ?? "");
  const withoutPeers = (version: string): string => version.replace(/[(_].*/, "");
  const packages = entriesOf(lock.packages).flatMap(([key, { resolution }]): Row[] => {
    const [, name, version] = /^\/?((?:@[^/]+\/)?[^/@]+)[/@](.*)$/.exec(key) ?? [];
    if (name === undefined || version === undefined) return [];
    return [[undefined, name, isAddress(version) ? `${version}#${JSON.stringify(resolution)}` : withoutPeers(version)]];
  });
  const dependents = [...entriesOf(lock.importers ?? { ".": lock }), ...entriesOf(lock.snapshots ?? lock.packages)];
  const uses = dependents.flatMap(([dependent, entry]) =>
    dependenciesOf(entry).map(([name, wanted]): Row => [
      `${withoutPeers(dependent)} ${name}`,
      name,
      withoutPeers(String(isRecord(wanted) ? wanted.version : wanted)),
    ]),
  );
  return [...packages, ...uses.filter(([, , version]) => /^\d+\.\d+\.\d[\w.+-]*$/.test(version))];
}

function rowsOfYarn(text: string): Row[] {
  return entriesOf(parseYaml(text)).flatMap(([descriptors, { version, resolution, resolved }]): Row[] => {
    const [name, reference] = splitName(textOf(resolution) ?? descriptors);
    const own = textOf(version);
    if (descriptors === "__metadata" || own === undefined || reference.startsWith("patch:")) return [];
    const address = resolution === undefined ? textOf(resolved) : reference.startsWith("npm:") ? undefined : reference;
    const aliased =
      resolution === undefined && reference.startsWith("npm:") ? splitName(reference.slice("npm:".length))[0] : name;
    return descriptors
      .split(/,\s*/)
      .map((descriptor) => [descriptor, aliased, versionAt(address, own, isAddress(reference))]);
  });
}

function rowsOfBun(text: string): Row[] {
  const errors: jsonc.ParseError[] = [];
  const lock: unknown = (load("jsonc-parser") as typeof jsonc).parse(text, errors, { allowTrailingComma: true });
  if (errors.length > 0 || !isRecord(lock)) throw new Error("it is not valid JSON");
  return Object.entries(isRecord(lock.packages) ? lock.packages : {}).flatMap(([position, entry]): Row[] =>
    Array.isArray(entry) && typeof entry[0] === "string" ? [[position, ...splitName(entry[0])]] : [],
  );
}

const FORMATS: Readonly<Record<string, readonly [PackageManager, (text: string) => Row[]]>> = {
  "pnpm-lock.yaml": ["pnpm", rowsOfPnpm],
  "yarn.lock": ["yarn", rowsOfYarn],
  "bun.lock": ["bun", rowsOfBun],
  "npm-shrinkwrap.json": ["npm", rowsOfNpm],
  "package-lock.json": ["npm", rowsOfNpm],
};

export const LOCK_NAMES = [...Object.keys(FORMATS), "bun.lockb"];

/** There is none for a file that is not there, is binary or is broken. */
export function parseLock(file: string, text: string | undefined): Lock | undefined {
  const [manager, rowsOf] = FORMATS[path.basename(file)] ?? [];
  if (!manager || !rowsOf || text === undefined) return undefined;
  try {
    const versions = new Map<string, Set<string>>();
    const positions = new Map<string, readonly [string, string]>();
    for (const [position, name, version] of rowsOf(text)) {
      cached(versions, name, () => new Set()).add(version);
      if (position !== undefined) positions.set(position, [name, version]);
    }
    return { manager, versions, positions };
  } catch {
    return undefined;
  }
}

/** The packages that came, went or have another version somewhere. */
export const namesChangedBetween = memoize((before: Lock, now: Lock): string[] => {
  const names = new Set([...before.versions.keys(), ...now.versions.keys()]);
  const moved = [...now.positions].filter(
    ([position, there]) => !isDeepStrictEqual(before.positions.get(position) ?? there, there),
  );
  const others = [...names].filter((name) => !isDeepStrictEqual(before.versions.get(name), now.versions.get(name)));
  return [...new Set([...others, ...moved.map(([, [name]]) => name)])];
});

const byVersion = (left: string, right: string): number => left.localeCompare(right, "en", { numeric: true });

/** The version that an installed package had in an earlier lock, if that was another. */
export function earlierVersionOf(
  name: string,
  version: string,
  before: Lock,
  now: Lock | undefined,
): string | undefined {
  const olds = [...(before.versions.get(name) ?? [])].sort(byVersion);
  if (olds.every((old) => old === version)) return undefined;
  // Where several versions are installed, their positions tell which took the place of which. The nearest comes first.
  const replacements = [...(now?.positions ?? [])]
    .sort(([left], [right]) => left.length - right.length)
    .flatMap(([position, [own, current]]) => {
      const [oldName, old = current] = before.positions.get(position) ?? [];
      return own === name && oldName === name && old !== current ? { old, current } : [];
    });
  const inPlace = replacements.find(({ current }) => current === version);
  if (inPlace) return inPlace.old;
  const isAccountedFor = (old: string): boolean =>
    old === version || now?.versions.get(name)?.has(old) === true || replacements.some((each) => each.old === old);
  const gone = olds.filter((old) => !isAccountedFor(old));
  const candidates = gone.length > 0 || olds.includes(version) ? gone : olds;
  return candidates.findLast((old) => byVersion(old, version) < 0) ?? candidates[0];
}
