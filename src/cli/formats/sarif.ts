import { version } from "../../manifest.js";
import { paths } from "../../paths.js";
import { RULES } from "../../rules/index.js";
import type { FileResult } from "../../session/index.js";
import { reportsIn } from "./messages.js";
import { jsonText, printable } from "./text.js";

/** In SARIF, braces mark placeholders and square brackets mark links. */
const plain = (text: string): string => text.replace(/[{}]/g, "$&$&").replace(/\[(?=[^\]]*\]\()|\](?=\()/g, "\\$&");

/** SARIF 2.1.0, for code scanning. Paths are relative, and each rule's help is inside. */
export function sarif(results: readonly FileResult[], root: string, omitted: readonly string[]): string {
  const rules = RULES.map(({ name, meta: { docs } }) => ({
    id: `exhaustion/${name}`,
    name: `EXHAUSTION${docs?.code ?? ""}`,
    shortDescription: { text: docs?.description },
    fullDescription: { text: docs?.help },
    help: { text: docs?.help, markdown: docs?.help },
  }));
  const all = reportsIn(results).map(({ file, ruleId, level, message, line, column, endLine, endColumn }) => {
    const uri = paths.relative(root, file).split("/").map(encodeURIComponent).join("/");
    const region = { startLine: line, startColumn: column, endLine, endColumn };
    return {
      ...(ruleId !== null && { ruleId, ruleIndex: rules.findIndex(({ id }) => id === ruleId) }),
      level,
      message: { text: plain(printable(message)) },
      locations: [{ physicalLocation: { artifactLocation: { uri, uriBaseId: "%SRCROOT%" }, region } }],
    };
  });
  const notifications = [
    ...all.filter(({ ruleId }) => !ruleId),
    ...omitted.map((text) => ({ level: "warning", message: { text: plain(text) } })),
  ];
  const run = {
    tool: { driver: { name: "exhaustion", version, rules } },
    columnKind: "utf16CodeUnits",
    invocations: [{ executionSuccessful: true, toolExecutionNotifications: notifications }],
    results: all.filter(({ ruleId }) => ruleId),
  };
  return jsonText({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] }, 2);
}
