import type * as ts from "typescript";
import type { Finding } from "../checks/findings.js";
import type { Checker } from "../compiler/checker.js";
import { classicChecker, compilerBehind } from "../compiler/classic.js";
import type { Node } from "../compiler/syntax.js";
import { rangeOf, type Range } from "../syntax/text.js";

export interface Original {
  readonly text: string;
  /** Where some of a node's code stands in this text, if it does. */
  readonly rangeOf: (node: Node, range: Range) => Range | undefined;
  /** Whether a template takes a node's value, though the compiler was given it as a statement. */
  readonly isInTemplate: (node: Node) => boolean;
}

/** A file's tree and its types. */
export interface Parsed {
  readonly file: ts.SourceFile;
  readonly checker: Checker;
  readonly syntaxError?: { readonly offset: number; readonly text: string };
  /** For a component, whose parser gives the compiler a text of its own making. */
  readonly original?: Original;
  /** The tests turn the shortcuts off, to show that they change no answer. */
  readonly takesShortcuts?: boolean;
}

/** A file of the program that a linter's parser has made. */
export const parsedIn = (program: ts.Program, file: ts.SourceFile): Parsed => ({
  file,
  checker: classicChecker(program, compilerBehind(file)),
});

/** Where a finding stands in the text that the user wrote. */
export function shownRangeOf(at: Pick<Finding, "node" | "range" | "subject">, { original }: Parsed): Range | undefined {
  const { node, range = rangeOf(node), subject } = at;
  // A converter writes the `else` of a `v-else` itself, so the report then goes to the value.
  return original ? (original.rangeOf(node, range) ?? original.rangeOf(subject, rangeOf(subject))) : range;
}
