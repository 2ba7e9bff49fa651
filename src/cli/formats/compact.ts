import type { FileResult } from "../../session/index.js";
import { reportsIn } from "./messages.js";
import { printable, shownPath } from "./text.js";

/** One line for each report, as compilers print them and editors read them. */
export function compact(results: readonly FileResult[], closing: readonly string[], cwd: string): string {
  const lines = reportsIn(results).map(({ file, line, column, level, message, check }) =>
    printable(`${shownPath(file, cwd, line, column)}: ${level}: ${message} [${check}]`),
  );
  return [...lines, ...closing, ""].join("\n");
}
