import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { expect, test } from "vitest";
import { COMMAND, Folder, GAP, SIZE } from "../support/folder.ts";

const NAME = "exhaustion-baseline.json";
const sample = (version) =>
  fs.readFileSync(new URL(`../fixtures/baselines/version-${version}.json`, import.meta.url), "utf8");
const VERSION_1 = sample(1);
const VERSION_2 = sample(2);
const SAVE = `declare function save(id: number): { ok: true } | { ok: false; error: string };
export class Store { flush() { save(1); save(2); } }
`;
const FILES = { "size.ts": SIZE, "pick.ts": GAP, "save.ts": SAVE };
const GROWN = { "size.ts": SIZE.replace(";", ' | "xl";') };

test("recording writes version 2, and every host is then clean", () => {
  const folder = new Folder(FILES);
  expect(folder.run("baseline").status).toBe(0);
  expect(folder.read(NAME)).toBe(VERSION_2);
  expect([folder.command(), folder.eslint(), folder.oxlint()]).toEqual([[], [], []]);
  expect(folder.run().stdout).toContain("The baseline has 3 accepted and 0 stale.");
});

test.each([1, 2])("under version %i, a new variant and a new fault are reported alone, in every host", (version) => {
  const folder = new Folder({
    ...FILES,
    ...GROWN,
    "save.ts": SAVE.replace("save(2);", "save(2); save(3);"),
    [NAME]: sample(version),
  });
  const reports = folder.command();
  expect(reports).toEqual([
    expect.stringMatching(/^pick.ts.*; Missing: "xl"$/),
    expect.stringMatching(/^save.ts.*EXHAUSTION005/),
  ]);
  expect([folder.eslint(), folder.oxlint()]).toEqual([reports, reports]);
});

test.each([1, 2])(
  "version %i goes on accepting every kind of case that it recorded, whatever messages now call those",
  (version) => {
    const frozen = (name) => fs.readFileSync(new URL(`../fixtures/baselines/kinds/${name}`, import.meta.url), "utf8");
    const files = { "kinds.ts": frozen("kinds.ts"), [NAME]: frozen(`version-${version}.json`) };
    const folder = new Folder(files, ["typescript", "@typescript/native", "neverthrow", "ts-pattern"]);
    expect(folder.run("--preset", "strict").stdout).toBe(
      "No problems in 1 file.\nThe baseline has 20 accepted and 0 stale.\n",
    );
  },
);

test("recording again keeps the entries of a file whose types did not resolve", () => {
  const folder = new Folder({ ...FILES, [NAME]: VERSION_2 });
  folder.write({ "size.ts": null });
  expect(folder.run("baseline").stdout).toContain("Files with places that went unchecked keep their entries.");
  expect(folder.read(NAME)).toBe(VERSION_2);
});

test("each of several matches on one value is told of the new case alone", () => {
  const body = `switch (size) { case "s": } switch (size) { case "m": } switch (size) { case "s": case "m": case "l": }
    switch (size) { case "l": break; default: } if (size === "s") {} else if (size === "m") {} else {}`;
  const folder = new Folder({ ...FILES, "pick.ts": GAP.replace(/switch.*/, body) });
  folder.run("baseline", "--preset", "all");
  folder.write(GROWN);
  expect(folder.command("--preset", "all").map((report) => report.replace(/.*; /, ""))).toEqual([
    ...Array(3).fill('Missing: "xl"'),
    ...Array(2).fill('Hidden: "xl"'),
  ]);
});

test("moving and reformatting code, a BOM and CRLF bring nothing back", () => {
  const moved = (text) =>
    `\n\n// moved\n${text.replaceAll('"', "'").replace(/\((size|\d)\)/g, "(\n  ($1) /* why */\n)")}`;
  const folder = new Folder({
    ...FILES,
    "pick.ts": moved(GAP),
    "save.ts": moved(SAVE),
    [NAME]: `\uFEFF${VERSION_1.replaceAll("\n", "\r\n")}`,
  });
  expect(folder.command()).toEqual([]);
});

test("pruning drops what has been fixed and never adds", () => {
  const folder = new Folder({
    ...FILES,
    ...GROWN,
    "pick.ts": GAP.replace('"s":', '"s": case "m":'),
    [NAME]: VERSION_1,
  });
  fs.rmSync(folder.path("save.ts"));
  expect(folder.run().stdout).toContain("3 stale");
  folder.run("baseline", "--prune");
  expect(JSON.parse(folder.read(NAME)).files).toEqual({
    "pick.ts": [{ in: "pick", on: "size", code: "001", omits: ['"l"'] }],
  });
});

test("recording some paths, or a file with a syntax error, keeps the other entries", () => {
  const folder = new Folder({ ...FILES, [NAME]: VERSION_1 });
  folder.run("baseline", "pick.ts");
  folder.write({ "save.ts": `${SAVE} {{` });
  folder.run("baseline");
  expect(folder.read(NAME)).toBe(VERSION_2);
});

test("the setting names another file, or none", () => {
  const withSetting = (baseline) => ({
    "package.json": JSON.stringify({ exhaustion: { settings: { exhaustion: { baseline } } } }),
  });
  expect(new Folder({ ...FILES, ...withSetting("accepted.json"), "accepted.json": VERSION_1 }).command()).toEqual([]);
  expect(new Folder({ ...FILES, ...withSetting(false), [NAME]: VERSION_1 }).command()).toHaveLength(3);
});

test.each([
  ["{ nonsense", /is not valid JSON/],
  [VERSION_1.replace('    "save.ts"', '<<<<<<< HEAD\n    "save.ts"'), /merge-conflict markers/],
  [VERSION_1.replace('"version": 1', '"version": 3'), /has version 3/],
  [VERSION_2.replace('"omits":[', '"omits":[{".":1},'), /malformed entry for "pick.ts"/],
  [VERSION_1.replace('"count":2', '"count":"two"'), /malformed entry for "save.ts"/],
])("a bad baseline stops the run and is left as it is, case %#", (text, sentence) => {
  const folder = new Folder({ ...FILES, [NAME]: text });
  for (const args of [[], ["baseline"], ["baseline", "--prune"]]) {
    const { status, stderr } = folder.run(...args);
    expect([status, stderr.includes(folder.path(NAME)), sentence.test(stderr)], stderr).toEqual([2, true, true]);
  }
  expect(folder.read(NAME)).toBe(text);
});

test("runs that record at the same time keep each other's entries", async () => {
  const names = ["a", "b", "c", "d"].map((name) => `${name}.ts`);
  const folder = new Folder({ "size.ts": SIZE, ...Object.fromEntries(names.map((name) => [name, GAP])) });
  const record = (name) => once(spawn(process.execPath, [COMMAND, "baseline", name], { cwd: folder.root }), "close");
  expect((await Promise.all(names.map(record))).map(([status]) => status)).toEqual([0, 0, 0, 0]);
  expect(Object.keys(JSON.parse(folder.read(NAME)).files)).toEqual(names);
});

test("a lock that a killed run left behind is taken over", () => {
  const folder = new Folder({ ...FILES, [`${NAME}.lock/1`]: "{" });
  fs.utimesSync(folder.path(`${NAME}.lock`), 0, 0);
  folder.run("baseline");
  expect([folder.read(NAME), fs.existsSync(folder.path(`${NAME}.lock`))]).toEqual([VERSION_2, false]);
});

test.each([true, false])("a baseline that is a link stays one; that its file exists is %s", (exists) => {
  const folder = new Folder({ ...FILES, ...(exists && { "kept/real.json": '{ "version": 1, "files": {} }' }) });
  fs.symlinkSync("kept/real.json", folder.path(NAME));
  if (exists) fs.chmodSync(folder.path("kept/real.json"), 0o664);
  folder.run("baseline");
  expect([fs.readlinkSync(folder.path(NAME)), folder.read("kept/real.json")]).toEqual(["kept/real.json", VERSION_2]);
  if (exists) expect(fs.statSync(folder.path(NAME)).mode & 0o777).toBe(0o664);
});

test("version 1 knows a nested case by another name than its message has, and pruning turns that into its traits", () => {
  const text = `type Reply = { id: string; value: { case: "done" } | { case: "failed" } };
    export function read(packet: { case: "ask" } | { case: "reply"; value: Reply }) {
      switch (packet.case) { case "ask": break; case "reply": switch (packet.value.value.case) { case "done": } }
    }
    export const all = (packet: Parameters<typeof read>[0]) =>
      match(packet).with({ case: "ask" }, { value: { value: { case: "done" } } }, () => 0).run();
    import { match } from "ts-pattern";`;
  const folder = new Folder({ "read.ts": text }, ["@typescript/native", "ts-pattern"]);
  expect(folder.command().map((report) => report.split("Missing: ")[1])).toEqual(
    Array(2).fill('"reply" with "failed"'),
  );
  const entries = [
    { in: "all", on: "packet", code: "001", cases: ['"reply" with { value: { value: { case: "failed" } } }'] },
    { in: "read", on: "packet.value.value.case", code: "001", cases: ['"failed"'] },
  ];
  folder.write({ [NAME]: JSON.stringify({ version: 1, files: { "read.ts": entries } }) });
  expect(folder.command()).toEqual([]);
  folder.run("baseline", "--prune");
  expect(JSON.parse(folder.read(NAME)).files["read.ts"].flatMap(({ omits }) => omits)).toEqual([
    { ".": ['"reply"'], ".value.value": ['"failed"'] },
    '"failed"',
  ]);
  expect(folder.command()).toEqual([]);
});

test("variants of one generic interface were one name in version 1, and are told apart once it is pruned", () => {
  const text = (more) => `interface Msg<K> { type: K }
    export function f(a: Msg<"add"> | Msg<"edit"> | Msg<"noop">${more}) { switch (a.type) { case "add": } }`;
  const entries = [{ in: "f", on: "a.type", code: "001", cases: ["Msg"] }];
  const folder = new Folder({ "a.ts": text(""), [NAME]: JSON.stringify({ version: 1, files: { "a.ts": entries } }) });
  expect(folder.command()).toEqual([]);
  folder.run("baseline", "--prune");
  folder.write({ "a.ts": text(' | Msg<"drop">') });
  expect(folder.command()).toEqual([expect.stringMatching(/Missing: Msg<"drop">$/)]);
});

test("the entry of a file that is gone is spent once, on the same copy in every host and for any paths", () => {
  const whole = GAP.replace('"s":', '"s": case "m": case "l":');
  const folder = new Folder({ "size.ts": SIZE, "pick.ts": GAP, "a.ts": whole });
  folder.run("baseline");
  fs.rmSync(folder.path("pick.ts"));
  folder.write({
    "b.ts": GAP,
    "c.ts": GAP,
    "caller.ts": 'import { pick } from "./b.js";\nconst size = "s";\npick(size);',
  });
  const reports = folder.command();
  expect(reports).toEqual([expect.stringMatching(/^c\.ts/)]);
  expect([folder.eslint(), folder.oxlint(), folder.command("c.ts"), folder.command("b.ts")]).toEqual([
    reports,
    reports,
    reports,
    [],
  ]);
});

test("after a folder is renamed, each of many functions of one name keeps its own entry", () => {
  const textOf = (index) => `export function handler(x: 0 | ${index + 1}) { switch (x) { case 0: } }`;
  const folder = new Folder(
    Object.fromEntries(Array.from({ length: 60 }, (_, index) => [`old/${index}/route.ts`, textOf(index)])),
  );
  folder.run("baseline");
  fs.renameSync(folder.path("old"), folder.path("new"));
  expect([folder.command(), folder.run("--fail-on-stale").status]).toEqual([[], 0]);
});

test("an entry follows a callee that is renamed, and no other call", () => {
  const declared = (name) => `export declare function ${name}(): { ok: true } | { ok: false; error: string };`;
  const calling = (name, from) => `import { ${name} } from "./${from}.js";\nexport function post() { ${name}(); }`;
  const folder = new Folder({
    "drafts.ts": declared("save"),
    "pay.ts": declared("charge"),
    "post.ts": calling("save", "drafts"),
  });
  folder.run("baseline");
  folder.write({ "post.ts": calling("charge", "pay") });
  expect(folder.command()).toHaveLength(1);
  folder.write({
    "post.ts": `${calling("save", "drafts").replace("{ save();", "{ return save();")}\nexport function other() { save(); }`,
  });
  expect(folder.command()).toHaveLength(1);
  folder.write({ "drafts.ts": declared("store"), "post.ts": calling("store", "drafts") });
  expect(folder.command()).toEqual([]);
});

test.each([[[]], [["--prune"]]])("with %j, a path or a sparse checkout costs no entry outside it", (flags) => {
  const gap = GAP.replace("./", "../");
  const folder = new Folder({
    ".gitignore": "node_modules",
    "size.ts": SIZE,
    "ui/a.ts": gap,
    "api/b.ts": gap.replace("pick", "take"),
    "web/c.ts": "export {};",
  });
  folder.run("baseline");
  folder.commit();
  const recorded = () => Object.keys(JSON.parse(folder.read(NAME)).files);
  folder.git("sparse-checkout", "set", "ui", "web");
  fs.rmSync(folder.path("ui/a.ts"));
  folder.run("baseline", ...flags, "web");
  folder.run("baseline", ...flags, "web/*.ts");
  expect(recorded()).toEqual(["api/b.ts", "ui/a.ts"]);
  folder.run("baseline", ...flags);
  expect([recorded(), folder.run("--fail-on-stale").status]).toEqual([["api/b.ts"], 0]);
});

test("a match that omits more cases than can be listed is accepted, and counted as unchecked", () => {
  const text = `import { match } from "ts-pattern";
    declare const d: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
    export const n = match([d, d, d, d]).with([0, 0, 0, 0], [1, 1, 1, 1], () => 0).run();
    type Big = \`\${0 | 1 | 2 | 3 | 4 | 5}\${typeof d}\${typeof d}\${typeof d}\`;
    export function f(big: Big) { switch (big) { case "0000": } }`;
  const folder = new Folder({ "a.ts": text }, ["@typescript/native", "ts-pattern"]);
  folder.run("baseline");
  expect(folder.run()).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/1 match went unchecked because too many cases.*a\.ts:5/),
  });
});

test("a case behind a key that is a symbol stays accepted, whatever number the compiler gives that", () => {
  const code = `import { match } from "ts-pattern";
    declare const brand: unique symbol;
    export const f = (value: { [brand]: "a" | "b" }) => match(value).with({ [brand]: "a" }, () => 1).run();`;
  const folder = new Folder({ "a.ts": code }, ["typescript", "ts-pattern"]);
  folder.run("baseline");
  const text = folder.read("exhaustion-baseline.json");
  expect(text).toContain(".[brand]");
  for (const key of ["[brand]", "__@brand@77"]) {
    folder.write({ "exhaustion-baseline.json": text.replace("[brand]", key) });
    expect(folder.command("--compiler", "classic")).toEqual([]);
  }
});
