import path from "node:path";
import { posixPath } from "../../input.js";
import { RULES } from "../../rules/index.js";
import type { FileResult } from "../../session/index.js";
import { messagesIn } from "./messages.js";

/** In SARIF, braces mark placeholders and square brackets mark links. */
const plain = (text: string): string => text.replace(/[{}]/g, "$&$&").replace(/\[(?=[^\]]*\]\()|\](?=\()/g, "\\$&");

/** SARIF 2.1.0, for code scanning. Paths are relative, and each rule's help is inside. */
export function sarif(results: readonly FileResult[], version: string, cwd: string): string {
  const rules = RULES.map(({ name, meta: { docs } }) => ({
    id: `exhaustion/${name}`,
    name: `EXHAUSTION${docs?.code ?? ""}`,
    shortDescription: { text: docs?.description },
    fullDescription: { text: docs?.help },
    help: { text: docs?.help, markdown: docs?.help },
  }));
  const all = results.flatMap((result) =>
    messagesIn(result).map(({ ruleId, severity, message, line, column, endLine, endColumn }) => {
      const uri = posixPath(path.relative(cwd, result.file)).split("/").map(encodeURIComponent).join("/");
      const region = { startLine: line, startColumn: column, endLine, endColumn };
      return {
        ...(ruleId !== null && { ruleId, ruleIndex: rules.findIndex(({ id }) => id === ruleId) }),
        level: severity === 2 ? "error" : "warning",
        message: { text: plain(message) },
        locations: [{ physicalLocation: { artifactLocation: { uri, uriBaseId: "%SRCROOT%" }, region } }],
      };
    }),
  );
  const run = {
    tool: { driver: { name: "exhaustion", version, rules } },
    columnKind: "utf16CodeUnits",
    invocations: [{ executionSuccessful: true, toolExecutionNotifications: all.filter(({ ruleId }) => !ruleId) }],
    results: all.filter(({ ruleId }) => ruleId),
  };
  return `${JSON.stringify({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] }, undefined, 2)}\n`;
}
