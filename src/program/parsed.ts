import type * as ts from "typescript";
import type { Finding } from "../checks/findings.js";
import type { Checker } from "../compiler/checker.js";
import { classicChecker, compilerBehind } from "../compiler/classic.js";
import { DISK } from "../files/files.js";
import { rangeOf, type Range } from "../syntax/text.js";
import type { Unread } from "./components/conversion.js";
import { sourceDocumentOf, type Document } from "./documents.js";
import type { Configure } from "./requests.js";

/** A file's tree and its types. */
export interface Parsed {
  readonly file: ts.SourceFile;
  readonly checker: Checker;
  readonly document: Document;
  readonly syntaxError?: { readonly offset: number; readonly text: string };
  readonly unread?: readonly Unread[];
  /** Where the comments that configure a rule are ours to apply. */
  readonly configure?: Configure;
  /** The tests turn the shortcuts off, to show that they change no answer. */
  readonly takesShortcuts?: boolean;
}

/** A file of the program that a linter's parser has made. */
export function parsedIn(program: ts.Program, file: ts.SourceFile, document = sourceDocumentOf(file)): Parsed {
  const classic = compilerBehind(file);
  return { file, checker: classicChecker(program, { classic, files: DISK }), document };
}

/** Where a finding stands in the text that the user wrote. */
export function shownRangeOf(at: Pick<Finding, "node" | "range" | "subject">, { document }: Parsed): Range | undefined {
  const { node, range = rangeOf(node), subject } = at;
  // A converter writes the `else` of a `v-else` itself, so the report then goes to the value.
  return document.rangeOf(node, range) ?? document.rangeOf(subject, rangeOf(subject));
}

/** The tree of a file that does not parse is the compiler's guess, on which nothing is reported. */
export const isBroken = ({ syntaxError, unread = [] }: Parsed): boolean =>
  syntaxError !== undefined || unread.some(({ obstacle }) => obstacle === "conversion");
