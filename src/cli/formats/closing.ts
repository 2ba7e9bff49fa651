import type { FileResult, Obstacle } from "../../session/index.js";
import { countOf } from "./messages.js";
import { counted, shownPath, someOf } from "./text.js";

/** The sentences that close a run. */
export function totalsOf(results: readonly FileResult[], stale: number, hasOmissions: boolean): string[] {
  const errors = countOf(results, 2);
  const warnings = countOf(results, 1);
  const found =
    errors + warnings > 0 ? `${counted(errors, "error")} and ${counted(warnings, "warning")}` : "No problems";
  const accepted = results.reduce((sum, result) => sum + result.accepted, 0);
  const lines = [
    `${found} in ${counted(results.length, "file")}${hasOmissions ? ", but not everything was compared" : ""}.`,
  ];
  if (accepted + stale > 0) {
    const advice = stale > 0 ? "; `exhaustion baseline --prune` drops what has been fixed" : "";
    lines.push(`The baseline has ${String(accepted)} accepted and ${String(stale)} stale${advice}.`);
  }
  return lines;
}

const UNRESOLVED = { reason: "a type did not resolve", advice: "install or build the project's dependencies" };

const OBSTACLES: Readonly<Record<Obstacle, { noun: [string, string?]; reason: string; advice: string }>> = {
  "unresolved match": { noun: ["match", "matches"], ...UNRESOLVED },
  "unresolved type": { noun: ["other place"], ...UNRESOLVED },
  budget: { noun: ["place"], reason: "the work limit was reached", advice: "split the function or the file" },
  stack: { noun: ["place"], reason: "the code is nested too deeply", advice: "split the expression or the function" },
  "many cases": {
    noun: ["match", "matches"],
    reason: "too many cases are left out to tell whether one is new",
    advice: "split the match",
  },
  syntax: { noun: ["file"], reason: "of a syntax error that the base had too", advice: "correct it" },
  conversion: {
    noun: ["component"],
    reason: "the converter failed or made code that does not parse",
    advice: "see what the framework's own checker says, and update the converter",
  },
  template: {
    noun: ["template"],
    reason: "the converter does not read that language",
    advice: "write it in HTML, or give Vue's converter a plugin for the language",
  },
  script: { noun: ["script"], reason: "only TSX can be read there", advice: "write each cast with `as`" },
};

export function uncheckedLinesOf(results: readonly Pick<FileResult, "file" | "unchecked">[], cwd: string): string[] {
  return Object.entries(OBSTACLES).flatMap(([kind, { noun, reason, advice }]) => {
    const places = results.flatMap(({ file, unchecked }) =>
      unchecked.flatMap(({ line, obstacle }) => (obstacle === kind ? shownPath(file, cwd, line) : [])),
    );
    if (places.length === 0) return [];
    return `${counted(places.length, ...noun)} went unchecked because ${reason} (${someOf(places, 3)}); ${advice}.`;
  });
}
