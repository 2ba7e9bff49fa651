import type { FileResult } from "../../session/index.js";
import { messagesIn } from "./messages.js";
import { printable, shownPath } from "./text.js";

/** One line for each report, as compilers print them and editors read them. */
export function compact(results: readonly FileResult[], summary: readonly string[], cwd: string): string {
  const lines = results.flatMap((result) =>
    messagesIn(result).map(({ line, column, severity, message, ruleId }) => {
      const place = [shownPath(result.file, cwd), line, column].join(":");
      return printable(
        `${place}: ${severity === 2 ? "error" : "warning"}: ${message} [${ruleId ?? (result.syntaxError ? "syntax" : "directive")}]`,
      );
    }),
  );
  return [...lines, ...summary, ""].join("\n");
}
