// Files as they are read without a program. What is worked out of a text is kept for as long as that text is.
import path from "node:path";
import type ts from "typescript";
import type { Compilers } from "../compiler/load.js";
import type { Compiler } from "../compiler/project.js";
import { useNumbering } from "../compiler/syntax.js";
import { isComponent } from "../extensions.js";
import type { Files } from "../files/files.js";
import { lazy, memoize } from "../memo.js";
import { scriptsAloneIn } from "../syntax/component-blocks.js";
import { Lines } from "../syntax/text.js";

export interface FileText {
  readonly file: string;
  readonly text: string;
  /** Of a source. Each call makes its compiler's numbering the one in use. */
  readonly tree: () => ts.SourceFile;
}

/** The base's text of a file, and today's. */
const KEPT_FOR_EACH_FILE = 2;

export class Texts {
  private readonly known = new Map<string, readonly FileText[]>();

  /** Trees of two compilers cannot be read side by side, so that of the first file parses all. */
  private compiler: Compiler | undefined;

  constructor(private readonly compilers: Compilers) {}

  /** The same object for the same text, so that a keystroke in one file parses no other again. */
  of(file: string, text: string): FileText {
    const kept = this.known.get(file) ?? [];
    const found = kept.find((each) => each.text === text) ?? this.read(file, text);
    this.known.set(file, [found, ...kept.filter((each) => each !== found)].slice(0, KEPT_FOR_EACH_FILE));
    return found;
  }

  in(view: Files, file: string): FileText | undefined {
    const text = view.read(file);
    return text === undefined ? undefined : this.of(file, text);
  }

  private read(file: string, text: string): FileText {
    const parsed = lazy(() => {
      const compiler = (this.compiler ??= this.compilers.at(path.dirname(file)));
      const tree = isComponent(file) ? compiler.parse(`${file}.ts`, scriptsAloneIn(text)) : compiler.parse(file, text);
      return { tree, numbering: compiler.numbering };
    });
    function tree(): ts.SourceFile {
      useNumbering(parsed().numbering);
      return parsed().tree;
    }
    return { file, text, tree };
  }
}

export const linesOfText = memoize(({ text }: FileText) => new Lines(text));
