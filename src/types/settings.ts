import { typeMatchesSomeSpecifier, type TypeOrValueSpecifier } from "@typescript-eslint/type-utils";
import { ts } from "../compiler/typescript.js";

const KEYS = ["ignoreTypes", "resultTypes", "unwrapFunctions", "matchFunctions"] as const;

export type Settings = Readonly<Record<(typeof KEYS)[number], TypeOrValueSpecifier[]>>;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isText = (value: unknown): value is string => typeof value === "string" && value !== "";

/** Checks `settings.exhaustion`, for which ESLint has no schema. */
export function parseSettings(raw: unknown): Settings {
  if (!isRecord(raw)) throw new Error(`settings.exhaustion must be an object with any of ${KEYS.join(", ")}.`);
  const stray = Object.keys(raw).find((key) => !(KEYS as readonly string[]).includes(key));
  if (stray !== undefined) throw new Error(`settings.exhaustion.${stray} is unknown. The keys are ${KEYS.join(", ")}.`);
  return Object.fromEntries(KEYS.map((key) => [key, parseList(key, raw[key])])) as Settings;
}

function parseList(key: string, list: unknown = []): TypeOrValueSpecifier[] {
  if (!Array.isArray(list)) throw new Error(`settings.exhaustion.${key} must be an array of names or specifiers.`);
  for (const [index, item] of list.entries()) {
    const fault = faultIn(item);
    if (fault) throw new Error(`settings.exhaustion.${key}[${String(index)}] ${fault}.`);
  }
  return list as TypeOrValueSpecifier[];
}

function faultIn(item: unknown): string | undefined {
  if (isText(item)) return faultInName(item);
  if (!isRecord(item)) return "must be a name or an object with `from` and `name`";
  const { from, name, ...others } = item;
  if (from !== "file" && from !== "lib" && from !== "package") return 'needs `from`: "file", "lib" or "package"';
  const names: unknown[] = Array.isArray(name) ? name : [name];
  if (names.length === 0 || !names.every(isText)) return "needs `name`: a string or an array of strings";
  const extra = { file: "path", lib: undefined, package: "package" }[from];
  const stray = Object.keys(others).find((key) => key !== extra);
  if (stray !== undefined) return `has the key \`${stray}\`, which does not go with from: "${from}"`;
  if (from === "package" && !isText(others.package)) return "needs `package`: a string";
  if (others.path !== undefined && !isText(others.path)) return "needs `path` to be a string";
  return names.map(faultInName).find(Boolean);
}

/** A name between slashes is a regular expression. */
function faultInName(name: string): string | undefined {
  const [, source, flags] = /^\/(.+)\/([a-z]*)$/.exec(name) ?? [];
  try {
    if (source !== undefined) new RegExp(source, flags);
    return undefined;
  } catch {
    return `has an invalid regular expression: ${name}`;
  }
}

export function isSpecified(
  symbol: ts.Symbol | undefined,
  specifiers: TypeOrValueSpecifier[],
  program: ts.Program,
): boolean {
  if (!symbol || specifiers.length === 0) return false;
  // The helper takes a union apart and so misses its alias. Shown just the symbol, it serves aliases and functions too.
  const standIn = { flags: ts.TypeFlags.Object, getSymbol: () => symbol } as ts.Type;
  return typeMatchesSomeSpecifier(standIn, specifiers, program);
}
