// oxlint hands over a component's script alone, and a comparison reads whole files.
import { isComponent } from "../extensions.js";
import { DISK } from "../files/files.js";
import { componentDocumentOf } from "../program/documents.js";
import type { Parsed } from "../program/parsed.js";
import type { Diagnostic } from "../verdicts/results.js";

export interface InWhole {
  readonly parsed: Parsed;
  /** A report on the whole file as one on what the linter has, if it lies in there. */
  readonly back: (diagnostic: Diagnostic) => Diagnostic | [];
}

/** There is none for a script that has not been saved. */
export function inWholeComponent(parsed: Parsed, file: string): InWhole | undefined {
  const { document: script } = parsed;
  if (!isComponent(file) || /^\s*(?:<|---)|<\/script>/.test(script.text))
    return { parsed, back: (diagnostic) => diagnostic };
  const text = DISK.read(file);
  const shift = text?.indexOf(script.text) ?? -1;
  if (text === undefined || shift < 0) return undefined;
  const document = componentDocumentOf(text, {
    rangeOf: (_, [start, end]) => [start + shift, end + shift],
    isInTemplate: () => false,
  });
  const first = document.lines().positionOf(shift);
  const last = document.lines().positionOf(shift + script.text.length);
  const moved = ({ line, column }: Diagnostic["start"]): Diagnostic["start"] => ({
    line: line - first.line + 1,
    column: line === first.line ? column - first.column : column,
  });
  function back(diagnostic: Diagnostic): Diagnostic | [] {
    const { start, end, edits } = diagnostic;
    if (start.line < first.line || end.line > last.line) return [];
    const within = edits.filter(({ range }) => range[0] >= shift && range[1] <= shift + script.text.length);
    return {
      ...diagnostic,
      start: moved(start),
      end: moved(end),
      edits: within.map((edit) => ({ ...edit, range: [edit.range[0] - shift, edit.range[1] - shift] })),
    };
  }
  return { parsed: { ...parsed, document }, back };
}
