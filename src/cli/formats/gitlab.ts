import { hash } from "node:crypto";
import { paths } from "../../paths.js";
import type { FileResult } from "../../session/index.js";
import { reportsIn } from "./messages.js";
import { jsonText, printable } from "./text.js";

/** GitLab's Code Quality report. A fingerprint goes by what the baseline knows a fault by, and so outlives moved lines. */
export function gitlab(results: readonly FileResult[], root: string): string {
  const counts = new Map<string, number>();
  const issues = reportsIn(results).map(({ file: name, ruleId, check, level, message, line, endLine, diagnostic }) => {
    const file = paths.relative(root, name);
    const id = JSON.stringify([file, ruleId, diagnostic?.identity ?? message]);
    counts.set(id, (counts.get(id) ?? 0) + 1);
    return {
      type: "issue",
      check_name: check,
      description: printable(message),
      categories: ["Bug Risk"],
      severity: level === "error" ? "major" : "minor",
      fingerprint: hash("sha1", `${id}${String(counts.get(id))}`),
      location: { path: file, lines: { begin: line, end: endLine ?? line } },
    };
  });
  return jsonText(issues, 2);
}
