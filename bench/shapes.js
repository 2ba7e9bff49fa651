// Code that grows in one direction. Each shape has a usual size, and the code of the report that it deserves at any size.
import { booleanColumns, deepNesting, longSwitch, manySwitches, oneLongFunction } from "./inputs.js";

const each = (count, write, between = "\n") => Array.from({ length: count }, (_, at) => write(at)).join(between);
const nested = (count, open, core, close = () => "}") =>
  `${each(count, open)}\n${core}\n${each(count, (at) => close(count - 1 - at))}`;
const words = (count) => each(count, (at) => `"w${at}"`, " | ");

const HEAD = `import { match, P } from "ts-pattern";
type Outcome = { ok: true; value: number; unwrap(): number } | { ok: false; error: string; unwrap(): number };
type Mode = "x" | "y" | "z";
declare function use(value?: unknown): void;
declare function coin(): boolean;
declare function attempt(): Outcome;
declare function absurd(value: never): never;
`;
const flags = (count) => each(count, (at) => `on${at}: boolean; mode${at}: Mode;`, " ");
const form = (count) => `type Form = { kind: "open"; ${flags(count)} } | { kind: "shut" };`;
const tree = (count, fields) =>
  `${each(count, (at) => `interface Node${at} { kind: "w${at}"; ${fields(at)} }`)}
type Tree = ${each(count, (at) => `Node${at}`, " | ")};`;
const pair = (at) => `form.on${at} && form.mode${at} === "x"`;

const shape = (usual, code, write) => ({ usual, code, source: (size) => HEAD + write(size) });
const onForm = (usual, code, body) =>
  shape(usual, code, (size) => `${form(size)}\nexport function f(form: Form) {\n${body(size)}\n}`);
const onResult = (usual, body) =>
  shape(usual, "003", (size) => `export function f() {\nlet r = attempt();\n${body(size)}\nreturn r.unwrap();\n}`);
const onFlags = (usual, code, end) =>
  shape(
    usual,
    code,
    (size) => `export const f = (form: { last: boolean; ${flags(size)} }) => match(form)
${each(size, (at) => `.with({ on${at}: true, mode${at}: "x" }, () => ${at})`)}\n${end};`,
  );

const REST = ".with({ last: true }, () => 0).with({ last: false }, () => 0)";

export const SHAPES = {
  "cases in a switch": { usual: 200, code: "001", source: longSwitch },
  "switches in a file": { usual: 100, code: "001", source: manySwitches },
  "switches in one function": { usual: 100, code: "001", source: oneLongFunction },
  "levels of nested switches": { usual: 4, code: "001", source: deepNesting },
  "booleans in a tuple": { usual: 3, code: "001", source: booleanColumns },

  "flags of a class behind guards": shape(
    4,
    "001",
    (size) => `declare class Track<K extends Mode = Mode> { kind: K; source: Mode; ${flags(size)} }
declare class Audio extends Track<"x"> { volume: number }
interface Raw { id: string }
declare function isAudio(track: Track | Raw): track is Audio;
declare function isTrack(track: Track | Raw): track is Track;
export function f(track: Track | Raw) {
  if (isAudio(track)) use();
  if (isTrack(track)) switch (track.source) { case "x": case "y": use(); }
}`,
  ),
  "members of a tree behind a check of the grandparent": shape(
    15,
    "001",
    (size) => `${tree(size, () => "up?: Tree")}
export function f(tree: Tree) { if (tree.up?.up?.kind === "w0") return; switch (tree.kind) { case "w1": use(); } }`,
  ),
  "links of an optional chain": shape(
    3,
    "001",
    (size) => `${tree(3, () => "up?: Tree")}
export function f(tree: Tree) { if (tree${".up?".repeat(size)}.kind === "w0") use(); switch (tree.kind) { case "w1": use(); } }`,
  ),
  "ways down a tree in a loop": shape(
    6,
    "001",
    (size) => `${tree(size + 2, (at) => `down${at}: Tree`)}
export function f(tree: Tree) {
  while (true) { ${each(size, (at) => `if (tree.kind === "w${at}") tree = tree.down${at}; else`)} break; }
  switch (tree.kind) { case "w${size}": use(); }
}`,
  ),
  "clauses that each switch on a child": shape(
    20,
    "001",
    (size) => `${tree(size, () => "mode: Mode; child: Tree")}
export function f(tree: Tree) { switch (tree.kind) {
${each(size, (at) => `case "w${at}": switch (tree.child.mode) { case "x": case "y": use(); } break;`)}
} }`,
  ),
  "early returns on a tree": shape(
    30,
    "001",
    (size) => `${tree(size + 2, () => "")}
export function f(tree: Tree) {
${each(size, (at) => `if (tree.kind === "w${at}") return;\nuse();`)}
switch (tree.kind) { case "w${size}": use(); } }`,
  ),
  "type guards in a chain": shape(
    15,
    "001",
    (size) => `${tree(size + 1, (at) => `own${at}: number`)}
${each(size, (at) => `declare function is${at}(tree: Tree): tree is Node${at};`)}
export function f(tree: Tree) { ${each(size, (at) => `if (is${at}(tree)) use();`, " else ")} }`,
  ),
  "classes in a chain": shape(
    15,
    "001",
    (size) => `${each(size + 1, (at) => `class C${at} { own${at} = ${at}; }`)}
export function f(value: ${each(size + 1, (at) => `C${at}`, " | ")}) {
${each(size, (at) => `if (value instanceof C${at}) use();`, " else ")} }`,
  ),
  "labels that fall through": shape(
    50,
    "001",
    (size) => `export function f(word: ${words(size + 1)}, mode: Mode) {
switch (word) { ${each(size, (at) => `case "w${at}": use();`)} switch (mode) { case "x": use(); } } }`,
  ),
  "words in one condition": shape(
    30,
    "001",
    (size) => `export function f(word: ${words(size + 2)}) {
if (${each(size, (at) => `word === "w${at}"`, " || ")}) return;
switch (word) { case "w${size}": use(); } }`,
  ),
  "writes under conditions": shape(
    30,
    "001",
    (size) => `export function f(word: ${words(size)}) {
${each(size, (at) => `if (coin()) word = "w${at}";`)}
switch (word) { case "w0": use(); } }`,
  ),
  "states of a machine": shape(
    15,
    "001",
    (size) => `export function f(start: ${words(size + 1)}) { let state = start;
while (coin()) switch (state) { ${each(size, (at) => `case "w${at}": state = "w${at + 1}"; break;`)} } }`,
  ),
  "pairs in a state table": shape(
    10,
    "001",
    (size) => `export const f = (state: ${words(size)}, event: ${words(size)}) => match([state, event])
${each(size, (at) => `.with(["w${at}", "w${at}"], () => ${at})`)}.run();`,
  ),
  "lookups in a table": shape(
    30,
    "001",
    (size) => `type Word = ${words(3)};\nconst TABLE: Partial<Record<Word, number>> = { w0: 0, w1: 1 };
export function f(word: Word) { ${each(size, () => "use(TABLE[word]);")} }`,
  ),

  "arms on two flags each": onFlags(8, "001", ".run()"),
  "such arms, and then all the rest": onFlags(8, undefined, `${REST}.run()`),
  "such arms, and then a dead one": onFlags(8, "004", `${REST}.with({ on0: false }, () => 0).run()`),
  "such arms, and then a catch-all": onFlags(8, "002", ".otherwise(() => 0)"),
  "fields of one pattern": shape(
    6,
    "001",
    (size) => `export const f = (form: { ${flags(size)} }) =>
match(form).with({ ${each(size, (at) => `mode${at}: P.union("x", "y")`, ", ")} }, () => 0).run();`,
  ),
  "fields of one condition": onForm(
    6,
    "001",
    (
      size,
    ) => `if (form.kind === "open" && ${each(size, (at) => `(form.mode${at} === "x" || form.mode${at} === "y")`, " && ")}) use();
else if (form.kind === "open") use();
else absurd(form);`,
  ),
  "branches on two flags each": onForm(
    8,
    "001",
    (size) => `${each(size, (at) => `if (form.kind === "open" && ${pair(at)}) use();`, " else ")}
else if (form.kind === "shut") use();
else absurd(form);`,
  ),
  "pairs of flags in one condition": onForm(
    4,
    "001",
    (size) => `if (form.kind === "open" && (${each(size, (at) => `(${pair(at)})`, " || ")})) {
  switch (form.mode0) { case "x": use(); }
} else if (form.kind === "open") use();
else if (form.kind === "shut") use();`,
  ),
  "choices of flags in one condition": onForm(
    4,
    "001",
    (
      size,
    ) => `if (form.kind === "open" && ${each(size, (at) => `(form.on${at} || form.mode${at} === "x")`, " && ")}) use();
else if (form.kind === "open") use();
else absurd(form);`,
  ),
  "early returns on two flags each": onForm(
    8,
    "001",
    (size) => `if (form.kind !== "open") return;
${each(size, (at) => `if (${pair(at)}) return;`)}
switch (form.mode0) { case "x": use(); }`,
  ),
  "branches that meet again": onForm(
    8,
    "001",
    (size) => `${each(size, (at) => `if (form.kind === "open" && ${pair(at)}) use();`)}
switch (form.kind) { case "open": use(); }`,
  ),
  "switches on the fields of one variant": onForm(
    10,
    "001",
    (size) => `if (form.kind !== "open") return;
${each(size, (at) => `switch (form.mode${at}) { case "x": use(); break; case "y": use(); }`)}`,
  ),

  "nested finally blocks": onResult(2, (size) =>
    nested(size, () => "try { if (coin()) return 0; } finally {", "use();"),
  ),
  "nested catch blocks": onResult(4, (size) => nested(size, () => "try { r = attempt(); } catch {", "use();")),
  "nested try blocks": onResult(4, (size) =>
    nested(
      size,
      () => "try {",
      "r = attempt();",
      () => "} finally { use(); }",
    ),
  ),
  "nested loops": onResult(4, (size) => nested(size, () => "while (coin()) { if (r.ok) r = attempt();", "use();")),
  "nested callbacks": onResult(4, (size) =>
    nested(
      size,
      () => "[1].forEach(() => {",
      "if (r.ok) use();",
      () => "});",
    ),
  ),
  "nested conditions": onResult(10, (size) => nested(size, () => "if (r.ok || coin()) {", "use();")),
  "retries in a row": onResult(30, (size) => each(size, () => "if (!r.ok && coin()) r = attempt();")),
  "calls in a try block": onResult(30, (size) => `try { ${each(size, () => "r = attempt();")} } catch { use(); }`),
  "guarded unwraps": onResult(100, (size) =>
    each(size, (at) => `const r${at} = attempt(); if (!r${at}.ok) return 0; use(r${at}.unwrap());`),
  ),
  "guarded unwraps of one variable": onResult(
    30,
    (size) => `${each(size, () => "r = attempt(); if (r.ok) use(r.unwrap());")}`,
  ),
  "named conditions": onResult(
    3,
    (size) => `const is0 = r.ok;
${each(size, (at) => `const is${at + 1} = ${each(2, () => `!is${at}`, " || ")};`)}
if (is${size}) use();`,
  ),
  "flags that are set from flags": onResult(
    3,
    (size) => `let failed = false;
${each(size, () => "if (coin()) failed = !failed && r.ok; if (failed) use();")}`,
  ),
  "dropped Results": shape(100, "005", (size) => `export function f() { ${each(size, () => "attempt();")} }`),
};
