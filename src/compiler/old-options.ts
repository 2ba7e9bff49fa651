// The options of a project on TypeScript 5.4 to 6.0, as the native compiler has to be given them to mean the same.
// The defaults are those of `computedOptions` in each version's source, and the dropped options those that 6.0 deprecates.
import path from "node:path";
import type { ProjectConfig } from "./project.js";

/** As either compiler parses them, with numbers for names and with absolute paths. */
interface ParsedOptions {
  readonly allowJs?: boolean;
  readonly baseUrl?: string;
  readonly declarationDir?: string;
  readonly esModuleInterop?: boolean;
  readonly lib?: readonly string[];
  readonly libReplacement?: boolean;
  readonly maxNodeModuleJsDepth?: number;
  readonly module?: number;
  readonly moduleResolution?: number;
  readonly noLib?: boolean;
  readonly outDir?: string;
  readonly paths?: Readonly<Record<string, readonly string[]>>;
  readonly resolveJsonModule?: boolean;
  readonly rootDir?: string;
  readonly strict?: boolean;
  readonly target?: number;
  readonly types?: readonly string[];
}

export const parsedOptionsOf = ({ options }: ProjectConfig): ParsedOptions => JSON.parse(options) as ParsedOptions;

const Target = { ES5: 1, ES2015: 2, ES2020: 7, ES2022: 9, ES2023: 10, ES2025: 12, ESNext: 99 };
const Module = { CommonJS: 1, ES2015: 5, Node16: 100, Node20: 102, NodeNext: 199, Preserve: 200 };
export const Resolution = { Classic: 1, Node10: 2, Node16: 3, NodeNext: 99, Bundler: 100 };

const nameIn = (table: Readonly<Record<string, number>>, value: number): string | undefined =>
  Object.keys(table).find((name) => table[name] === value);

const isNodeModule = (module = 0): boolean => Module.Node16 <= module && module <= Module.NodeNext;

/** AMD, UMD, System and None. */
const isDroppedModule = (module: number): boolean => module < Module.ES2015 && module !== Module.CommonJS;

function targetOf({ target, module }: ParsedOptions, version: number): number {
  if (target) return target;
  if (version >= 600) return Target.ES2025;
  if (module === Module.NodeNext) return Target.ESNext;
  if (module === Module.Node20) return Target.ES2023;
  return isNodeModule(module) ? Target.ES2022 : Target.ES5;
}

/** The later editions of `ES2015` give the same types. */
const moduleOf = (options: ParsedOptions, version: number): number =>
  options.module ?? (targetOf(options, version) >= Target.ES2015 ? Module.ES2015 : Module.CommonJS);

export function resolutionOf(options: ParsedOptions, version: number): number {
  const module = moduleOf(options, version);
  if (options.moduleResolution) return options.moduleResolution;
  if (isNodeModule(module)) return module === Module.NodeNext ? Resolution.NodeNext : Resolution.Node16;
  if (version >= 600) return isDroppedModule(module) ? Resolution.Classic : Resolution.Bundler;
  if (module === Module.Preserve) return Resolution.Bundler;
  return module === Module.CommonJS ? Resolution.Node10 : Resolution.Classic;
}

export const hasInterop = ({ esModuleInterop, module }: ParsedOptions, version: number): boolean =>
  esModuleInterop ?? (version >= 600 || isNodeModule(module) || module === Module.Preserve);

function languageOptions(options: ParsedOptions, version: number): object {
  const target = targetOf(options, version);
  const hasDefaultLib = !options.lib && !options.noLib;
  return {
    ...(!options.target && { target: nameIn(Target, target) }),
    ...(target === Target.ES5 && { target: "ES2015" }),
    ...(target === Target.ES5 && hasDefaultLib && { lib: ["es5", "dom", "webworker.importscripts", "scripthost"] }),
    ...(version < 600 && {
      strict: options.strict ?? false,
      types: options.types ?? ["*"],
      libReplacement: options.libReplacement ?? true,
    }),
    ...(version < 506 && { strictBuiltinIteratorReturn: false }),
  };
}

function moduleOptions(options: ParsedOptions, version: number): object {
  const module = moduleOf(options, version);
  const resolution = resolutionOf(options, version);
  const readsJson = version >= 509 && (module === Module.Node20 || module === Module.NodeNext);
  const isDropped = resolution === Resolution.Node10 || resolution === Resolution.Classic;
  return {
    ...(options.module === undefined && version < 600 && { module: nameIn(Module, module) }),
    ...(isDroppedModule(module) && { module: "CommonJS" }),
    moduleResolution: nameIn(Resolution, isDropped ? Resolution.Bundler : resolution),
    // Without these two, `bundler` looks where `node10` did.
    ...(isDropped && { resolvePackageJsonExports: false, resolvePackageJsonImports: false }),
    resolveJsonModule: options.resolveJsonModule ?? (readsJson || resolution === Resolution.Bundler),
  };
}

/** `baseUrl` is where the targets of `paths` start, and is tried for a specifier that fits none of its patterns. */
function pathOptions({ baseUrl, paths = {} }: ParsedOptions): object {
  if (baseUrl === undefined) return {};
  const fromBase = (target: string): string => (path.isAbsolute(target) ? target : path.posix.join(baseUrl, target));
  const patterns = Object.entries({ ...paths, "*": paths["*"] ?? ["*"] });
  return { paths: Object.fromEntries(patterns.map(([pattern, targets]) => [pattern, targets.map(fromBase)])) };
}

/** What to lay over a config. In `version`, 5.9 is 509. */
export function spelledOutOptions(config: ProjectConfig, version: number): object {
  const options = parsedOptionsOf(config);
  return { ...languageOptions(options, version), ...moduleOptions(options, version), ...pathOptions(options) };
}
