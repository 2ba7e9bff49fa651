import path from "node:path";
import type { Configs } from "../../compiler/configs.js";
import type { ProjectSource } from "../../compiler/project.js";
import { COMPONENTS, isComponent } from "../../extensions.js";
import type { Files } from "../../files/files.js";
import { Search } from "../../files/search.js";
import { scriptsAloneIn, scriptsIn } from "../../syntax/component-blocks.js";
import type { Parsed } from "../parsed.js";
import { syntaxErrorIn, type Conversion, type Source, type Unread } from "./conversion.js";
import { converterFor, type Converter } from "./converters.js";
import { convertedDocumentOf } from "./mapping.js";

/** A file that the compiler does not get as it is written. */
export interface Converted extends Pick<Parsed, "document" | "syntaxError" | "unread"> {
  readonly file: string;
  /** The name under which the compiler gets `code`. */
  readonly virtual: string;
  readonly code: string;
  readonly helpers: NonNullable<Conversion["helpers"]>;
}

/** The components of a project that can be converted. */
export function componentNamesOf(source: ProjectSource, configs: Configs): string[] {
  const isConvertible = (file: string): boolean => typeof converterFor(file, configs) === "function";
  if (typeof source !== "string") return source.filter((file) => isComponent(file) && configs.files.isFile(file));
  const nearby = configs.foldersOf(source).flatMap((folder) => {
    const extensions = COMPONENTS.filter((extension) => isConvertible(path.join(folder, `file.${extension}`)));
    const search = new Search(configs.files, folder, false);
    return extensions.flatMap((extension) => search.glob(folder, `**/*.${extension}`));
  });
  return nearby.filter((file) => isConvertible(file) && configs.ownerByFolder(file) === source).sort();
}

/** A linter's parser needs no converter, and its file may still have to be read at the base. */
const scriptsOnly: Converter = ({ text }) => ({
  code: scriptsAloneIn(text),
  extension: ".ts",
  segments: [{ generated: 0, original: 0, length: text.length }],
});

/** By their own names. */
export function componentsOf(source: ProjectSource, configs: Configs): Map<string, Converted> {
  const { files } = configs;
  const config = typeof source === "string" ? source : undefined;
  function convert(file: string): Converted {
    const converter = converterFor(file, configs);
    return componentOf(
      { file, text: files.read(file) ?? "", config, files },
      typeof converter === "function" ? converter : scriptsOnly,
    );
  }
  return new Map(componentNamesOf(source, configs).map((file) => [file, convert(file)]));
}

/** What comes before `.ts` in the compiler's name for a component. A module such as `cart.svelte.ts` keeps its own. */
export const virtualStemOf = (file: string, files: Files): string =>
  ["ts", "tsx", "js", "jsx"].some((extension) => files.isFile(`${file}.${extension}`)) ? `${file}.component` : file;

/** In every mode of resolution, an import of `./Tag.vue` first looks for `Tag.d.vue.ts`. This one leads on to the code. */
function signpostFor(file: string, stem: string, files: Files): Converted["helpers"] {
  const name = file.replace(/\.\w+$/, ".d$&.ts");
  const target = JSON.stringify(`./${path.basename(stem)}.js`);
  return files.isFile(name) ? [] : [{ name, text: `export * from ${target};\nexport { default } from ${target};\n` }];
}

const UNCONVERTED: Unread = { offset: 0, obstacle: "conversion" };
const NO_CODE: Conversion = { code: "export default {} as never;", extension: ".ts", segments: [] };

function attemptConversion(source: Source, convert: Converter): Conversion & Pick<Converted, "syntaxError"> {
  try {
    return convert(source);
  } catch (error) {
    // Svelte's parser says where a mistake is. Whatever else is thrown is not the user's doing.
    const { message, position, start } = error as Error & { position?: number[]; start?: { character?: number } };
    const offset = position?.[0] ?? start?.character;
    return offset === undefined
      ? { ...NO_CODE, unread: [UNCONVERTED] }
      : { ...NO_CODE, syntaxError: { offset, text: message.split("\n")[0] ?? "" } };
  }
}

function componentOf(source: Source, convert: Converter): Converted {
  const { file, text, files } = source;
  const conversion = attemptConversion(source, convert);
  const { code, extension, helpers = [], syntaxError, unread } = conversion;
  const stem = virtualStemOf(file, files);
  return {
    file,
    virtual: stem + extension,
    code,
    helpers: [...helpers, ...signpostFor(file, stem, files)],
    document: convertedDocumentOf(text, conversion),
    syntaxError,
    unread,
  };
}

/** Who is to blame for code that does not parse: the user, if one of the scripts in it does not parse by itself. */
export function blameFor({ file, code, document: { text } }: Converted): Pick<Parsed, "syntaxError" | "unread"> {
  const scripts = isComponent(file) ? scriptsIn(text) : [{ content: text, language: "ts", range: [0] as const }];
  // A script with no language may be one for the browser, or hold JSON.
  const copied = scripts.filter(({ content, language }) => language ?? code.includes(content.trim()));
  for (const { content, language, range } of copied) {
    const error = syntaxErrorIn(content, language === "tsx" || language === "jsx" ? "tsx" : "ts");
    if (error) return { syntaxError: { text: error.text, offset: range[0] + error.offset } };
  }
  return { unread: [UNCONVERTED] };
}
