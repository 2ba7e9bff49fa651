import fs from "node:fs";
import path from "node:path";
import { COMPONENTS, globFor, hasExtension, JAVASCRIPT, TYPESCRIPT } from "../extensions.js";
import { Search } from "../files/search.js";
import { codeOf, quoted, statOf, UserError } from "../input.js";
import { isInPackage, paths } from "../paths.js";
import { converterFor, isTyped, scriptsIn, type Configs, type MissingConverter } from "../session/index.js";
import type { Arguments } from "./arguments.js";
import type { Configurations } from "./configuration.js";

const isTypeScript = (file: string): boolean =>
  hasExtension(file, TYPESCRIPT) && !/\.d\.(?:[^./]+\.)?[cm]?ts$/.test(file);
const isJavaScript = (file: string): boolean => hasExtension(file, JAVASCRIPT);

/** The compiler reads `@ts-check` and `@ts-nocheck` only among the comments at the top. */
function isAskedToCheck(text: string): boolean | undefined {
  const head = /^(?:#!.*)?(?:\s|\/\/.*|\/\*[^]*?\*\/)*/.exec(text.slice(0, 10_000))?.[0] ?? "";
  const [, word] = /^[ \t]*\/\/\/?\s*@ts-(check|nocheck)\b/m.exec(head) ?? [];
  return word === undefined ? undefined : word === "check";
}

function configAt(given: string, cwd: string): string {
  const target = path.resolve(cwd, given);
  const config = statOf(target)?.isDirectory() ? path.join(target, "tsconfig.json") : target;
  if (!fs.existsSync(config))
    throw new UserError(`--project ${quoted(given)} does not exist; give the path of a tsconfig.json.`);
  return paths.posix(config);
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
  /** The files to check, each with the config that includes it, if one does. */
  readonly owners: ReadonlyMap<string, string | undefined>;
  /** How many of the files that were named one by one are ignored, or of a kind that we do not check. */
  readonly skipped: number;
  /** For each component that cannot be converted, the package that it needs. */
  readonly unconverted: ReadonlyMap<string, MissingConverter>;
  /** The components in JavaScript, where the project does not check that. */
  readonly untyped: ReadonlySet<string>;
  /** The folders that were searched, and those of them that could not be listed. */
  readonly searched: readonly string[];
  readonly unlisted: readonly string[];
  /** Whether the arguments would name a file if it were there. */
  readonly covers: (file: string) => boolean;
}

/** What a run makes of a file of a kind that we check. */
type Fate =
  | { readonly kind: "ignored" | "untyped component" | "untyped script" }
  | { readonly kind: "unconverted"; readonly converter: MissingConverter }
  | { readonly kind: "checked"; readonly config: string | undefined };

/** `given` are the configs that the arguments name. */
export function fateOf(
  file: string,
  given: readonly string[],
  configs: Configs,
  configurations: Configurations,
): Fate | undefined {
  const converter = converterFor(file, configs);
  if (!converter && !isTypeScript(file) && !isJavaScript(file)) return undefined;
  if (configurations.of(file).ignores(file)) return { kind: "ignored" };
  if (typeof converter === "object") return { kind: "unconverted", converter };
  if (!isJavaScript(file) && configs.files.isOnDisk(file)) checkReadable(file, configurations.cwd);
  const config = converter
    ? configs.ownerByFolder(file)
    : (given.find((each) => configs.nameIn(each, file)) ?? configs.ownerOf(file));
  if (isTypeScript(file)) return { kind: "checked", config };
  const text = configs.files.read(file) ?? "";
  const script = converter ? (scriptsIn(text)[0]?.content ?? "") : text;
  const takesJavaScript = config !== undefined && configs.read(config).checksJavaScript;
  if ((converter && isTyped(file, text)) ?? false) return { kind: "checked", config };
  return (isAskedToCheck(script) ?? takesJavaScript)
    ? { kind: "checked", config }
    : { kind: converter ? "untyped component" : "untyped script" };
}

export const configsNamedBy = ({ project = [] }: Arguments, configs: Configs, cwd: string): string[] => [
  ...new Set(project.flatMap((each) => [...configs.family(configAt(each, cwd))])),
];

export function targetsFor(asked: Arguments, configs: Configs, configurations: Configurations): Targets {
  const { paths: wanted, project: projects = [], gitignore } = asked;
  const { cwd } = configurations;
  const { files } = configs;
  const search = new Search(files, cwd, gitignore);
  const given = configsNamedBy(asked, configs, cwd);
  const owners = new Map<string, string | undefined>();
  const unconverted = new Map<string, MissingConverter>();
  const untyped = new Set<string>();

  /** Says whether a file is of a kind that we check, and notes it unless it is ignored. */
  function take(file: string): boolean {
    const fate = fateOf(file, given, configs, configurations);
    if (fate?.kind === "checked") owners.set((fate.config && configs.nameIn(fate.config, file)) ?? file, fate.config);
    if (fate?.kind === "unconverted") unconverted.set(file, fate.converter);
    if (fate?.kind === "untyped component") untyped.add(file);
    return fate !== undefined && fate.kind !== "untyped script";
  }

  let skipped = 0;
  for (const each of wanted.length > 0 || given.length > 0 ? wanted : ["."]) {
    const file = paths.posix(path.resolve(cwd, each));
    if (files.isFile(file) || statOf(file)?.isDirectory() === false)
      skipped += Number(!files.isFile(file) || !take(file) || configurations.of(file).ignores(file));
    else if (search.filesAt(each).filter(take).length === 0)
      throw new UserError(
        `No TypeScript file matches ${quoted(each)}; check the path, or run the command in your project's folder.`,
      );
  }
  if (wanted.length === 0 && given.length > 0) {
    const components = given.flatMap((config) =>
      configs
        .foldersOf(config)
        .flatMap((folder) => search.glob(folder, `**/*.${globFor(COMPONENTS)}`))
        .filter((file) => configs.ownerByFolder(file) === config),
    );
    const listed = given.flatMap((config) => [...configs.read(config).files]).filter((file) => !isInPackage(file));
    if ([...listed, ...components].filter(take).length === 0)
      throw new UserError(
        `--project ${quoted(projects.join(", "))} includes no TypeScript file; check its \`include\`.`,
      );
  }
  const roots = wanted.length > 0 ? wanted : given.length > 0 ? given.map((config) => path.dirname(config)) : ["."];
  const searched = [...search.folders.keys()];
  return {
    owners: new Map([...owners].sort(([left], [right]) => (left < right ? -1 : 1))),
    covers: (file) => roots.some((root) => search.covers(root, file)),
    skipped,
    unconverted,
    untyped,
    searched,
    unlisted: searched.filter((folder) => !search.folders.get(folder) && !configurations.of(folder).ignores(folder)),
  };
}
