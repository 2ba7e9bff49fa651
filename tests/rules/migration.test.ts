// Holds the migration page's table against the real switch-exhaustiveness-check.
import tseslint from "typescript-eslint";
import { expect, test } from "vitest";
import { Project } from "../support/project.ts";

const project = new Project();
const PEER = "@typescript-eslint/switch-exhaustiveness-check";
const PRELUDE = `
  declare const size: "s" | "m", text: string | undefined, mixed: string | number, anything: unknown, level: Level;
  declare function assertNever(value: never): never;
  enum Level { Low }`;

function verdictsOn(code, options = {}) {
  const extra = [{ plugins: { "@typescript-eslint": tseslint.plugin }, rules: { [PEER]: ["error", options] } }];
  const reports = project.lint(`${PRELUDE}\n${code}\nexport {};`, { extra });
  const own = reports.filter(({ ruleId }) => ruleId !== PEER).map(({ message }) => message.slice(10, 13));
  return { there: reports.some(({ ruleId }) => ruleId === PEER), here: own.join() };
}

const LENIENT = { considerDefaultExhaustiveForUnions: true };

test.each([
  ['switch (size) { case "s": default: }', {}, true, "002"],
  ['switch (size) { case "s": default: }', LENIENT, false, "002"],
  ['switch (size) { case "s": break; default: assertNever(size as never); }', LENIENT, false, "001"],
  ['switch (typeof mixed) { case "string": case "number": }', {}, true, ""],
  ['switch (typeof anything) { case "string": }', {}, true, ""],
  ['switch (text) { case "a": }', {}, true, ""],
  ["switch (level) { case 0: }", {}, true, ""],
  ['switch (size) { case "s": break;\n// no default\n}', LENIENT, false, "001"],
  ['switch (true) { case size === "s": }', {}, true, "001"],
  ['switch (true) { case size === "s": case size === "m": }', {}, true, ""],
  ['switch (`${size}!`) { case "s!": }', {}, false, "001"],
])("%s with %o", (code, options, there, here) => {
  expect(verdictsOn(code, options)).toEqual({ there, here });
});

// The README's table. The last two columns are whether `tsc` and the peer rule report the code.
test.each([
  ['switch (size) { case "s": }', false, true],
  ['(): number => { switch (size) { case "s": return 1; } };', true, true],
  ['switch (size) { case "s": break; default: }', false, true],
  ['import { match } from "ts-pattern"; match(size).with("s", () => 1).run();', false, false],
  ["declare const n: 1 | 2 | 3; if (n === 1) {} else if (n === 2) {}", false, false],
  ["declare const n: 1 | 2 | 3; if (n === 1) {} else if (n === 2) {} else assertNever(n);", true, false],
  ["const TABLE: Record<string, number> = { s: 1 }; void TABLE[size];", false, false],
  ['import type { Result } from "neverthrow"; declare function f(): Result<1, 2>; f();', false, false],
  ['import type { Result } from "neverthrow"; declare function f(): Result<1, 2>; f()._unsafeUnwrap();', false, false],
])("%s is reported under the preset all", (code, byCompiler, byPeer) => {
  const text = `${PRELUDE}\n${code}\nexport {};`;
  const ours = project.lint(text, { preset: "all" }).length;
  expect([project.compile(text).length > 0, verdictsOn(code).there, ours]).toEqual([byCompiler, byPeer, 1]);
});
