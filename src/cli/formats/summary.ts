import path from "node:path";
import type { Obstacle } from "../../checks/unchecked.js";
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

const UNRESOLVED = { reason: "a type did not resolve", advice: "install or build the project's dependencies" };

const OBSTACLES: Readonly<Record<Obstacle, { noun: [string, string?]; reason: string; advice: string }>> = {
  "unresolved match": { noun: ["match", "matches"], ...UNRESOLVED },
  "unresolved type": { noun: ["other place"], ...UNRESOLVED },
  budget: { noun: ["place"], reason: "the work limit was reached", advice: "split the function or the file" },
  stack: { noun: ["place"], reason: "the code is nested too deeply", advice: "split the expression or the function" },
};

export function uncheckedSummaryOf(results: readonly Pick<FileResult, "file" | "unchecked">[], cwd: string): string[] {
  return Object.entries(OBSTACLES).flatMap(([kind, { noun, reason, advice }]) => {
    const places = results.flatMap(({ file, unchecked }) =>
      unchecked
        .filter(({ obstacle }) => obstacle === kind)
        .map(({ line }) => `${printable(path.relative(cwd, file))}:${String(line)}`),
    );
    const where = places.slice(0, 3).join(", ") + (places.length > 3 ? " and more" : "");
    return places.length > 0
      ? [`${counted(places.length, ...noun)} went unchecked because ${reason} (${where}); ${advice}.`]
      : [];
  });
}
