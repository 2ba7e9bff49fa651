// Splits a schema's text into tokens in one pass, so that no text can make it slow.
import type { Range } from "../../syntax/text.js";

export interface Token {
  readonly kind: "word" | "text" | "mark";
  /** A text or a quoted name is without its quotes. */
  readonly value: string;
  readonly range: Range;
}

export interface Dialect {
  /** What starts a comment that runs to the end of its line. */
  readonly comment: string;
  /** The kind of token that each quote makes. */
  readonly quotes: Readonly<Record<string, Token["kind"]>>;
  readonly hasBackslashes: boolean;
}

const WORD = /[\p{L}\p{N}_]{1,1000}/uy;

/** Where the closing quote is. One that is doubled stands for itself. */
function closingQuoteOf(text: string, start: number, { hasBackslashes }: Dialect): number {
  const quote = text[start];
  let at = start + 1;
  while (at < text.length && (text[at] !== quote || text[at + 1] === quote))
    at += text[at] === quote || (hasBackslashes && text[at] === "\\") ? 2 : 1;
  return Math.min(at, text.length);
}

export function* tokensIn(text: string, dialect: Dialect): Generator<Token> {
  const after = (end: string, from: number): number => {
    const found = text.indexOf(end, from);
    return found < 0 ? text.length : found + end.length;
  };
  let at = 0;
  while (at < text.length) {
    const start = at;
    const first = text.charAt(at);
    const quoted = dialect.quotes[first];
    WORD.lastIndex = at;
    if (first.trim() === "") at++;
    else if (text.startsWith(dialect.comment, at)) at = after("\n", at);
    else if (text.startsWith("/*", at)) at = after("*/", at + 2);
    else if (quoted) {
      const end = closingQuoteOf(text, start, dialect);
      at = Math.min(end + 1, text.length);
      const value = text
        .slice(start + 1, end)
        .replaceAll(first + first, first)
        .replaceAll(`\\${first}`, first);
      yield { kind: quoted, value, range: [start, at] };
    } else {
      const isWord = WORD.test(text);
      at = isWord ? WORD.lastIndex : at + 1;
      yield { kind: isWord ? "word" : "mark", value: text.slice(start, at), range: [start, at] };
    }
  }
}

export const isMark = (token: Token | undefined, mark: string): boolean =>
  token?.kind === "mark" && token.value === mark;

/** For a language whose comments and texts are those of C. */
export const LIKE_C: Dialect = { comment: "//", quotes: { '"': "text" }, hasBackslashes: true };

/** Some tokens in the parts that a mark makes of them, where it stands outside all brackets. */
export function splitAt(mark: string, tokens: readonly Token[]): Token[][] {
  let part: Token[] = [];
  const parts = [part];
  let depth = 0;
  for (const token of tokens) {
    if (token.kind === "mark") depth += Number("([{".includes(token.value)) - Number(")]}".includes(token.value));
    if (depth === 0 && isMark(token, mark)) parts.push((part = []));
    else part.push(token);
  }
  return parts;
}
