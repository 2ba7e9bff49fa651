import { casesAfterTag } from "../../syntax/partials.js";
import { insertion, type Edit } from "./edits.js";

const MOST_CASES = 10;

/** `mark` starts a comment that runs to the end of its line. */
export interface CommentPlace {
  readonly offset: number;
  readonly style: "line" | "inline" | "jsx";
  readonly mark?: string;
}

/** The comment that accepts some cases, if their names can stand in one. */
export function addPartial(
  names: readonly string[],
  { offset, style, mark = "//" }: CommentPlace,
  text: string,
): Edit | undefined {
  if (names.length === 0 || names.length > MOST_CASES) return undefined;
  const list = names.join(", ");
  const isSafe = !/\*\/|<\/|-->|[\r\n\u2028\u2029…]/.test(list) && casesAfterTag(` ${list}`)?.length === names.length;
  if (!isSafe) return undefined;
  const comment = `@partial ${list} -- reason`;
  const lineStart = text.lastIndexOf("\n", offset - 1) + 1;
  const indent = text.slice(lineStart, offset);
  const lineBreak = /^[ \t]*$/.test(indent) ? `${text.includes("\r\n") ? "\r\n" : "\n"}${indent}` : undefined;
  const start = lineBreak ? aboveDirectives(lineStart, text) : offset;
  if (style === "jsx") return insertion(start, `{/* ${comment} */}${lineBreak ?? ""}`);
  if (style === "line" && lineBreak) return insertion(start, `${mark} ${comment}${lineBreak}`);
  return mark === "//" ? insertion(offset, `/* ${comment} */ `) : undefined;
}

/** A comment that holds for the next line alone, as those of linters, formatters and the compiler do. */
const FOR_NEXT_LINE = /^(?:\{?\/[/*]|#).{0,40}?(?:-next-line|\bignore\b|@ts-expect-error)/;

/** Where the code of a line starts, or the first of the comments that have to stay right above it. */
function aboveDirectives(lineStart: number, text: string): number {
  const previous = text.lastIndexOf("\n", lineStart - 2) + 1;
  const isBound = lineStart > 1 && FOR_NEXT_LINE.test(text.slice(previous, lineStart).trimStart());
  return isBound ? aboveDirectives(previous, text) : lineStart + text.slice(lineStart).search(/\S/);
}
