// The parts of a component's text, as far as they can be told without its converter.
import type { Range } from "./text.js";

interface Block {
  /** Of its content. */
  readonly range: Range;
  readonly content: string;
  readonly language: string | undefined;
}

const ATTRIBUTES = `(?<attributes>(?:"[^"]*"|'[^']*'|[^"'>])*)`;
const SCRIPT = new RegExp(`<!--[^]*?-->|<script\\b${ATTRIBUTES}>(?<content>[^]*?)</script\\s*>`, "dg");
const TEMPLATE = new RegExp(`^<template\\b${ATTRIBUTES}>(?<content>[^]*?)</template\\s*>`, "dgm");
const FRONTMATTER = /^\s*---(?<content>[^]*?)\n---/dg;

const blocksLike = (pattern: RegExp, text: string): Block[] =>
  [...text.matchAll(pattern)].flatMap(({ groups: { attributes = "", content = "" } = {}, indices }) => {
    const range = indices?.groups?.content;
    return range ? { range, content, language: /\slang\s*=\s*["']?(\w+)/.exec(attributes)?.[1] } : [];
  });

export const scriptsIn = (text: string): Block[] => [...blocksLike(FRONTMATTER, text), ...blocksLike(SCRIPT, text)];

/** A template in a language such as Pug. */
export const foreignTemplateIn = (text: string): Block | undefined =>
  blocksLike(TEMPLATE, text).find(({ language = "html" }) => language !== "html");

/** One without a script has no JavaScript, so it counts as TypeScript. */
export function isTyped(file: string, text: string): boolean {
  const scripts = scriptsIn(text);
  const isTypeScript = ({ language = "" }: Block): boolean => ["ts", "tsx", "typescript"].includes(language);
  return file.endsWith(".astro") || scripts.length === 0 || scripts.some(isTypeScript);
}

/** A component's scripts at the offsets that they have in it, with spaces in the place of all else. */
export function scriptsAloneIn(text: string): string {
  let code = "";
  for (const { range, content } of scriptsIn(text))
    if (range[0] >= code.length) code += text.slice(code.length, range[0]).replace(/[^\r\n]/g, " ") + content;
  return code;
}
