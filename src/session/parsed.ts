import type * as ts from "typescript";
import type { Checker } from "../compiler/checker.js";
import { classicChecker, compilerBehind } from "../compiler/classic.js";
import type { Node } from "../compiler/syntax.js";

/** A file's tree and its types. */
export interface Parsed {
  readonly file: ts.SourceFile;
  readonly checker: Checker;
  readonly syntaxError?: { readonly offset: number; readonly text: string };
  /** For a component, whose parser gives the compiler a text of its own making. */
  readonly original?: {
    readonly text: string;
    /** How far a node lies further on in this text than in the compiler's. */
    readonly shiftOf: (node: Node) => number | undefined;
    /** Whether a template takes a node's value, though the compiler was given it as a statement. */
    readonly isInTemplate: (node: Node) => boolean;
  };
  /** The tests turn the shortcuts off, to show that they change no answer. */
  readonly takesShortcuts?: boolean;
}

/** A file of the program that a linter's parser has made. */
export const parsedIn = (program: ts.Program, file: ts.SourceFile): Parsed => ({
  file,
  checker: classicChecker(program, compilerBehind(file)),
});
