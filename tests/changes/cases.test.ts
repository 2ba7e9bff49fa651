// Each folder of `fixtures/changes` has a project in `old/`, and in `new/` the files that a change writes over it.
// The marks are on the lines that the comparison reports.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { Folder } from "../support/folder.ts";
import { faultsIn } from "../support/marks.js";

const CHANGES = path.resolve(import.meta.dirname, "../fixtures/changes");

function filesIn(folder) {
  const names = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile());
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]));
}

describe.each(["native", "classic"])("on the %s compiler", (compiler) => {
  test.each(fs.readdirSync(CHANGES))("%s", (name) => {
    const [before, written] = ["old", "new"].map((side) => filesIn(path.join(CHANGES, name, side)));
    const folder = new Folder(before, ["typescript", "@typescript/native", "zod", "ts-pattern"]).remember();
    folder.write(written);
    const results = JSON.parse(folder.run("--since", "HEAD", "--format", "json", "--compiler", compiler).stdout);
    const faults = Object.entries({ ...before, ...written }).flatMap(([file, text]) => {
      const { messages = [] } = results.find(({ filePath }) => filePath === folder.path(file)) ?? {};
      const reports = messages.map(({ line, message, severity }) => ({
        line,
        message: message + (severity === 1 ? " (warning)" : ""),
      }));
      return faultsIn(text, reports).map((fault) => `${file}: ${fault}`);
    });
    expect(faults).toEqual([]);
  });
});
