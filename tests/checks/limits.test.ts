import { expect, test } from "vitest";
import { booleanColumns, deepNesting, longSwitch } from "../../bench/inputs.js";
import { SHAPES } from "../../bench/shapes.js";
import { Folder } from "../support/folder.ts";
import { Project } from "../support/project.ts";

const project = new Project();
const range = (count) => Array.from({ length: count }, (_, index) => index);
const messagesFor = (text) => project.lint(text, { preset: "strict" }).map(({ message }) => message);
const IMPORT = 'import { match, P } from "ts-pattern";';

test.each([
  ["a switch of 2,000 cases", longSwitch(2000), /and 1997 more; Missing: "k2000"$/],
  ["40 levels of nesting", deepNesting(40), /Missing: "more" with .*….* with "more"$/],
  ["a tuple of 30 booleans", booleanColumns(30), /Missing: \[(?:false, )+…(?:, false)+\]$/],
])("%s has its one gap found", (_, text, message) => {
  expect(messagesFor(text)).toEqual([expect.stringMatching(message)]);
});

const SMALL = Object.entries(SHAPES).map(([name, { usual, code, source }]) => [
  name,
  source(Math.min(3 * usual, 40)),
  code,
]);

test.each(SMALL)("%s: the verdict is reached within the budget", (_, text, code) => {
  const { diagnostics, unchecked } = project.check(text);
  const codes = [...new Set(diagnostics.map((each) => each.code))];
  expect([unchecked, diagnostics.filter(({ messageId }) => messageId === "tooComplex")]).toEqual([[], []]);
  expect(code ? codes.filter((each) => each === code) : codes).toEqual(code ? [code] : []);
});

test("a check of the grandparent in a real syntax tree leaves the node's own cases", () => {
  const text = `import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/types";
    export function weight(node: TSESTree.Node) {
      if (node.parent?.parent?.type === T.CallExpression) return 0;
      switch (node.type) { case T.Identifier: return 1; }
    }`;
  expect(messagesFor(text)).toEqual([expect.stringMatching(/Missing: .*ArrayExpression.* and \d+ more$/)]);
});

test("a walk that overflows the stack leaves no half of itself to be believed", () => {
  const text = `import type { Result } from "oxide.ts";
    export function deep(r: Result<1, 2>, chain: any) {
      chain${".next()".repeat(2500)};
      if (r.isErr()) return;
      r.unwrap();
      r.expect("checked");
    }`;
  const { status, stdout } = new Folder({ "deep.ts": text }, ["@typescript/native", "oxide.ts"]).run();
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/^No problems.*\n\d+ places went unchecked because the code is nested too deeply \(deep.ts:/),
  ]);
});

test("each way out of deeply nested finally blocks keeps what it knew", () => {
  const within = (code) => `${"try {} finally { ".repeat(3)}${code}${" }".repeat(3)}`;
  const text = `import type { Result } from "oxide.ts";
    declare function load(): Result<1, 2>;
    export function kept(r: Result<1, 2>) { ${within("try { if (r.isErr()) return; } finally { void 0; } r.unwrap();")} }
    export function written(r: Result<1, 2>) { ${within("try { r = load(); if (r.isErr()) return; } finally { void 0; } r.unwrap();")} }
    export function learnt(r: Result<1, 2>) { ${within("try { r = load(); void load(); } finally { if (r.isErr()) throw 0; } r.unwrap();")} }
    export function lost(r: Result<1, 2>) { ${within("try { if (r.isErr()) return; } finally { r = load(); } r.unwrap();")} }`;
  expect(project.lint(text).map(({ line }) => line)).toEqual([6]);
});

test("a check holds however many statements follow it", () => {
  const filler = range(3000).map((n) => `if (Math.random() > ${n}) void ${n};`);
  const text = `import type { Result } from "oxide.ts";
    export function long(a: Result<1, 2>, b: Result<1, 2>) { if (a.isErr()) return; ${filler.join("\n")} a.unwrap(); b.unwrap(); }`;
  expect(messagesFor(text)).toEqual([expect.stringMatching(/^EXHAUSTION003/)]);
});

test("helpers that each call the one before twice are not written out", () => {
  const helpers = range(60).map((n) => `const is${n + 1} = (s: 1 | 2): boolean => is${n}(s) || !is${n}(s);`);
  const text = `const is0 = (s: 1 | 2): boolean => s === 1; ${helpers.join("\n")}
    export function pick(s: 1 | 2) { if (is60(s)) {} else if (is59(s)) {} switch (s) { case 1: } }`;
  expect(messagesFor(text)).toEqual([expect.stringMatching(/Missing: 2$/)]);
});

// Much longer ones overflow the parser's own stack.
const DIGITS = `declare const n: ${range(301).join(" | ")};`;
test.each([
  [
    "a chain",
    `${IMPORT} ${DIGITS} match(n)${range(300)
      .map((n) => `.with(${n}, () => 0)`)
      .join("")}.run();`,
  ],
  [
    "a ladder",
    `${DIGITS} ${range(300)
      .map((n) => `if (n === ${n}) {}`)
      .join(" else ")}`,
  ],
  [
    "a condition",
    `${DIGITS} switch (true) { case ${range(300)
      .map((n) => `n === ${n}`)
      .join(" || ")}: }`,
  ],
])("%s of 300 does not overflow the stack", (_, text) => {
  expect(messagesFor(text)).toEqual([expect.stringMatching(/Missing: 300$/)]);
});

test("millions of missing combinations are counted, not listed", () => {
  const text = `${IMPORT} declare const d: ${range(10).join(" | ")};
    match([${range(7).fill("d")}]).with([${range(7).fill(0)}], () => 0).run();`;
  expect(messagesFor(text)).toEqual([expect.stringMatching(/Missing: \[0, 0, 0, 0, 0, 0, 1\], .* and \d+ more$/)]);
});

test("past the work limit, a match gets one report that says what to do", () => {
  // No hole holds two of nine pigeons, and every pigeon has one of eight holes: hard for any search to refute.
  const pigeons = range(9);
  const holes = range(8);
  const arm = (fields) => `.with({ ${fields.join(", ")} }, () => 0)`;
  const homeless = pigeons.map((pigeon) => arm(holes.map((hole) => `p${pigeon}h${hole}: false`)));
  const shared = holes.flatMap((hole) =>
    pigeons.flatMap((first) =>
      pigeons.slice(0, first).map((second) => arm([`p${first}h${hole}: true`, `p${second}h${hole}: true`])),
    ),
  );
  const fields = pigeons.flatMap((pigeon) => holes.map((hole) => `p${pigeon}h${hole}: boolean`));
  const text = `${IMPORT} declare const loft: { ${fields} }; export const n = match(loft)${[...homeless, ...shared].join("")}.run();`;
  expect(messagesFor(text)).toEqual([
    expect.stringMatching(/^EXHAUSTION001: Match on loft is too complex to check; split it/),
  ]);
});
