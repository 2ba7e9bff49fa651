// Each framework has a converter that makes TypeScript of a component. They are the project's own, and optional.
import { createRequire } from "node:module";
import path from "node:path";
import type * as astro from "@astrojs/astro2tsx";
import { decode } from "@jridgewell/sourcemap-codec";
import type * as vue from "@vue/language-core";
import type * as svelte from "svelte2tsx";
import type ts from "typescript";
import { hostFor } from "../../compiler/classic-host.js";
import type { Files } from "../../files/files.js";
import { cached } from "../../memo.js";
import { paths } from "../../paths.js";

/** From `generated` on, the compiler's text may be a copy of the component's from `original` on, for up to `length`. */
export interface Segment {
  readonly generated: number;
  readonly original: number;
  readonly length: number;
}

export interface Conversion {
  readonly code: string;
  readonly extension: string;
  readonly segments: readonly Segment[];
  /** The declaration files that the code needs. */
  readonly helpers?: readonly string[];
}

/** A component's text, the config of its project, and the view that they are read through. */
interface Source {
  readonly text: string;
  readonly config: string | undefined;
  readonly files: Files;
}

type Convert = (file: string, source: Source, entry: string) => Conversion;

const load = createRequire(import.meta.url);

/** Volar declares `typescript` in a package that only its hosts have. */
type VuePlugin = ReturnType<typeof vue.createVueLanguagePlugin<string>> & {
  readonly typescript?: {
    getServiceScript(root: vue.VirtualCode): { code: vue.VirtualCode; extension: string } | undefined;
  };
};

const vuePlugins = new Map<string, VuePlugin>();

const convertVue: Convert = (file, { text, config, files }, entry) => {
  const core = load(entry) as typeof vue;
  // It needs the classic compiler's parser, whichever compiler the project has.
  const classic = load("typescript") as typeof ts;
  const plugin: VuePlugin = cached(vuePlugins, JSON.stringify([entry, config, config && files.read(config)]), () => {
    const options = config
      ? core.createParsedCommandLine(classic, { ...classic.sys, ...hostFor(files, classic) }, config).vueOptions
      : core.getDefaultCompilerOptions();
    return core.createVueLanguagePlugin<string>(classic, {}, options, (name) => name);
  });
  const root = plugin.createVirtualCode?.(file, "vue", classic.ScriptSnapshot.fromString(text), {
    getAssociatedScript: () => undefined,
  });
  const script = root && plugin.typescript?.getServiceScript(root);
  if (!script) throw new Error("The component has no code.");
  plugin.disposeVirtualCode?.(file, root);
  const { snapshot, mappings } = script.code;
  const segments = mappings.flatMap(({ sourceOffsets, generatedOffsets, lengths }) =>
    sourceOffsets.map((original, at) => ({ original, generated: generatedOffsets[at] ?? 0, length: lengths[at] ?? 0 })),
  );
  return { code: snapshot.getText(0, snapshot.getLength()), extension: script.extension, segments };
};

const lineStartsOf = (text: string): number[] => [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];

const convertSvelte: Convert = (file, { text }, entry) => {
  const isTsFile = isTyped(file, text);
  const options = { filename: file, isTsFile, emitJsDoc: !isTsFile, mode: "ts" } as const;
  const { code, map } = (load(entry) as typeof svelte).svelte2tsx(text, options);
  const [from, to] = [lineStartsOf(text), lineStartsOf(code)];
  // Its map has an entry for each character that was copied, but for the line breaks.
  const segments = decode(map.mappings).flatMap((line, index) =>
    line.map(([column, , originalLine = 0, originalColumn = 0]) => ({
      generated: (to[index] ?? 0) + column,
      original: (from[originalLine] ?? 0) + originalColumn,
      length: 1,
    })),
  );
  const helpers = ["svelte-shims-v4.d.ts", "svelte-jsx-v4.d.ts"].map((name) =>
    paths.posix(path.join(path.dirname(entry), name)),
  );
  return { code, extension: isTsFile ? ".ts" : ".js", segments, helpers };
};

const convertAstro: Convert = (file, { text }, entry) => {
  const { code: page, mappings, scripts } = (load(entry) as typeof astro).convertToTsx(text, { filename: file });
  const segments = mappings.map(([generated, length, original]) => ({ generated, original, length }));
  let code = page;
  // The converter leaves out the scripts for the browser, so each goes at the end with a scope of its own.
  for (const { type, content, position } of scripts) {
    if ((type as string) !== "processed-module" || !parsesAsTsx(content)) continue;
    // The compiler follows an import in a function only if the file's top names that module too.
    const { importedFiles } = (load("typescript") as typeof ts).preProcessFile(content);
    for (const { fileName: specifier } of importedFiles) code += `\nexport type {} from ${JSON.stringify(specifier)};`;
    code += "\nvoid async function () {\n";
    segments.push({ generated: code.length, original: position.start, length: content.length });
    code += `${content}\n};\n`;
  }
  return { code, extension: ".tsx", segments };
};

/** A cast such as `<T>value` is right in a script, and would be a syntax error of the whole page. */
function parsesAsTsx(script: string): boolean {
  const options = { fileName: "script.tsx", reportDiagnostics: true };
  return !(load("typescript") as typeof ts).transpileModule(script, options).diagnostics?.some(({ file }) => file);
}

const CONVERTERS = new Map<string, { readonly name: string; readonly via?: string; readonly convert: Convert }>([
  [".vue", { name: "@vue/language-core", via: "vue-tsc", convert: convertVue }],
  [".svelte", { name: "svelte2tsx", convert: convertSvelte }],
  [".astro", { name: "@astrojs/astro2tsx", convert: convertAstro }],
]);

export const isTyped = (file: string, text: string): boolean =>
  file.endsWith(".astro") || /<script\b[^]*?\slang\s*=\s*["']?(?:tsx?|typescript)\b/.test(text);

function entryOf(name: string, from: string | undefined): string | undefined {
  try {
    return from && createRequire(from).resolve(name);
  } catch {
    return undefined;
  }
}

export interface Converter {
  readonly name: string;
  /** It is left out where the package is not installed. */
  readonly convert?: (source: Source) => Conversion;
}

/** The converter for a file, if that is a component. */
export function converterFor(file: string): Converter | undefined {
  const converter = CONVERTERS.get(path.extname(file));
  if (!converter) return undefined;
  const { name, via, convert } = converter;
  // pnpm shows a project only what it names itself, and Vue's starter names `vue-tsc`.
  const entry = entryOf(name, file) ?? (via && entryOf(name, entryOf(via, file)));
  return { name, convert: entry ? (source) => convert(file, source, entry) : undefined };
}
