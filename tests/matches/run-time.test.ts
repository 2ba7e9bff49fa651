// PROGRAMS=10000 npm run test:one -- matches/run-time
import { expect, test } from "vitest";
import { applied, Project } from "../support/project.ts";
import { HEADER, programAt } from "./programs.ts";

const BATCH = 100;
const starts = Array.from({ length: Number(process.env.PROGRAMS ?? 400) / BATCH }, (_, index) => index * BATCH);
const batchAt = (start, size = BATCH) => Array.from({ length: size }, (_, index) => programAt(start + index));
const fileOf = (lines) => [HEADER, ...lines].join("\n");
const project = new Project();

test.each(starts)("from seed %i, the reports agree with what happens at run time", (start) => {
  const programs = batchAt(start);
  const reports = project.lint(fileOf(programs.map(({ source }) => source)));
  expect(reports.filter(({ fatal }) => fatal)).toEqual([]);
  expect(project.lint(fileOf(programs.map(({ source }) => source)), { native: true })).toEqual(reports);
  for (const [index, { source, hasGap, dead, wide, armAt }] of programs.entries()) {
    const own = (rule) => reports.filter(({ line, ruleId }) => line === index + 2 && ruleId === `exhaustion/${rule}`);
    const called = own("no-unreachable-case").map(({ column }) => armAt(column));
    expect.soft(own("exhaustive-match").length, source).toBe(hasGap ? 1 : 0);
    expect.soft(called, source).toEqual(dead.filter((arm) => !wide.includes(arm) || called.includes(arm)));
  }
  expect(new Set(programs.map(({ hasGap, dead }) => [hasGap, dead.length > 0].join())).size).toBe(4);
});

// The compiler takes long over ts-pattern's types, so this looks at a part of each batch.
test.each(starts)("from seed %i, each suggestion compiles and clears its report", (start) => {
  const lines = batchAt(start, BATCH / 4).flatMap(({ source, withCatchAll }) => [
    source,
    withCatchAll.replace("function p", "function q"),
  ]);
  const broken = new Set(project.compile(fileOf(lines)).map(({ line }) => line));
  const text = fileOf(lines.filter((_, index) => !broken.has(index + 2)));
  for (const preset of ["recommended", "strict"]) {
    const config = { preset, rules: { "no-unreachable-case": "off" } };
    const reports = project.lint(text, config);
    for (const kind of preset === "strict" ? ["spellOut"] : ["addMissing", "listIgnored", "spellOut"]) {
      const offers = reports.flatMap(({ suggestions = [] }) =>
        suggestions.filter(({ messageId }) => messageId === kind),
      );
      const fixed = offers.toReversed().reduce(applied, text);
      const lineOf = ({ line, message }) => `${message.slice(0, 200)} in ${fixed.split("\n")[line - 1]}`;
      expect.soft(project.compile(fixed).map(lineOf), kind).toEqual([]);
      expect.soft(project.lint(fixed, config).length, kind).toBe(reports.length - offers.length);
    }
  }
});
