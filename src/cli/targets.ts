import fs from "node:fs";
import path from "node:path";
import { globSync, isDynamicPattern } from "tinyglobby";
import { Configs } from "../compiler/configs.js";
import type { ProjectSource } from "../compiler/project.js";
import { foldersAbove, posixPath, UserError } from "../input.js";
import { cached } from "../memo.js";
import { quoted } from "../types/type-text.js";
import type { Arguments } from "./arguments.js";
import { configurationFor } from "./configuration.js";

/** Some files, and the program that gives them their types. */
export interface Batch {
  readonly source: ProjectSource;
  readonly files: readonly string[];
}

const isSource = (file: string): boolean => /\.(?:[cm]?ts|tsx)$/.test(file) && !/\.d\.(?:[^./]+\.)?[cm]?ts$/.test(file);

function filesAt(given: string, cwd: string): string[] {
  const target = path.resolve(cwd, given);
  const stats = fs.statSync(target, { throwIfNoEntry: false });
  const glob = (pattern: string, from: string): string[] =>
    globSync(pattern, { cwd: from, absolute: true, ignore: ["**/node_modules"], followSymbolicLinks: false });
  if (stats?.isDirectory()) return glob("**/*.{ts,tsx,mts,cts}", target);
  return stats ? [posixPath(target)] : isDynamicPattern(given) ? glob(posixPath(given), cwd) : [];
}

function configAt(given: string, cwd: string): string {
  const target = path.resolve(cwd, given);
  const config = fs.statSync(target, { throwIfNoEntry: false })?.isDirectory()
    ? path.join(target, "tsconfig.json")
    : target;
  if (!fs.existsSync(config))
    throw new UserError(`--project ${quoted(given)} does not exist; give the path of a tsconfig.json.`);
  return posixPath(config);
}

/** The files to check, by the project that each belongs to. */
export function batchesFor({ paths, projects, compiler }: Arguments, cwd: string): Batch[] {
  const configs = new Configs(compiler);
  const given = [...new Set(projects.flatMap((project) => [...configs.family(configAt(project, cwd))]))];
  const named = (paths.length > 0 || given.length > 0 ? paths : ["."]).flatMap((each) => {
    const files = filesAt(each, cwd).filter(isSource);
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
    if (configurationFor(file, cwd).ignores(file)) continue;
    const config = given.find((each) => configs.read(each).files.has(file)) ?? configs.ownerOf(file);
    const packageFolder = (): string =>
      foldersAbove(file).find((folder) => fs.existsSync(path.join(folder, "package.json"))) ?? "";
    cached(config === undefined ? loose : byConfig, config ?? packageFolder(), () => []).push(file);
  }
  return [
    ...[...byConfig].map(([source, files]) => ({ source, files })),
    ...[...loose.values()].map((files) => ({ source: files, files })),
  ];
}
