import type ts from "typescript";
import type { Description, Suggestion } from "../checks/findings.js";
import type { Report } from "../checks/reports.js";
import type { Obstacle } from "../checks/unchecked.js";
import { directiveOver } from "../report/directives.js";
import type { Edit } from "../report/suggestions/edits.js";
import { linesOf } from "../syntax/text.js";
import type { RuleSetting } from "./configuration.js";

/** A report in ESLint's shape. Lines and columns count from 1. */
interface Message {
  readonly ruleId: string | null;
  readonly severity: number;
  readonly message: string;
  readonly line: number;
  readonly column: number;
  readonly endLine?: number;
  readonly endColumn?: number;
  readonly fatal?: true;
  readonly messageId?: string;
  readonly suggestions?: readonly { readonly messageId: string; readonly desc: string; readonly fix: Edit }[];
  readonly suppressions?: readonly { readonly kind: "directive"; readonly justification: string }[];
}

/** A message with what only the default output shows. */
export interface Shown {
  readonly message: Message;
  readonly sourceLine: string;
  readonly listed?: readonly string[];
}

export interface FileResult {
  readonly file: string;
  readonly shown: readonly Shown[];
  readonly suppressed: readonly Message[];
  readonly unchecked: readonly { readonly line: number; readonly obstacle: Obstacle }[];
  readonly accepted: number;
  readonly stale: number;
}

const filled = (template = "", data: Description["data"]): string =>
  template.replace(/\{\{(\w+)\}\}/g, (slot, name: string) => data[name] ?? slot);

/** ESLint gives a suggestion as one edit, with the text between its parts repeated. */
function asOneEdit(edits: readonly Edit[], text: string): Edit {
  const ordered = edits.toSorted((left, right) => left.range[0] - right.range[0] || left.range[1] - right.range[1]);
  const parts = ordered.map(
    (edit, index) => text.slice(ordered[index - 1]?.range[1] ?? edit.range[0], edit.range[0]) + edit.text,
  );
  return { range: [ordered[0]?.range[0] ?? 0, ordered.at(-1)?.range[1] ?? 0], text: parts.join("") };
}

export function shownOf(
  { range, messageId, data, listed }: Report,
  suggestions: readonly Suggestion[],
  { rule, severity }: RuleSetting,
  file: ts.SourceFile,
): Shown {
  const lines = linesOf(file);
  const [start, end] = [lines.positionOf(range[0]), lines.positionOf(range[1])];
  const ruleId = `exhaustion/${rule.name}`;
  const directive = directiveOver(range[0], ruleId, file);
  const message: Message = {
    ruleId,
    severity,
    message: filled(rule.messages[messageId], data),
    line: start.line,
    column: start.column + 1,
    messageId,
    endLine: end.line,
    endColumn: end.column + 1,
    ...(suggestions.length > 0 && {
      suggestions: suggestions.map(({ messageId: id, edits }) => ({
        messageId: id,
        fix: asOneEdit(edits, file.text),
        desc: rule.messages[id] ?? "",
      })),
    }),
    ...(directive && { suppressions: [{ kind: "directive", justification: directive.justification }] }),
  };
  return { message, sourceLine: lines.textOf(start.line), listed };
}

export function syntaxErrorIn(file: ts.SourceFile, offset: number, text: string): Shown {
  const { line, column } = linesOf(file).positionOf(offset);
  const message: Message = {
    ruleId: null,
    fatal: true,
    severity: 2,
    message: `Parsing error: ${text}`,
    line,
    column: column + 1,
  };
  return { message, sourceLine: linesOf(file).textOf(line) };
}

export const countOf = (results: readonly FileResult[], severity: number): number =>
  results.reduce((sum, { shown }) => sum + shown.filter(({ message }) => message.severity === severity).length, 0);
