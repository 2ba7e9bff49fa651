// In a marked source, `//! 001 Missing: "a"` says that a report with that code starts on the line, and how it ends.
import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { applied, FIXTURES } from "./project.js";

export const CASES = path.join(FIXTURES, "cases");

export const markedFiles = () =>
  fs
    .readdirSync(CASES, { recursive: true })
    .filter((name) => name.endsWith(".ts") && name.includes(path.sep))
    .sort();

export const presetOf = (text) => (text.startsWith("// preset: strict") ? "strict" : "recommended");

export function expectMarks(text, reports) {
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
  expect({
    unexpected: unexpected.map(({ line, message }) => `${line}: ${message}`),
    missed: [...waiting].map(({ line, code, end }) => `${line}: ${code} ${end}`),
  }).toEqual({ unexpected: [], missed: [] });
}

const commentsIn = (text) => text.match(/\/\/.*|\/\*.*?\*\//g) ?? [];

/** The reports are the marked ones, and each suggestion compiles, keeps the comments and leaves fewer reports. */
export function checkMarked(project, text, options = {}) {
  const config = { preset: presetOf(text), ...options };
  const reports = project.lint(text, config);
  expect(project.compile(text)).toEqual([]);
  expectMarks(text, reports);
  for (const { line, suggestions = [] } of reports) {
    for (const suggestion of suggestions) {
      const fixed = applied(text, suggestion);
      const where = `line ${line}: ${suggestion.fix.text}`;
      expect(project.compile(fixed), where).toEqual([]);
      expect(project.lint(fixed, config).length, where).toBeLessThan(reports.length);
      expect(
        commentsIn(text).filter((comment) => !fixed.includes(comment)),
        where,
      ).toEqual([]);
    }
  }
}
