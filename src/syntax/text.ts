import type ts from "typescript";
import type { Node } from "../compiler/syntax.js";
import { memoize } from "../memo.js";

export type Range = readonly [start: number, end: number];

export const rangeOf = (node: Node): Range => [node.getStart(), node.end];
export const textOf = (node: Node): string => node.getText();

export interface Comment {
  readonly start: number;
  readonly end: number;
  /** Without the slashes and stars that delimit it. */
  readonly value: string;
}

const COMMENT = /\s*(\/\/(.*)|\/\*([^]*?)\*\/)/y;
const SPACE = /\s*/y;

/** The comments between `offset`, which is the end of a token, and the next token. */
export function commentsAt(text: string, offset: number): Comment[] {
  const comments: Comment[] = [];
  COMMENT.lastIndex = offset;
  for (let found = COMMENT.exec(text); found; found = COMMENT.exec(text)) {
    const end = COMMENT.lastIndex;
    comments.push({ start: end - (found[1]?.length ?? 0), end, value: found[2] ?? found[3] ?? "" });
  }
  return comments;
}

export const commentsBefore = (node: Node): Comment[] => commentsAt(node.getSourceFile().text, node.pos);

/** Where the next token starts. */
export function tokenAfter(text: string, offset: number): number {
  SPACE.lastIndex = commentsAt(text, offset).at(-1)?.end ?? offset;
  SPACE.test(text);
  return SPACE.lastIndex;
}

/** Turns offsets into lines, from 1, and columns, from 0. Line breaks are JavaScript's. */
export class Lines {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    for (const { index, 0: mark } of text.matchAll(/\r\n|[\r\n\u2028\u2029]/g)) this.starts.push(index + mark.length);
  }

  positionOf(offset: number): { line: number; column: number } {
    const line = countWhile(this.starts, (start) => start <= offset);
    return { line, column: offset - (this.starts[line - 1] ?? 0) };
  }

  textOf(line: number): string {
    return this.text.slice(this.starts[line - 1], this.starts[line]).replace(/[\r\n\u2028\u2029]+$/, "");
  }
}

/** How many items pass a test, where all that do come first. */
export function countWhile<Item>(items: readonly Item[], passes: (item: Item) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The items that start within a node, of a list that is in source order. */
export function itemsWithin<Item>(node: Node, items: readonly Item[], startOf: (item: Item) => number): Item[] {
  const before = (offset: number): number => countWhile(items, (item) => startOf(item) < offset);
  return items.slice(before(node.pos), before(node.end));
}

export const linesOf = memoize((file: ts.SourceFile): Lines => new Lines(file.text));

/** All that looks like a comment in a text that starts at `offset`. `pattern` has a group for each kind. */
export const commentsLike = (pattern: RegExp, text: string, offset = 0): Comment[] =>
  Array.from(text.matchAll(pattern), ({ index, 0: whole, 1: line, 2: block, 3: markup }) => ({
    start: offset + index,
    end: offset + index + whole.length,
    value: line ?? block ?? markup ?? "",
  }));

/** The names and words of a text, wherever they stand. */
export const wordsIn = (text = ""): Set<string> => new Set(text.match(/[\p{L}\p{N}_$]+/gu));

/** A node's text with the comments before it, which on the native compiler is quicker to get. */
export const fullTextOf = (node: Node, { text }: ts.SourceFile = node.getSourceFile()): string =>
  text.slice(node.pos, node.end).trim();

export function wordCountsIn(text = ""): Map<string, number> {
  const counts = new Map<string, number>();
  for (const word of text.match(/[\p{L}\p{N}_$]+/gu) ?? []) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}
