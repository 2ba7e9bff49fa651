import type ts from "typescript";
import type { Node } from "../compiler/syntax.js";
import { isComponent, isScript } from "../extensions.js";
import { lazy, memoize } from "../memo.js";
import { commentsWith } from "../syntax/comments.js";
import { commentsLike, Lines, linesOf, type Comment, type Range } from "../syntax/text.js";
import type { FileText } from "./texts.js";

/** The text that a user wrote, and the way back to it from the code that the compiler has. */
export interface Document {
  readonly text: string;
  readonly lines: () => Lines;
  /** Where some of a node's code stands in the text, if it does. */
  readonly rangeOf: (node: Node, range: Range) => Range | undefined;
  /** Some code with its names as the user wrote them. */
  readonly sourceOf: (code: string) => string;
  /** Whether a template takes a node's value, though the compiler was given it as a statement. */
  readonly isInTemplate: (node: Node) => boolean;
  /** The comments that may hold a match of a global pattern. */
  readonly commentsWith: (pattern: RegExp) => readonly Comment[];
}

/** For a file that the compiler gets as it is. */
export const sourceDocumentOf = memoize((file: ts.SourceFile): Document => ({
  text: file.text,
  lines: () => linesOf(file),
  rangeOf: (_, range) => range,
  sourceOf: (code) => code,
  isInTemplate: () => false,
  commentsWith: (pattern) => commentsWith(pattern, file).map(({ comment }) => comment),
}));

/** What Vue's converter puts around the names of a template. */
const GENERATED_NAMES = /__VLS_ctx\.|__VLS_unwrap\(([\w$]+), [^)]*\)[^)]*\)\[0\]/g;
const ANY_COMMENT = /\/\/(.*)|\/\*([^]*?)\*\/|<!--([^]*?)-->/g;

/** For a component, of which a converter or a parser has made the compiler's text. */
export const componentDocumentOf = (text: string, map: Pick<Document, "rangeOf" | "isInTemplate">): Document => ({
  text,
  lines: lazy(() => new Lines(text)),
  ...map,
  sourceOf: (code) => code.replace(GENERATED_NAMES, "$1"),
  // A converter drops the comments of a template, so they are found by their text.
  commentsWith: () => commentsLike(ANY_COMMENT, text),
});

const DATA_COMMENT = /(?<=^|\s)(?:\/\/|#|--)(.*)|\/\*([^]*?)\*\//g;

/** For a file of any kind that we read, without a program. */
export const documentOfText = memoize(({ file, text, tree }: FileText): Document => {
  if (isScript(file)) return sourceDocumentOf(tree());
  const document = componentDocumentOf(text, { rangeOf: (_, range) => range, isInTemplate: () => false });
  return isComponent(file) ? document : { ...document, commentsWith: () => commentsLike(DATA_COMMENT, text) };
});
