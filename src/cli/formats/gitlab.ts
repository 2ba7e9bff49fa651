import { hash } from "node:crypto";
import { paths } from "../../paths.js";
import type { FileResult } from "../../session/index.js";
import { messagesIn } from "./messages.js";
import { jsonText, printable } from "./text.js";

/** GitLab's Code Quality report. A fingerprint goes by the place as the baseline names it, and so outlives moved lines. */
export function gitlab(results: readonly FileResult[], root: string): string {
  const issues = results.flatMap((result) => {
    const file = paths.relative(root, result.file);
    const counts = new Map<string, number>();
    return messagesIn(result).map(({ ruleId, severity, message, line, diagnostic }) => {
      const id = JSON.stringify([file, ruleId, diagnostic?.place, message.replace(/ on line \d+/g, "")]);
      counts.set(id, (counts.get(id) ?? 0) + 1);
      return {
        type: "issue",
        check_name: ruleId ?? (result.syntaxError ? "syntax" : "directive"),
        description: printable(message),
        categories: ["Bug Risk"],
        severity: severity === 2 ? "major" : "minor",
        fingerprint: hash("sha1", `${id}${String(counts.get(id))}`),
        location: { path: file, lines: { begin: line } },
      };
    });
  });
  return jsonText(issues, 2);
}
