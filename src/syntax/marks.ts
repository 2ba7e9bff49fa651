import type ts from "typescript";
import { is, type Node } from "../compiler/syntax.js";
import { commentsWith, type CommentSite } from "./comments.js";
import { ancestorOf, childrenOf } from "./nodes.js";
import { isClause, isStatement } from "./statements.js";
import type { Range } from "./text.js";

/** An `@exhaustive` comment, and the code that it stands above or at the end of. */
export interface ExhaustiveMark {
  readonly range: Range;
  readonly host: Node;
  readonly target: Node | undefined;
  /** The one word after it, which may be a union's name. */
  readonly name?: string;
}

const TAG = "@exhaustive";
const NAME =
  /^[ \t]+(?:\{@link[ \t]+)?([\p{L}_$][\p{L}\p{N}_$]*(?:\.[\p{L}\p{N}_$]+)*)[ \t]*(?:\}[ \t]*)?(?:--|\*\/|\r?\n|$)/u;

export function marksIn(file: ts.SourceFile): ExhaustiveMark[] {
  const { text } = file;
  if (!text.includes(TAG)) return [];
  const sites = commentsWith(/@exhaustive(?![\w-])/g, file);
  // It opens its comment or a line of it, or is a tag in a doc comment. In a sentence it is only spoken of.
  const isTag = ({ comment, offset }: (typeof sites)[number]): boolean =>
    /(?:^\/[/*]|\n)[\s*/]*$|^\/\*\*[^]*\s$/.test(text.slice(comment.start, offset));
  return sites.filter(isTag).map((site) => ({
    range: [site.offset, site.offset + TAG.length],
    host: site.host,
    name: NAME.exec(text.slice(site.offset + TAG.length, site.comment.end))?.[1],
    target: targetOfComment(site, text),
  }));
}

function targetOfComment({ comment, host, isLeading }: CommentSite, text: string): Node | undefined {
  if (is(host, "JsxExpression") && !isLeading)
    return childrenOf(host.parent).find((node) => node.pos >= host.end && !is(node, "JsxText"));
  const breaksLine = (start: number, end: number): boolean => /[\r\n]/.test(text.slice(start, end));
  const above = isLeading
    ? childrenOf(host.parent).findLast(({ end }) => end <= host.pos)
    : childrenOf(host).findLast(({ end }) => end <= comment.start);
  const endsLine =
    (above ?? host.pos > 0) &&
    !breaksLine(isLeading ? host.pos : (above?.end ?? host.pos), comment.start) &&
    !(isLeading && !breaksLine(comment.end, host.getStart()));

  const onLine = above && isStatement(above) ? above : ancestorOf(host, isStatement);
  const target = endsLine ? onLine : isLeading ? host : undefined;
  return isClause(target) ? target.parent.parent : target;
}
