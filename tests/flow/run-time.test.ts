// PROGRAMS=10000 npm run test:one -- flow/run-time
import { expect, test } from "vitest";
import { Project } from "../support/project.ts";
import { executed } from "./execute.ts";
import { functionAt, PRELUDE } from "./functions.ts";

const BATCH = 100;
const starts = Array.from({ length: Number(process.env.PROGRAMS ?? 300) / BATCH }, (_, index) => index * BATCH);
/** In this function the two compilers' own types differ, after a `break` in `finally`, and so does the list of what is matched. */
const NARROWED_UNLIKE = 6190;
const project = new Project();
const config = {
  settings: { exhaustion: { resultTypes: ["Res"] } },
  rules: { "no-catch-all": "off", "no-floating-result": "off" },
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
function disagreementsIn({ firstLine, ts, js }, reports, isExact = true) {
  const { ran, throws, unmatched, completed, ...runs } = executed(js);
  const isComplete = isExact && runs.isComplete;
  return ts.flatMap((code, index) => {
    const line = firstLine + index;
    const messageOf = (number) =>
      reports.find((report) => report.line === line && report.message.startsWith(`EXHAUSTION${number}`))?.message;
    const missing = [...(messageOf("001")?.split("Missing: ")[1].matchAll(/\w/g) ?? [])].map(([name]) => name);
    const values = [...(unmatched.get(line) ?? [])];
    // Where every arm leaves, the code after the switch may take the rest.
    const mayGoOn = missing.length === 0 && !completed.has(line);
    return [
      messageOf("004") && ran.has(line) && "is called dead, and runs",
      messageOf("003") && isComplete && !throws.has(line) && "is called unchecked, and never throws",
      !messageOf("003") && throws.has(line) && "throws, and has no report",
      isComplete &&
        missing.some((name) => !values.includes(name)) &&
        `is said to miss ${missing}, and misses ${values}`,
      !mayGoOn && values.some((name) => !missing.includes(name)) && `misses ${values}, and is said to miss ${missing}`,
    ].flatMap((fault) => (fault ? [`line ${index + 1}, ${code} ${fault}`] : []));
  });
}

test.each(starts)("from seed %i, the reports on whole functions agree with what happens at run time", (start) => {
  const { text, functions } = batchAt(start);
  const reports = project.lint(text, config);
  expect(reports.filter(({ fatal }) => fatal)).toEqual([]);
  for (const generated of functions)
    expect.soft(disagreementsIn(generated, reports), generated.ts.join("\n")).toEqual([]);
  expect(new Set(reports.map(({ message }) => message.slice(10, 13)))).toEqual(new Set(["001", "003", "004"]));
  const unlike = functions[NARROWED_UNLIKE - start];
  const isUnlike = (line) => unlike?.ts[line - unlike.firstLine] !== undefined;
  const messagesOf = (all) =>
    all.map(({ line, message }) => `${line} ${isUnlike(line) ? message.replace(/Matched: .*;/, "") : message}`);
  expect(messagesOf(project.lint(text, { ...config, native: true }))).toEqual(messagesOf(reports));
});

test.each(starts)("from seed %i, relating a value to a flag hides nothing that happens at run time", (start) => {
  const { text, functions } = batchAt(start, true);
  const reports = project.lint(text, config);
  for (const generated of functions)
    expect.soft(disagreementsIn(generated, reports, false), generated.ts.join("\n")).toEqual([]);
});
