// A package of the workspace that is read through its build. Its past is that of its sources.
import path from "node:path";
import { hasExtension, isDeclarationFile, JAVASCRIPT, TYPESCRIPT } from "../../extensions.js";
import { heldFilesOf, isHeld, type Difference } from "../../files/difference.js";
import type { Files } from "../../files/files.js";
import { quoted } from "../../input.js";
import { memoize } from "../../memo.js";
import { foldersAbove, foldersFrom, paths } from "../../paths.js";

export interface Build {
  readonly kind: "build";
  /** That of the package. */
  readonly folder: string;
  /** The one source that it is the build of. A bundler's chunk has none. */
  readonly twin?: string;
}

const OUTPUT_FOLDER = /^(?:dist|build|lib|out|esm|cjs)\b/;
const FLAVOUR_FOLDER = /^(?:dist|lib|esm?|cjs|mjs|commonjs|d?ts|types|src)\b/;
const SOURCE_FOLDERS = ["src/", "lib/", ""];

/** The sources whose path fits an output's, which is given from its package on. */
function twinsOf(way: string, folder: string, view: Files): string[] {
  const [outer, ...parts] = way.replace(/(?:\.d)?\.\w+$/, "").split("/");
  const flavours = parts.slice(0, -1).findIndex((part) => !FLAVOUR_FOLDER.test(part));
  const names = parts.slice(0, flavours < 0 ? undefined : flavours + 1).map((_, index) => parts.slice(index).join("/"));
  const starts = SOURCE_FOLDERS.filter((start) => start !== `${String(outer)}/`);
  const stems = starts.flatMap((start) => names.flatMap((name) => [start + name, `${start}${name}/index`]));
  const files = stems.flatMap((stem) => TYPESCRIPT.map((extension) => `${folder}/${stem}.${extension}`));
  return [...new Set(files.filter((file) => view.isFile(file)))];
}

function isOutputFolder(name: string, folder: string, difference: Difference): boolean {
  const isNamedIn = (config: string): boolean =>
    [
      ...(difference.now.read(`${folder}/${config}`)?.matchAll(/"(?:out|declaration)Dir"\s*:\s*"(?:\.\/)?([^"/]+)/g) ??
        []),
    ].some(([, named]) => named === name);
  const isNamed = OUTPUT_FOLDER.test(name) || ["tsconfig.json", "tsconfig.build.json"].some(isNamedIn);
  return isNamed && !heldFoldersOf(difference).has(`${folder}/${name}`);
}

const heldFoldersOf = memoize(
  (difference: Difference) =>
    new Set([...new Set(heldFilesOf(difference).map((file) => path.dirname(file)))].flatMap(foldersFrom)),
);

/** SvelteKit copies each route's loader, to infer its type. */
const LOADER_COPY = /\/\.svelte-kit\/types(\/.*\/)proxy(?=\+[^/]*$)/;

export function buildOf(file: string, difference: Difference): Build | undefined {
  if (LOADER_COPY.test(file)) {
    const twin = file.replace(LOADER_COPY, "$1");
    return { kind: "build", folder: path.dirname(twin), twin };
  }
  if (!isDeclarationFile(file) && !hasExtension(file, JAVASCRIPT)) return undefined;
  const isPackage = (each: string): boolean =>
    ["package.json", "tsconfig.json"].some((name) => isHeld(`${each}/${name}`, difference));
  const folder = foldersAbove(file).find(isPackage);
  if (folder === undefined) return undefined;
  const way = paths.relative(folder, file);
  if (!way.includes("/") || !isOutputFolder(way.slice(0, way.indexOf("/")), folder, difference)) return undefined;
  const [twin, another] = twinsOf(way, folder, difference.now);
  return { kind: "build", folder, twin: another ? undefined : twin };
}

/** A text for an output that passes on what its source has. */
export function redirectTo(twin: string, output: string): string {
  const specifier = quoted(`./${paths.relative(path.dirname(output), twin).replace(/\.([cm]?)tsx?$/, ".$1js")}`);
  return `export * from ${specifier};\nexport { default } from ${specifier};\n`;
}
