import path from "node:path";
import { globSync } from "tinyglobby";
import type { Configs } from "../../compiler/configs.js";
import type { ProjectSource, Texts } from "../../compiler/project.js";
import type { Node } from "../../compiler/syntax.js";
import { COMPONENTS } from "../../extensions.js";
import { readText } from "../../input.js";
import { lazy } from "../../memo.js";
import { isFunction } from "../../syntax/functions.js";
import { ancestorOf } from "../../syntax/nodes.js";
import type { Original, Parsed } from "../parsed.js";
import { converterFor, type Conversion, type Segment } from "./converters.js";

/** A component, and the file that the compiler gets in its place. */
export interface Component {
  readonly virtual: string;
  readonly code: string;
  readonly helpers: readonly string[];
  readonly original: Original;
  /** Why it could not be converted. */
  readonly syntaxError?: Parsed["syntaxError"];
}

/** The components of a project that can be converted, by their own names. */
export function componentsOf(source: ProjectSource, configs: Configs, overlay?: Texts): Map<string, Component> {
  const config = typeof source === "string" ? source : undefined;
  const nearby = config ? new Set([...componentsBelow(path.dirname(config)), ...(overlay?.keys() ?? [])]) : [];
  const names = config ? [...nearby].filter((file) => configs.ownerByFolder(file) === config) : [source].flat();
  return new Map(
    names.flatMap((file): [string, Component][] => {
      const { convert } = converterFor(file) ?? {};
      const text = convert && (overlay?.get(file) ?? readText(file));
      return convert && text !== undefined ? [[file, componentOf(file, text, () => convert(text, config))]] : [];
    }),
  );
}

/** A project with no converter is spared the search. */
function componentsBelow(folder: string): string[] {
  const converted = COMPONENTS.filter((extension) => converterFor(path.join(folder, `file.${extension}`))?.convert);
  const patterns = converted.map((extension) => `**/*.${extension}`);
  const options = { cwd: folder, absolute: true, ignore: ["**/node_modules"], followSymbolicLinks: false };
  return patterns.length > 0 ? globSync(patterns, options).sort() : [];
}

function componentOf(file: string, text: string, convert: () => Conversion): Component {
  try {
    const { code, extension, segments, helpers = [] } = convert();
    // An import of `./Tag.vue` finds `Tag.vue.ts` by the compiler's own rules.
    return { virtual: file + extension, code, helpers, original: originalOf(text, code, segments) };
  } catch (error) {
    const { message, position } = error as Error & { position?: readonly number[] };
    const syntaxError = { offset: position?.[0] ?? 0, text: message.split("\n")[0] ?? "" };
    const original = originalOf(text, "", []);
    return { virtual: `${file}.ts`, code: "export default {} as never;", helpers: [], original, syntaxError };
  }
}

const SCRIPT = /<script\b[^]*?<\/script\s*>|^\s*---[^]*?\n---/g;

function originalOf(text: string, code: string, segments: readonly Segment[]): Original {
  // For each character of the code, one more than the offset of the one that it is a copy of.
  const sources = lazy(() => {
    const offsets = new Uint32Array(code.length);
    for (const { generated, original, length } of segments)
      for (let step = 0; step < length && code[generated + step] === text[original + step]; step++)
        offsets[generated + step] = original + step + 1;
    return offsets;
  });
  const rangeOf: Original["rangeOf"] = (_, [start, end]) => {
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
  return { text, rangeOf, isInTemplate };
}
