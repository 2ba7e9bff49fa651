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
  const before = text.slice(text.lastIndexOf("\n", offset - 1) + 1, offset);
  const lineBreak = /^[ \t]*$/.test(before) ? `${text.includes("\r\n") ? "\r\n" : "\n"}${before}` : undefined;
  if (style === "jsx") return insertion(offset, `{/* @partial ${list} */}${lineBreak ?? ""}`);
  if (style === "line" && lineBreak) return insertion(offset, `${mark} @partial ${list}${lineBreak}`);
  return mark === "//" ? insertion(offset, `/* @partial ${list} */ `) : undefined;
}
