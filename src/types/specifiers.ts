import path from "node:path";
import type ts from "typescript";
import type { TsSymbol } from "../compiler/checker.js";
import { is, type Node } from "../compiler/syntax.js";
import { isRecord, UserError } from "../input.js";
import { isInPackage, isLibFile } from "../paths.js";
import { ancestorOf, isText } from "../syntax/nodes.js";
import { declaredName } from "./origin.js";
import type { Spaces } from "./spaces.js";

// The format is typescript-eslint's `TypeOrValueSpecifier`. Its own matcher needs the classic compiler.

export type Specifier =
  | string
  | { readonly from: "file"; readonly name: string | readonly string[]; readonly path?: string }
  | { readonly from: "lib"; readonly name: string | readonly string[] }
  | { readonly from: "package"; readonly name: string | readonly string[]; readonly package: string };

const isFilled = (value: unknown): value is string => typeof value === "string" && value !== "";

/** Checks a list that ESLint has no schema for. `where` names it in the error. */
export function parseSpecifiers(where: string, list: unknown = []): readonly Specifier[] {
  if (!Array.isArray(list)) throw new UserError(`${where} must be an array of names or specifiers.`);
  for (const [index, item] of list.entries()) {
    const fault = faultIn(item);
    if (fault) throw new UserError(`${where}[${String(index)}] ${fault}.`);
  }
  return list as Specifier[];
}

function faultIn(item: unknown): string | undefined {
  if (isFilled(item)) return faultInName(item);
  if (!isRecord(item)) return "must be a name or an object with `from` and `name`";
  const { from, name, ...others } = item;
  if (from !== "file" && from !== "lib" && from !== "package") return 'needs `from`: "file", "lib" or "package"';
  const names: unknown[] = Array.isArray(name) ? name : [name];
  if (names.length === 0 || !names.every(isFilled)) return "needs `name`: a string or an array of strings";
  const extra = { file: "path", lib: undefined, package: "package" }[from];
  const stray = Object.keys(others).find((key) => key !== extra);
  if (stray !== undefined) return `has the key \`${stray}\`, which does not go with from: "${from}"`;
  if (from === "package" && !isFilled(others.package)) return "needs `package`: a string";
  if (others.path !== undefined && !isFilled(others.path)) return "needs `path` to be a string";
  return [...names, others.package].filter(isFilled).map(faultInName).find(Boolean);
}

/** A name between slashes is a regular expression. */
function expressionIn(name: string): RegExp | undefined {
  const [, source, flags] = /^\/(.+)\/([a-z]*)$/.exec(name) ?? [];
  return source === undefined ? undefined : new RegExp(source, flags);
}

function faultInName(name: string): string | undefined {
  try {
    expressionIn(name);
    return undefined;
  } catch {
    return `has an invalid regular expression: ${name}`;
  }
}

const fitsName = (wanted: string | readonly string[], name: string | undefined): boolean =>
  name !== undefined && [wanted].flat().some((each) => expressionIn(each)?.test(name) ?? each === name);

/** For a union that is known by its file and its name alone, as one in a schema is. */
export const namesDeclaration = (
  specifiers: readonly Specifier[],
  { file, name }: { file: string; name: string },
): boolean =>
  specifiers.some((each) => {
    if (typeof each === "string") return fitsName(each, name);
    return each.from === "file" && fitsName(each.name, name) && file.endsWith(path.posix.join("/", each.path ?? file));
  });

export function isSpecified(symbol: TsSymbol | undefined, specifiers: readonly Specifier[], spaces: Spaces): boolean {
  if (!symbol) return false;
  const { checker, origins } = spaces;
  const comesFrom = (specifier: Exclude<Specifier, string>, file: string): boolean => {
    if (specifier.from === "lib") return isLibFile(file);
    if (specifier.from === "file") {
      if (specifier.path === undefined) return !isLibFile(file) && !isInPackage(file);
      return path.resolve(checker.directory, specifier.path).toLowerCase() === path.resolve(file).toLowerCase();
    }
    const own = origins.packageIn(path.dirname(file));
    const typed = own?.replace(/^@types\/(.+)__/, "@$1/").replace(/^@types\//, "");
    const folder = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1];
    const ambient = symbol.declarations?.map((node) => ancestorOf(node, isAmbientModule)?.name.text) ?? [];
    return [own, typed, folder, ...ambient].some((name) => fitsName(specifier.package, name));
  };
  return specifiers.some((specifier) => {
    const wanted = typeof specifier === "string" ? specifier : specifier.name;
    if (!fitsName(wanted, symbol.name) && !fitsName(wanted, declaredName(symbol))) return false;
    return typeof specifier === "string" || checker.filesOf(symbol).some((file) => comesFrom(specifier, file));
  });
}

const isAmbientModule = (node: Node): node is ts.ModuleDeclaration =>
  is(node, "ModuleDeclaration") && isText(node.name);
