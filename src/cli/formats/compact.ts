import path from "node:path";
import type { FileResult } from "../../session/index.js";
import { messagesIn } from "./messages.js";
import { printable } from "./text.js";

/** One line for each report, as compilers print them and editors read them. */
export function compact(results: readonly FileResult[], summary: readonly string[], cwd: string): string {
  const lines = results.flatMap((result) =>
    messagesIn(result).map(({ line, column, severity, message, ruleId }) => {
      const place = [path.relative(cwd, result.file), line, column].join(":");
      return printable(`${place}: ${severity === 2 ? "error" : "warning"}: ${message} [${ruleId ?? "syntax"}]`);
    }),
  );
  return [...lines, ...summary, ""].join("\n");
}
