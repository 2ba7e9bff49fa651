import type ts from "typescript";
import { is, kindOf, type Node } from "../compiler/syntax.js";
import { childrenOf } from "./nodes.js";
import { commentsLike, type Comment } from "./text.js";

/** Where an offset lies in a comment: before a node, or among the tokens of one. */
export interface CommentSite {
  readonly comment: Comment;
  readonly host: Node;
  readonly isLeading: boolean;
}

/** The comment around an offset. The tree tells it from a string, a template or JSX text that looks like one. */
function commentAround(offset: number, file: ts.SourceFile): CommentSite | undefined {
  let host: Node = file;
  for (;;) {
    const children = childrenOf(host);
    const inner = children.find(({ pos, end }) => pos <= offset && offset < end);
    const isLiteral = children.length === 0 && /Literal$|^Template/.test(kindOf(host)) && !is(host, "TypeLiteral");
    if (is(inner, "JsxText") || isLiteral) return undefined;
    if (inner && offset >= inner.getStart()) {
      host = inner;
      continue;
    }
    // Between two nodes there is only punctuation, a keyword and trivia.
    const from = inner?.pos ?? children.findLast(({ end }) => end <= offset)?.end ?? host.getStart();
    const between = file.text.slice(from, inner?.getStart() ?? host.end);
    const found = commentsLike(/\/\/(.*)|\/\*([^]*?)\*\//g, between, from).find(
      ({ start, end }) => start <= offset && offset < end,
    );
    return found && { comment: found, host: inner ?? host, isLeading: inner !== undefined };
  }
}

/** The comments that hold a match of a global pattern. */
export function commentsWith(pattern: RegExp, file: ts.SourceFile): (CommentSite & { readonly offset: number })[] {
  return [...file.text.matchAll(pattern)].flatMap(({ index }) => {
    const site = commentAround(index, file);
    return site ? [{ ...site, offset: index }] : [];
  });
}
