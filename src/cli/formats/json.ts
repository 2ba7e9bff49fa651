import path from "node:path";
import { readText } from "../../input.js";
import type { FileResult } from "../../session/index.js";
import { countOf, messageOf, messagesIn, type Message } from "./messages.js";
import { jsonText } from "./text.js";

/** The format of `eslint --format json`. */
export function json(results: readonly FileResult[]): string {
  const files = results.map((result) => ({
    filePath: path.resolve(result.file),
    messages: messagesIn(result).map((each) => ({ ...asInEslint(each), ...(result.syntaxError && { fatal: true }) })),
    suppressedMessages: result.diagnostics
      .filter(({ justification }) => justification !== undefined)
      .map(messageOf)
      .map(asInEslint),
    errorCount: countOf([result], 2),
    fatalErrorCount: Number(result.syntaxError !== undefined),
    warningCount: countOf([result], 1),
    fixableErrorCount: 0,
    fixableWarningCount: 0,
    ...(messagesIn(result).length > 0 && { source: readText(result.file) }),
    usedDeprecatedRules: [],
  }));
  return jsonText(files);
}

function asInEslint({ ruleId, severity, message, line, column, endLine, endColumn, diagnostic }: Message): object {
  if (!diagnostic) return { ruleId, severity, message, line, column };
  const { messageId, edits, justification } = diagnostic;
  const suggestions = edits.map(({ range, text, title, ...rest }) => ({ ...rest, fix: { range, text }, desc: title }));
  return {
    ruleId,
    severity,
    message,
    line,
    column,
    messageId,
    endLine,
    endColumn,
    ...(suggestions.length > 0 && { suggestions }),
    ...(justification !== undefined && { suppressions: [{ kind: "directive", justification }] }),
  };
}
