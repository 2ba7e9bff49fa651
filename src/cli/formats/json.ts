import path from "node:path";
import type { FileResult } from "../../session/index.js";
import { countOf, messageOf, messagesIn, type Message } from "./messages.js";

/** The format of `eslint --format json`. */
export function json(results: readonly FileResult[]): string {
  const files = results.map((result) => ({
    filePath: path.resolve(result.file),
    messages: messagesIn(result).map(asInEslint),
    suppressedMessages: result.diagnostics
      .filter(({ justification }) => justification !== undefined)
      .map(messageOf)
      .map(asInEslint),
    errorCount: countOf([result], 2),
    fatalErrorCount: Number(result.syntaxError !== undefined),
    warningCount: countOf([result], 1),
    fixableErrorCount: 0,
    fixableWarningCount: 0,
    usedDeprecatedRules: [],
  }));
  return `${JSON.stringify(files)}\n`;
}

function asInEslint({ ruleId, severity, message, line, column, endLine, endColumn, diagnostic }: Message): object {
  if (!diagnostic) return { ruleId, fatal: true, severity, message, line, column };
  const { messageId, edits, justification } = diagnostic;
  const suggestions = edits.map(({ messageId: id, title, range, text }) => ({
    messageId: id,
    fix: { range, text },
    desc: title,
  }));
  return {
    ...{ ruleId, severity, message, line, column, messageId, endLine, endColumn },
    ...(suggestions.length > 0 && { suggestions }),
    ...(justification !== undefined && { suppressions: [{ kind: "directive", justification }] }),
  };
}
