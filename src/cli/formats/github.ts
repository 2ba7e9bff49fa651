import fs from "node:fs";
import { codeOf, statOf } from "../../input.js";
import { paths } from "../../paths.js";
import type { FileResult } from "../../session/index.js";
import { reportsIn } from "./messages.js";
import { printable } from "./text.js";

const escaped = (text: string, marks: RegExp): string => printable(text).replace(marks, encodeURIComponent);

/** Workflow commands, which GitHub shows as annotations. The log shows only their text, so that has the place too. */
export function github(
  results: readonly FileResult[],
  closing: readonly string[],
  root: string,
  omitted: readonly string[],
): string {
  const lines = reportsIn(results).map(({ file: name, level, line, column, endLine, endColumn, ruleId, message }) => {
    const file = paths.relative(root, name);
    const range = { line, col: column, endLine, endColumn: endLine === line ? endColumn : undefined };
    const given = Object.entries({ file, ...range, title: ruleId }).flatMap(([key, value]) =>
      value ? [`${key}=${escaped(String(value), /[%:,]/g)}`] : [],
    );
    return `::${level} ${given.join(",")}::${escaped(`${[file, line, column].join(":")}: ${message}`, /%/g)}`;
  });
  return [
    ...lines,
    ...closing.map((line) => (omitted.includes(line) ? `::warning title=exhaustion::${escaped(line, /%/g)}` : line)),
    "",
  ].join("\n");
}

/** GitHub refuses a job summary of more than 1 MiB. */
const LONGEST_SUMMARY = 900_000;

/** GitHub shows ten errors and ten warnings for a step, so the job's summary has them all. Gives what there is to say of that. */
export function addJobSummary(markdownWithin: (bytes: number) => string): string[] {
  const { GITHUB_STEP_SUMMARY: target } = process.env;
  if (!target) return [];
  try {
    // An earlier command of the same step may have used some of the room.
    fs.appendFileSync(target, `\n${markdownWithin(LONGEST_SUMMARY - (statOf(target)?.size ?? 0))}`);
    return [];
  } catch (error) {
    return [`The job summary could not be written (${codeOf(error) ?? "unknown error"}).`];
  }
}
