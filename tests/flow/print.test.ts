// FLOW=path/to/file.ts:12 npm run test:one -- flow/print   prints the function that starts on that line.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { useNumbering } from "../../src/compiler/syntax.ts";
import { FileFlow, printFlow } from "../../src/flow/index.ts";
import { isFunction } from "../../src/syntax/functions.ts";
import { descendantsOf } from "../../src/syntax/nodes.ts";
import { parseSettings } from "../../src/types/settings.ts";
import { Spaces } from "../../src/types/spaces.ts";
import { Project } from "../support/project.ts";

function printed(text, line, main) {
  const { file, checker } = new Project({ main }).parsed(text);
  useNumbering(checker.numbering);
  const startsThere = (node) =>
    isFunction(node) && file.getLineAndCharacterOfPosition(node.getStart()).line + 1 === line;
  return printFlow(
    descendantsOf(file).find(startsThere) ?? file,
    new FileFlow(file, new Spaces(checker, parseSettings())),
  );
}

test.runIf(process.env.FLOW)("the function that FLOW names", () => {
  const [, name, line] = /^(.*?)(?::(\d+))?$/.exec(process.env.FLOW);
  const text = printed(fs.readFileSync(name, "utf8"), Number(line), path.resolve(name));
  console.log(text);
  expect(text).toContain("<- start");
});

test("a join has both ways of a check, and a path that contradicts a fact is not reached", () => {
  const text = `export function f(mode: "a" | "b", log: (text: string) => void) {
    if (mode === "a")
      if (mode !== "a")
        throw mode;
    return mode;
  }`;
  expect(printed(text, 1)).toMatchInlineSnapshot(`
    "2: if (mode === "a") | n0 | mode = v0: none
    3: if (mode !== "a") | n0 | mode = v0: f0
    4: throw mode; | n2 | mode = v0: f1
    5: return mode; | n3 | mode = v0: f2
    f0: it is "a"
    f1: it is not "a", after f0
    f2: f3 at n1 or f4 at n0
    f3: it is "a", after f0
    f4: it is not "a"
    n0 <- start
    n1 <- n0
    n2 <- n0 (not reached)
    n3 <- n1, n0"
  `);
});
