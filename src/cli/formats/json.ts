import path from "node:path";
import { isSource } from "../../extensions.js";
import type { Files } from "../../files/files.js";
import type { ChangeEvent, FileResult } from "../../session/index.js";
import type { EventOf } from "./events.js";
import { countOf, messageOf, messagesIn, type Message } from "./messages.js";
import { jsonText } from "./text.js";

/** The format of `eslint --format json`. A message on a new case also has the `change` that brought it. */
export function json(results: readonly FileResult[], eventOf: EventOf, view: Files): string {
  const files = results.map((result) => ({
    filePath: path.resolve(result.file),
    messages: messagesIn(result).map((each) => ({
      ...asInEslint(each),
      change: changeOf(eventOf(result.file, each.diagnostic)),
      ...(result.syntaxError && { fatal: true }),
    })),
    suppressedMessages: result.diagnostics
      .filter(({ justification }) => justification !== undefined)
      .map(messageOf)
      .map(asInEslint),
    errorCount: countOf([result], 2),
    fatalErrorCount: Number(result.syntaxError !== undefined),
    warningCount: countOf([result], 1),
    fixableErrorCount: 0,
    fixableWarningCount: 0,
    // A description of an API may have megabytes, and ESLint would not have read it.
    ...(messagesIn(result).length > 0 && isSource(result.file) && { source: view.read(result.file) }),
    usedDeprecatedRules: [],
  }));
  return jsonText(files);
}

function changeOf(event: ChangeEvent | undefined): object | undefined {
  if (!event) return undefined;
  const { union = null, declaredAt, gained } = event;
  return {
    union,
    declaredAt: declaredAt ? { filePath: path.resolve(declaredAt.file), line: declaredAt.line } : null,
    gained,
  };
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
