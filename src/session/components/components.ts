import path from "node:path";
import type { Configs } from "../../compiler/configs.js";
import type { ProjectSource } from "../../compiler/project.js";
import type { Node } from "../../compiler/syntax.js";
import { COMPONENTS } from "../../extensions.js";
import { Search } from "../../files/search.js";
import { lazy } from "../../memo.js";
import { isFunction } from "../../syntax/functions.js";
import { ancestorOf } from "../../syntax/nodes.js";
import { componentDocumentOf, type Document } from "../documents.js";
import type { Parsed } from "../parsed.js";
import { converterFor, type Conversion, type Segment } from "./converters.js";

/** A component, and the file that the compiler gets in its place. */
export interface Component {
  readonly file: string;
  readonly virtual: string;
  readonly code: string;
  readonly helpers: readonly string[];
  readonly document: Document;
  /** Why it could not be converted. */
  readonly syntaxError?: Parsed["syntaxError"];
}

/** The components of a project that can be converted. */
export function componentNamesOf(source: ProjectSource, configs: Configs): string[] {
  const isConverted = (file: string): boolean => converterFor(file)?.convert !== undefined;
  if (typeof source !== "string") return source.filter((file) => isConverted(file) && configs.files.isFile(file));
  const folder = path.dirname(source);
  const extensions = COMPONENTS.filter((extension) => isConverted(path.join(folder, `file.${extension}`)));
  const search = new Search(configs.files, folder, false);
  const nearby = extensions.flatMap((extension) => search.glob(folder, `**/*.${extension}`));
  return nearby.filter((file) => isConverted(file) && configs.ownerByFolder(file) === source).sort();
}

/** By their own names. */
export function componentsOf(source: ProjectSource, configs: Configs): Map<string, Component> {
  const { files } = configs;
  const config = typeof source === "string" ? source : undefined;
  const convert = (file: string): Component => {
    const text = files.read(file) ?? "";
    return componentOf(file, text, () => converterFor(file)?.convert?.({ text, config, files }) as Conversion);
  };
  return new Map(componentNamesOf(source, configs).map((file) => [file, convert(file)]));
}

function componentOf(file: string, text: string, convert: () => Conversion): Component {
  try {
    const { code, extension, segments, helpers = [] } = convert();
    // An import of `./Tag.vue` finds `Tag.vue.ts` by the compiler's own rules.
    return { file, virtual: file + extension, code, helpers, document: documentOf(text, code, segments) };
  } catch (error) {
    const { message, position } = error as Error & { position?: readonly number[] };
    const syntaxError = { offset: position?.[0] ?? 0, text: message.split("\n")[0] ?? "" };
    const document = documentOf(text, "", []);
    return { file, virtual: `${file}.ts`, code: "export default {} as never;", helpers: [], document, syntaxError };
  }
}

const SCRIPT = /<script\b[^]*?<\/script\s*>|^\s*---[^]*?\n---/g;

function documentOf(text: string, code: string, segments: readonly Segment[]): Document {
  // For each character of the code, one more than the offset of the one that it is a copy of.
  const sources = lazy(() => {
    const offsets = new Uint32Array(code.length);
    for (const { generated, original, length } of segments)
      for (let step = 0; step < length && code[generated + step] === text[original + step]; step++)
        offsets[generated + step] = original + step + 1;
    return offsets;
  });
  const rangeOf: Document["rangeOf"] = (_, [start, end]) => {
    const copied = sources()
      .subarray(start, end)
      .filter((offset, index) => offset > 0 && /\S/.test(code[start + index] ?? ""));
    const [first, last] = [copied[0], copied.at(-1)];
    return first === undefined || last === undefined ? undefined : [first - 1, Math.max(first, last)];
  };
  const scripts = lazy(() => [...text.matchAll(SCRIPT)]);
  const isCopy = (node: Node): boolean => {
    const range = rangeOf(node, [node.getStart(), node.end]);
    return range !== undefined && text.slice(...range) === node.getText();
  };
  const isInTemplate = (node: Node): boolean => {
    const [offset = -1] = rangeOf(node, [node.getStart(), node.end]) ?? [];
    const isInScript = scripts().some(({ index, 0: script }) => index <= offset && offset < index + script.length);
    // A function that is written in a template, such as a handler, is code like any other.
    return !isInScript && !ancestorOf(node, (outer) => isFunction(outer) && isCopy(outer));
  };
  return componentDocumentOf(text, { rangeOf, isInTemplate });
}
