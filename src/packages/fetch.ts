// Gets the declarations of one version of a package from the user's registry. Nothing of it is run or unpacked.
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import type crossSpawn from "cross-spawn";
import { bundled } from "../bundled/index.js";
import { hasExtension, TYPESCRIPT } from "../extensions.js";
import { DISK } from "../files/files.js";
import { codeOf, decoded, isRecord, UserError } from "../input.js";
import { replaceText } from "../replace-file.js";
import type { PackageManager } from "./lock-files.js";

const load = createRequire(import.meta.url);

export interface Release {
  readonly name: string;
  readonly version: string;
}

export interface Source {
  readonly manager: PackageManager;
  /** The folder of the lock file, whose settings count. */
  readonly folder: string;
  /** Where what was fetched is kept. */
  readonly cache: string;
}

/** A lock file is anyone's text. A name or a version that fits these cannot be taken for an option, a path or an address. */
const NAME = /^(?:@[a-z\d~][\w.~-]*\/)?[a-z\d~][\w.~-]*$/i;
const VERSION = /^\d+\.\d+\.\d+(?:[-+][\w.+-]+)?(?<!\.t(?:gz|ar|ar\.gz))$/i;

export const isOfRegistry = ({ name, version }: Release): boolean => NAME.test(name) && VERSION.test(version);

const specOf = ({ name, version }: Release): string => `${name}@${version}`;

/** Gives its output, or `undefined` if there is no such program. */
function run(program: string, args: readonly string[], release: Release, { folder }: Source): string | undefined {
  // Unless it is forced, npm refuses to run where `devEngines` names another manager.
  const forced = program === "npm" && { npm_config_force: "true" };
  const env = { ...process.env, ...forced, npm_config_ignore_scripts: "true", npm_config_allow_remote: "all" };
  const { status, stdout, stderr, error } = (load("cross-spawn") as typeof crossSpawn).sync(program, [...args], {
    cwd: folder,
    env,
    encoding: "utf8",
  });
  if (codeOf(error) === "ENOENT") return undefined;
  if (status === 0) return stdout;
  const lines = `${stderr}\n${stdout}`.split("\n").filter((line) => line.trim() !== "" && !/\bwarn/i.test(line));
  return refuse(
    release,
    (lines.find((line) => /err/i.test(line)) ?? lines[0] ?? `${program} failed`).trim().slice(0, 120),
  );
}

function refuse(release: Release, reason: string): never {
  throw new UserError(
    `${specOf(release)} could not be fetched (${reason}); check your registry's settings, or leave out --upgrades.`,
  );
}

/** Only npm can download a package without installing it. The other managers tell it the address in their own registry. */
function addressOf(release: Release, source: Source): string {
  const spec = specOf(release);
  const { manager, folder } = source;
  const isBerry = DISK.read(path.join(folder, "yarn.lock"))?.includes("__metadata:") === true;
  const queries: Record<PackageManager, string[] | undefined> = {
    npm: undefined,
    pnpm: ["view", spec, "dist.tarball"],
    yarn: isBerry ? ["npm", "info", spec, "--fields", "dist", "--json"] : ["info", spec, "dist.tarball"],
    bun: ["info", spec, "dist.tarball"],
  };
  const answer = queries[manager] && run(manager, queries[manager], release, source);
  if (answer === undefined) return spec;
  const addresses = answer.match(/https?:\/\/[^\s"']+/g) ?? [];
  // Yarn answers with the latest version for one that is not there.
  return (
    addresses.find((address) => address.includes(release.version) && !address.includes("/attestations/")) ??
    refuse(release, `${manager} names no tarball`)
  );
}

/** Its declarations, its sources and its manifests, by their paths within it. */
function textsIn(archive: string): Record<string, string> {
  const texts: Record<string, string> = {};
  bundled("tar").list({
    file: archive,
    sync: true,
    onReadEntry(entry) {
      const parts = entry.path.split(/[\\/]/).slice(1);
      const isInside = parts.every((part) => part !== ".." && part !== "" && !part.includes(":"));
      if (
        entry.type !== "File" ||
        !isInside ||
        !(hasExtension(entry.path, TYPESCRIPT) || parts.at(-1) === "package.json")
      )
        return;
      const chunks: Buffer[] = [];
      entry
        .on("data", (chunk) => chunks.push(chunk))
        .on("end", () => (texts[parts.join("/")] = decoded(Buffer.concat(chunks))));
    },
  });
  return texts;
}

/** The registry that npm has for a package, which may be that of its scope. */
function registryOf(release: Release, source: Source): string | undefined {
  const scoped = release.name.startsWith("@") ? [`${release.name.replace(/\/.*/, "")}:registry`] : [];
  return [...scoped, "registry"]
    .map((key) => run("npm", ["config", "get", "--workspaces=false", key], release, source)?.trim())
    .find((each) => each !== undefined && URL.canParse(each))
    ?.replace(/\/?$/, "/");
}

function pack(release: Release, source: Source, destination: string): void {
  const address = addressOf(release, source);
  const options = ["--ignore-scripts", "--workspaces=false", "--pack-destination", destination];
  const packWith = (...more: string[]): string =>
    run("npm", ["pack", ...options, ...more, "--", address], release, source) ??
    refuse(release, "npm is not installed");
  try {
    packWith();
  } catch (error) {
    // npm sends the token of a group's path for a tarball elsewhere on that host only if the group is its default registry.
    const registry = error instanceof UserError ? registryOf(release, source) : undefined;
    if (registry === undefined) throw error;
    packWith("--registry", registry);
  }
}

function download(release: Release, source: Source): Record<string, string> {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "exhaustion-"));
  try {
    pack(release, source, scratch);
    const [archive] = fs.readdirSync(scratch);
    const texts = archive === undefined ? {} : textsIn(path.join(scratch, archive));
    return "package.json" in texts ? texts : refuse(release, "its archive has no package.json");
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

/** The texts of a release that `isOfRegistry`, by their paths within it. */
export function textsOfRelease(release: Release, source: Source): ReadonlyMap<string, string> {
  const kept = path.join(source.cache, `${specOf(release).replace("/", "+")}.json`);
  const known = DISK.readJson(kept);
  if (isRecord(known) && Object.values(known).every((text) => typeof text === "string"))
    return new Map(Object.entries(known as Record<string, string>));
  const texts = download(release, source);
  try {
    replaceText(kept, () => JSON.stringify(texts));
  } catch (error) {
    // A cache that cannot be written costs only time.
    if (codeOf(error) === undefined) throw error;
  }
  return new Map(Object.entries(texts));
}
