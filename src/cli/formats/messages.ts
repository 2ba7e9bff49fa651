import { groupBy } from "../../memo.js";
import type { Diagnostic, FileResult } from "../../session/index.js";

/** A diagnostic or a syntax error, as the formats show it. Lines and columns count from 1. */
export interface Message {
  readonly ruleId: string | null;
  readonly severity: number;
  readonly message: string;
  readonly line: number;
  readonly column: number;
  readonly endLine?: number;
  readonly endColumn?: number;
  readonly sourceLine: string;
  readonly diagnostic?: Diagnostic;
}

export function messageOf(diagnostic: Diagnostic): Message {
  const { ruleId, severity, message, start, end, sourceLine } = diagnostic;
  const column = start.column + 1;
  const endColumn = end.column + 1;
  return { ruleId, severity, message, line: start.line, column, endLine: end.line, endColumn, sourceLine, diagnostic };
}

/** The messages of a file that no disable comment covers. */
export function messagesIn({ syntaxError, diagnostics, unusedDirectives, commentErrors }: FileResult): Message[] {
  const plain = (syntaxError ? [syntaxError] : [...commentErrors, ...unusedDirectives]).map(
    ({ message, start, sourceLine }) => ({
      ruleId: null,
      severity: 2,
      message,
      line: start.line,
      column: start.column + 1,
      sourceLine,
    }),
  );
  const reports = diagnostics.filter(({ justification }) => justification === undefined).map(messageOf);
  return [...plain, ...reports].sort((left, right) => left.line - right.line || left.column - right.column);
}

/** A message with all that the formats print beside it. `check` is its rule, or else the kind of fault. */
export type Report = Message & { readonly file: string; readonly level: "error" | "warning"; readonly check: string };

export const reportsIn = (results: readonly FileResult[]): Report[] =>
  results.flatMap((result) =>
    messagesIn(result).map((message) => ({
      ...message,
      file: result.file,
      level: message.severity === 2 ? "error" : "warning",
      check: message.ruleId ?? (result.syntaxError ? "syntax" : "directive"),
    })),
  );

export const countOf = (results: readonly FileResult[], severity: number): number =>
  results.flatMap(messagesIn).filter((message) => message.severity === severity).length;

/** Fewer places than this are no crowd. */
const FEWEST_IN_GROUP = 3;

/** Each report with the others that say just the same of a forgotten case, and so stand under it in a long format. */
export function withLookAlikes(reports: readonly Report[]): { report: Report; alike: Report[] }[] {
  const groups = groupBy(reports, (report) =>
    report.diagnostic?.code === "006" ? report.level + report.message : report,
  );
  const crowds = [...groups.values()].filter(({ length }) => length >= FEWEST_IN_GROUP);
  const alikeOf = new Map(crowds.map(([first, ...others]) => [first, others]));
  const under = new Set([...alikeOf.values()].flat());
  return reports.filter((report) => !under.has(report)).map((report) => ({ report, alike: alikeOf.get(report) ?? [] }));
}
