import path from "node:path";
import { countOf, type FileResult } from "../results.js";

/** The format of `eslint --format json`. */
export function json(results: readonly FileResult[]): string {
  const files = results.map((result) => ({
    filePath: path.resolve(result.file),
    messages: result.shown.map(({ message }) => message),
    suppressedMessages: result.suppressed,
    errorCount: countOf([result], 2),
    fatalErrorCount: result.shown.filter(({ message }) => message.fatal).length,
    warningCount: countOf([result], 1),
    fixableErrorCount: 0,
    fixableWarningCount: 0,
    usedDeprecatedRules: [],
  }));
  return `${JSON.stringify(files)}\n`;
}
