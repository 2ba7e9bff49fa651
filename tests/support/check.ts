import { expect } from "vitest";
import { faultsIn, presetOf } from "./marks.js";
import { applied } from "./project.ts";

const commentsIn = (text) => text.match(/\/\/.*|\/\*.*?\*\//g) ?? [];

/** The reports are the marked ones, and each suggestion compiles, keeps the comments and leaves fewer reports. */
export function checkMarked(project, text, options = {}) {
  const config = { preset: presetOf(text), ...options };
  const reports = project.lint(text, config);
  expect(project.compile(text)).toEqual([]);
  expect(faultsIn(text, reports)).toEqual([]);
  for (const { line, suggestions = [] } of reports) {
    for (const suggestion of suggestions) {
      const fixed = applied(text, suggestion);
      const where = `line ${line}: ${suggestion.fix.text}`;
      const lost = commentsIn(text).filter((comment) => !fixed.includes(comment));
      expect([...project.compile(fixed), ...lost], where).toEqual([]);
      expect(project.lint(fixed, config).length, where).toBeLessThan(reports.length);
    }
  }
}
