import fs from "node:fs";
import path from "node:path";
import { globSync, isDynamicPattern } from "tinyglobby";
import { codeOf, foldersAbove, posixPath, statOf, UserError } from "../input.js";
import { cached } from "../memo.js";
import { quoted, type Configs, type ProjectSource } from "../session/index.js";
import type { Arguments } from "./arguments.js";
import type { Configurations } from "./configuration.js";

/** Some files, and the program that gives them their types. */
interface Batch {
  readonly source: ProjectSource;
  readonly files: readonly string[];
}

const isSource = (file: string): boolean => /\.(?:[cm]?ts|tsx)$/.test(file) && !/\.d\.(?:[^./]+\.)?[cm]?ts$/.test(file);

/** The search passes over a folder that it cannot list, so `searched` takes note of how each one went. */
function filesAt(given: string, cwd: string, searched: Map<string, boolean>): string[] {
  const readdirSync = (folder: string): fs.Dirent[] => {
    try {
      searched.set(path.resolve(folder), true);
      return fs.readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      if (statOf(folder)?.isDirectory()) searched.set(path.resolve(folder), false);
      throw error;
    }
  };
  const glob = (pattern: string, from: string): string[] =>
    globSync(pattern, {
      cwd: from,
      absolute: true,
      ignore: ["**/node_modules"],
      followSymbolicLinks: false,
      fs: { readdirSync: readdirSync as unknown as typeof fs.readdirSync },
    });
  const target = path.resolve(cwd, given);
  const stats = statOf(target);
  if (stats?.isDirectory()) return glob("**/*.{ts,tsx,mts,cts}", target);
  return stats ? [posixPath(target)] : isDynamicPattern(given) ? glob(posixPath(given), cwd) : [];
}

function configAt(given: string, cwd: string): string {
  const target = path.resolve(cwd, given);
  const config = statOf(target)?.isDirectory() ? path.join(target, "tsconfig.json") : target;
  if (!fs.existsSync(config))
    throw new UserError(`--project ${quoted(given)} does not exist; give the path of a tsconfig.json.`);
  return posixPath(config);
}

/** The compilers leave out a file that they cannot open, and take a backslash for the end of a folder's name. */
function checkReadable(file: string, cwd: string): void {
  const refuse = (fault: string, remedy: string): never => {
    throw new UserError(`${path.relative(cwd, file)} ${fault}; ${remedy}, or list it under \`ignores\`.`);
  };
  if (file.includes("\\")) refuse("has a backslash in its path, which TypeScript cannot open", "rename it");
  try {
    fs.closeSync(fs.openSync(file, "r"));
  } catch (error) {
    refuse(`cannot be read (${codeOf(error) ?? "unknown error"})`, "check its permissions");
  }
}

export interface Targets {
  readonly batches: readonly Batch[];
  /** The folders that were searched, and those of them that could not be listed. */
  readonly searched: readonly string[];
  readonly unlisted: readonly string[];
}

/** The files to check, by the project that each belongs to. */
export function targetsFor(
  { paths, project: projects = [] }: Arguments,
  configs: Configs,
  configurations: Configurations,
): Targets {
  const { cwd } = configurations;
  const searched = new Map<string, boolean>();
  const given = [...new Set(projects.flatMap((project) => [...configs.family(configAt(project, cwd))]))];
  const named = (paths.length > 0 || given.length > 0 ? paths : ["."]).flatMap((each) => {
    const files = filesAt(each, cwd, searched).filter(isSource);
    if (files.length === 0)
      throw new UserError(
        `No TypeScript file matches ${quoted(each)}; check the path, or run the command in your project's folder.`,
      );
    return files;
  });
  const listed = given
    .flatMap((config) => [...configs.read(config).files])
    .filter((file) => isSource(file) && !file.includes("/node_modules/"));
  if (named.length + listed.length === 0)
    throw new UserError(`--project ${quoted(projects.join(", "))} includes no TypeScript file; check its \`include\`.`);

  const byConfig = new Map<string, string[]>();
  const loose = new Map<string, string[]>();
  for (const file of new Set((paths.length > 0 || given.length === 0 ? named : listed).sort())) {
    if (configurations.of(file).ignores(file)) continue;
    checkReadable(file, cwd);
    const config = given.find((each) => configs.read(each).files.has(file)) ?? configs.ownerOf(file);
    const packageFolder = (): string =>
      foldersAbove(file).find((folder) => fs.existsSync(path.join(folder, "package.json"))) ?? "";
    cached(config === undefined ? loose : byConfig, config ?? packageFolder(), () => []).push(file);
  }
  const batches = [
    ...[...byConfig].map(([source, files]) => ({ source, files })),
    ...[...loose.values()].map((files) => ({ source: files, files })),
  ];
  return {
    batches,
    searched: [...searched.keys()],
    unlisted: [...searched.keys()].filter(
      (folder) => !searched.get(folder) && !configurations.of(folder).ignores(folder),
    ),
  };
}
