// In a marked source, `//! 001 Missing: "a"` says that a report with that code starts on the line, and how it ends.
// It is JavaScript because the set-ups load it in plain Node.
import fs from "node:fs";
import path from "node:path";

export const CASES = path.resolve(import.meta.dirname, "../fixtures/cases");

export const markedFiles = () =>
  fs
    .readdirSync(CASES, { recursive: true })
    .filter((name) => /\.tsx?$/.test(name) && name.includes(path.sep))
    .sort();

export const presetOf = (text) => /^\/\/ preset: (\w+)/.exec(text)?.[1] ?? "recommended";

/** The reports that no mark expects, and the marks that no report meets. */
export function faultsIn(text, reports) {
  const marks = text.split("\n").flatMap((line, index) =>
    line
      .split("//! ")
      .slice(1)
      .map((mark) => ({ line: index + 1, code: mark.slice(0, 3), end: mark.slice(3).trim() })),
  );
  const waiting = new Set(marks);
  const unexpected = reports.filter(({ line, message }) => {
    const fits = (mark) =>
      mark.line === line && message.startsWith(`EXHAUSTION${mark.code}`) && message.endsWith(mark.end);
    return !waiting.delete([...waiting].find(fits));
  });
  return [
    ...unexpected.map(({ line, message }) => `unexpected on line ${line}: ${message}`),
    ...[...waiting].map(({ line, code, end }) => `missed on line ${line}: ${code} ${end}`),
  ];
}
