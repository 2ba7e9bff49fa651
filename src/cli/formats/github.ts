import path from "node:path";
import { posixPath } from "../../input.js";
import type { FileResult } from "../../session/index.js";
import { messagesIn } from "./messages.js";

const escaped = (text: string, marks: RegExp): string => text.replace(marks, encodeURIComponent);

/** Workflow commands, which GitHub shows as annotations on a pull request. Their paths start at the repository. */
export function github(results: readonly FileResult[], summary: readonly string[], cwd: string): string {
  const { GITHUB_WORKSPACE: repository } = process.env;
  const root = repository && !path.relative(repository, cwd).startsWith("..") ? repository : cwd;
  const lines = results.flatMap((result) =>
    messagesIn(result).map(({ severity, line, column, endLine, endColumn, ruleId, message }) => {
      const properties = {
        file: posixPath(path.relative(root, result.file)),
        line,
        col: column,
        endLine,
        endColumn: endLine === line ? endColumn : undefined,
        title: ruleId,
      };
      const given = Object.entries(properties).flatMap(([key, value]) =>
        value ? [`${key}=${escaped(String(value), /[%\r\n:,]/g)}`] : [],
      );
      return `::${severity === 2 ? "error" : "warning"} ${given.join(",")}::${escaped(message, /[%\r\n]/g)}`;
    }),
  );
  // The runner also obeys `##[command]` in the middle of a plain line.
  return [...lines, ...summary.map((sentence) => sentence.replaceAll("##[", "## [")), ""].join("\n");
}
