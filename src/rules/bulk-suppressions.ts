// ESLint's bulk suppressions hide a rule's reports in a file for as long as there are no more than were recorded.
import path from "node:path";
import { parseArgs } from "node:util";
import { DISK } from "../files/files.js";
import { isRecord } from "../input.js";
import { paths } from "../paths.js";

const FLAG = "suppressions-location";

function fileOfSuppressions(cwd: string): string {
  const { values } = parseArgs({ strict: false, options: { [FLAG]: { type: "string" } } });
  const given = path.resolve(cwd, typeof values[FLAG] === "string" ? values[FLAG] : ".");
  return DISK.isFolder(given) ? path.join(given, "eslint-suppressions.json") : given;
}

/** How many reports of each rule are suppressed in a file. */
export function suppressedCountsIn(file: string, cwd: string): (ruleId: string) => number {
  const all = DISK.readJson(fileOfSuppressions(cwd));
  const own = isRecord(all) ? all[paths.relative(cwd, file)] : undefined;
  return (ruleId) => {
    const entry = isRecord(own) ? own[ruleId] : undefined;
    return isRecord(entry) && typeof entry.count === "number" ? entry.count : 0;
  };
}
