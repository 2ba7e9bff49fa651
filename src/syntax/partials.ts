// `// @partial "xl" -- reason` says that the code below it leaves some cases out on purpose. It works by lines, so that it
// means the same in code, in a template and in data.
import { anyKind, is, type Node } from "../compiler/syntax.js";
import { isFunction } from "./functions.js";
import { parentOf } from "./nodes.js";
import { isStatement } from "./statements.js";
import type { Comment, Lines, Range } from "./text.js";

export interface PartialComment {
  readonly range: Range;
  /** The line of code that it is about. */
  readonly line: number;
  /** Each by its words. With none it accepts all, and a malformed one has `undefined`. */
  readonly cases: readonly (readonly string[])[] | undefined;
}

export interface NamedCase {
  readonly names: readonly string[];
  readonly words: readonly string[];
}

export const PARTIAL_TAG = /@partial(?![\w-])/g;

const TEXT = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`[^`]*`/g;
const WORD = new RegExp(`${TEXT.source}|-?[\\p{L}\\p{N}_$]+`, "gu");

/** The values and names in a case as a message writes it. */
export const wordsOfCase = (name: string): string[] =>
  (name.match(WORD) ?? [])
    .filter((word) => word !== "with")
    .map((word) => word.replace(/^["'`]|["'`]$/g, "").replace(/\\(.)/g, "$1"));

/** A list with each text and each pair of brackets turned into a name of the same length. */
function flattened(list: string): string {
  const asName = (part: string): string => "_".repeat(part.length);
  let text = list.replace(TEXT, asName);
  for (let before = ""; before !== text;)
    [before, text] = [text, text.replace(/<[^<>]*>|\{[^{}]*\}|\[[^[\]]*\]|\s*\([^()]*\)/g, asName)];
  return text;
}

const CASE = /^\s*-?[\p{L}\p{N}_$.]+(?:\s+(?:with|\|)\s+-?[\p{L}\p{N}_$.]+)*\s*$/u;

/** Reads what follows the tag. */
export function casesAfterTag(rest: string): PartialComment["cases"] {
  const flat = flattened(rest).split(/(?:^|\s)--/)[0] ?? "";
  if (flat.trim() === "") return [];
  const parts = Array.from(`${flat},`.matchAll(/[^,]*(?=,)/g)).filter(
    ({ index }) => index === 0 || flat[index - 1] === ",",
  );
  const cases = parts.map(({ index, 0: part }) =>
    CASE.test(part) ? wordsOfCase(rest.slice(index, index + part.length)) : [],
  );
  return cases.every((words) => words.length > 0) ? cases : undefined;
}

/** Space, and the comments of every language that we read, with the braces that JSX puts around one. */
const NOT_CODE = /\}?(?:\s|\{?\/\*[^]*?\*\/\}?|<!--[^]*?-->|(?:\/\/|#(?=\s|@)|--(?=\s)).*)*/y;

export function partialsAmong(comments: readonly Comment[], text: string, lines: Lines): PartialComment[] {
  return comments.flatMap(({ start, end, value }) => {
    // It opens its comment or a line of it. In a sentence it is only spoken of.
    const tags = value.matchAll(/(?:^|\n)[\s*/]*(@partial(?![\w-]))(.*)/g);
    return Array.from(tags, ({ index, 0: whole, 1: tag = "", 2: rest = "" }): PartialComment => {
      const offset = text.indexOf(value, start) + index + whole.length - rest.length - tag.length;
      const { line, column } = lines.positionOf(start);
      NOT_CODE.lastIndex = end;
      NOT_CODE.test(text);
      const endsLine = !/^\s*\{?$/.test(lines.textOf(line).slice(0, column));
      const target = endsLine ? line : lines.positionOf(NOT_CODE.lastIndex).line;
      return { range: [offset, offset + tag.length], line: target, cases: casesAfterTag(rest) };
    });
  });
}

/** Whether a comment accepts a case. It may give one of its `names` whole, or some of the `words` that tell it from others. */
export function accepts({ cases }: PartialComment, { names, words }: NamedCase): boolean {
  const wholes = names.map((name) => String(wordsOfCase(name)));
  const fits = (own: readonly string[]): boolean =>
    wholes.includes(String(own)) || own.every((word) => words.includes(word));
  return cases !== undefined && (cases.length === 0 || cases.some(fits));
}

const isMember = anyKind(
  "PropertyAssignment",
  "PropertySignature",
  "PropertyDeclaration",
  "MethodDeclaration",
  "Parameter",
);
const isBranch = anyKind("CaseClause", "DefaultClause", "IfStatement", "ConditionalExpression");

/**
 * A node and the code around it, above any of which a comment is about that node. That ends with the declaration of its
 * function, and at a branch, so that a comment on one match is not about those inside it.
 */
export function hostsOf(node: Node): Node[] {
  const hosts = [node];
  for (
    let inner = node, outer = parentOf(node);
    outer && !is(outer, "SourceFile");
    [inner, outer] = [outer, parentOf(outer)]
  ) {
    const isTest =
      (outer as { expression?: Node }).expression === inner || (outer as { condition?: Node }).condition === inner;
    const isCallback =
      isFunction(inner) && (is(outer, "CallExpression") || is(parentOf(outer), "ObjectLiteralExpression"));
    if ((isBranch(outer) && !isTest) || isCallback || (is(outer, "Block") && !isFunction(outer.parent))) break;
    hosts.push(outer);
  }
  return hosts.filter((host) => !is(host, "Block"));
}

/** Where a comment about a node goes, and how it is written there. */
export function placeForComment(node: Node): { offset: number; style: "line" | "inline" | "jsx" } {
  const hosts = hostsOf(node);
  const isChild = ({ parent }: Node): boolean => is(parent, "JsxElement") || is(parent, "JsxFragment");
  const host = hosts.find((each) => isStatement(each) || isMember(each) || isChild(each));
  if (!host)
    return {
      offset: (hosts.findLast((each) => each.getStart() === node.getStart()) ?? node).getStart(),
      style: "inline",
    };
  return { offset: host.getStart(), style: isChild(host) ? "jsx" : "line" };
}
