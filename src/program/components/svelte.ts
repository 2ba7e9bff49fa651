import path from "node:path";
import type * as codec from "@jridgewell/sourcemap-codec";
import type * as svelte from "svelte2tsx";
import { paths } from "../../paths.js";
import { foreignTemplateIn, isTyped } from "../../syntax/component-blocks.js";
import { classicParser, load, type Convert } from "./conversion.js";

const lineStartsOf = (text: string): number[] => [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];

export const convertSvelte: Convert = ({ file, text }, entry) => {
  const isTsFile = isTyped(file, text);
  const options = { typescript: classicParser(), filename: file, isTsFile, emitJsDoc: !isTsFile, mode: "ts" } as const;
  // Svelte's parser would take such a template for markup with mistakes.
  const foreign = foreignTemplateIn(text);
  const readable = foreign
    ? text.slice(0, foreign.range[0]) + foreign.content.replace(/\S/g, " ") + text.slice(foreign.range[1])
    : text;
  const { code, map } = (load(entry) as typeof svelte).svelte2tsx(readable, options);
  const from = lineStartsOf(text);
  const to = lineStartsOf(code);
  // Its map has an entry for each character that was copied, but for the line breaks.
  const segments = (load("@jridgewell/sourcemap-codec") as typeof codec).decode(map.mappings).flatMap((line, index) =>
    line.map(([column, , originalLine = 0, originalColumn = 0]) => ({
      generated: (to[index] ?? 0) + column,
      original: (from[originalLine] ?? 0) + originalColumn,
      length: 1,
    })),
  );
  const helpers = ["svelte-shims-v4.d.ts", "svelte-jsx-v4.d.ts"].map((name) => ({
    name: paths.posix(path.join(path.dirname(entry), name)),
  }));
  const unread = foreign ? [{ offset: foreign.range[0], obstacle: "template" } as const] : [];
  return { code, extension: isTsFile ? ".ts" : ".js", segments, helpers, unread };
};
