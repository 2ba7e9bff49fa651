import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { checkMarked } from "../support/check.ts";
import { CASES, markedFiles, presetOf } from "../support/marks.js";
import { Project } from "../support/project.ts";

test.each(markedFiles())("%s", (name) => {
  const main = path.join(CASES, name);
  const text = fs.readFileSync(main, "utf8");
  const project = new Project({ main });
  expect(project.check(text, false), "without shortcuts").toEqual(JSON.parse(JSON.stringify(project.check(text))));
  const reports = checkMarked(project, text);
  expect(project.lint(text, { preset: presetOf(text), native: true }), "on the native compiler").toEqual(reports);
});
