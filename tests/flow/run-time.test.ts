// PROGRAMS=10000 npm run test:one -- flow/run-time
import { expect, test } from "vitest";
import { Project } from "../support/project.ts";
import { executed } from "./execute.ts";
import { functionAt, PRELUDE } from "./functions.ts";

const BATCH = 100;
const starts = Array.from({ length: Number(process.env.PROGRAMS ?? 300) / BATCH }, (_, index) => index * BATCH);
const project = new Project();
const config = {
  settings: { exhaustion: { resultTypes: ["Res"] } },
  rules: { "no-catch-all": ["error", { maxHidden: null }] },
};

function batchAt(start, hasSecondValue = false) {
  const lines = PRELUDE.split("\n");
  const functions = Array.from({ length: BATCH }, (_, index) => {
    const generated = functionAt(start + index, lines.length + 1, hasSecondValue);
    lines.push(...generated.ts);
    return generated;
  });
  return { text: lines.join("\n"), functions };
}

/** Where the reports on one function differ from what it does. */
function disagreementsIn({ firstLine, ts, js, switches }, reports, isExact = true) {
  const { ran, throws, unmatched, entered, saved, lost, ...runs } = executed(js);
  const isComplete = isExact && runs.isComplete;
  return ts.flatMap((code, index) => {
    const line = firstLine + index;
    const messageOf = (number) =>
      reports.find((report) => report.line === line && report.message.startsWith(`EXHAUSTION${number}`))?.message;
    const { start, labels = [], code: number } = switches.get(line) ?? {};
    // A nested case is listed with the outer one, whose labels are other letters.
    const listed = messageOf(number)?.split(/Missing: |Hidden: /)[1] ?? "";
    const missing = labels.filter((label) => listed.includes(`"${label}"`));
    const values = [...(unmatched.get(line) ?? [])];
    const stray = ["001", "002"].find(
      (other) => messageOf(other) && (other !== number || (start && missing.length === 0)),
    );
    // A value that can be only one thing is no union, so a `default` hides no case of it.
    const mayBeSilent = number === "002" && entered.get(start)?.size === 1;
    return [
      stray && `has a needless ${stray}`,
      messageOf("005") && saved.has(line) && !lost.has(line) && "is called dropped, and is looked at",
      !messageOf("005") && lost.has(line) && "is dropped, and has no report",
      messageOf("004") && ran.has(line) && "is called dead, and runs",
      messageOf("003") && isComplete && !throws.has(line) && "is called unchecked, and never throws",
      !messageOf("003") && throws.has(line) && "throws, and has no report",
      isComplete &&
        missing.some((name) => !values.includes(name)) &&
        `is said to miss ${missing}, and misses ${values}`,
      !mayBeSilent &&
        values.some((name) => !missing.includes(name)) &&
        `misses ${values}, and is said to miss ${missing}`,
    ].flatMap((fault) => (fault ? [`line ${index + 1}, ${code} ${fault}`] : []));
  });
}

test.each(starts)("from seed %i, the reports on whole functions agree with what happens at run time", (start) => {
  const { text, functions } = batchAt(start);
  const reports = project.lint(text, config);
  expect(reports.filter(({ fatal }) => fatal)).toEqual([]);
  for (const generated of functions)
    expect.soft(disagreementsIn(generated, reports), `seed ${generated.seed}\n${generated.ts.join("\n")}`).toEqual([]);
  expect(new Set(reports.map(({ message }) => message.slice(10, 13)))).toEqual(
    new Set(["001", "002", "003", "004", "005"]),
  );
  const messagesOf = (all) => all.map(({ line, message }) => `${line} ${message}`);
  expect(messagesOf(project.lint(text, { ...config, native: true }))).toEqual(messagesOf(reports));
});

test.each(starts)("from seed %i, relating a value to a flag hides nothing that happens at run time", (start) => {
  const { text, functions } = batchAt(start, true);
  const reports = project.lint(text, config);
  for (const generated of functions)
    expect
      .soft(disagreementsIn(generated, reports, false), `seed ${generated.seed}\n${generated.ts.join("\n")}`)
      .toEqual([]);
});
