import path from "node:path";
import { countOf, type FileResult } from "../results.js";
import { counted, printable } from "./text.js";

/** The sentences that close a run. `orphans` counts the baseline's entries for files that are gone. */
export function summaryOf(results: readonly FileResult[], orphans: number, cwd: string): string[] {
  const [errors, warnings] = [countOf(results, 2), countOf(results, 1)];
  const found =
    errors + warnings > 0 ? `${counted(errors, "error")} and ${counted(warnings, "warning")}` : "No problems";
  const accepted = results.reduce((sum, result) => sum + result.accepted, 0);
  const stale = results.reduce((sum, result) => sum + result.stale, orphans);
  const lines = [`${found} in ${counted(results.length, "file")}.`];
  if (accepted + stale > 0) {
    const advice = stale > 0 ? "; `exhaustion baseline --prune` drops what has been fixed" : "";
    lines.push(`The baseline has ${String(accepted)} accepted and ${String(stale)} stale${advice}.`);
  }
  return [...lines, ...uncheckedSummaryOf(results, cwd)];
}

export function uncheckedSummaryOf(results: readonly FileResult[], cwd: string): string[] {
  const places = results.flatMap(({ file, unchecked }) =>
    unchecked.map((line) => `${printable(path.relative(cwd, file))}:${String(line)}`),
  );
  if (places.length === 0) return [];
  const where = places.slice(0, 3).join(", ") + (places.length > 3 ? " and more" : "");
  return [
    `${counted(places.length, "match", "matches")} went unchecked because a type did not resolve (${where}); install or build the project's dependencies.`,
  ];
}
