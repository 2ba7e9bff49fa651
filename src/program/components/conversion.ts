import { createRequire } from "node:module";
import type ts from "typescript";
import type { Obstacle } from "../../checks/unchecked.js";
import { firstSyntaxErrorOf } from "../../compiler/classic.js";
import type { Files } from "../../files/files.js";
import type { Parsed } from "../parsed.js";

/** From `generated` on, the compiler's text may be a copy of the user's from `original` on, for up to `length`. */
export interface Segment {
  readonly generated: number;
  readonly original: number;
  readonly length: number;
}

/** A part of the user's text that the compiler does not get. */
export interface Unread {
  readonly offset: number;
  readonly obstacle: Obstacle;
}

export interface Conversion {
  readonly code: string;
  readonly extension: string;
  readonly segments: readonly Segment[];
  /** The declaration files that the code needs. Those that are on no disk come with their text. */
  readonly helpers?: readonly { readonly name: string; readonly text?: string }[];
  readonly unread?: readonly Unread[];
}

/** A component, the config of its project, and the view that they are read through. */
export interface Source {
  readonly file: string;
  readonly text: string;
  readonly config: string | undefined;
  readonly files: Files;
}

/** `entry` is the main file of the project's own converter. */
export type Convert = (source: Source, entry: string) => Conversion;

export const load = createRequire(import.meta.url);

/** Converters need the classic compiler's parser, whichever compiler the project has. This package depends on one. */
export const classicParser = (): typeof ts => load("typescript") as typeof ts;

export const syntaxErrorIn = (script: string, extension: "ts" | "tsx"): Parsed["syntaxError"] =>
  firstSyntaxErrorOf(classicParser(), `script.${extension}`, script);
