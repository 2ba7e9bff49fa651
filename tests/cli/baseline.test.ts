import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { expect, test } from "vitest";
import { COMMAND, Folder, GAP, SIZE } from "../support/folder.ts";

const NAME = "exhaustion-baseline.json";
const VERSION_1 = fs.readFileSync(new URL("../fixtures/baselines/version-1.json", import.meta.url), "utf8");
const SAVE = `declare function save(id: number): { ok: true } | { ok: false; error: string };
export class Store { flush() { save(1); save(2); } }
`;
const FILES = { "size.ts": SIZE, "pick.ts": GAP, "save.ts": SAVE };
const GROWN = { "size.ts": SIZE.replace(";", ' | "xl";') };

test("recording writes version 1, and every host is then clean", () => {
  const folder = new Folder(FILES);
  expect(folder.run("baseline").status).toBe(0);
  expect(folder.read(NAME)).toBe(VERSION_1);
  expect([folder.command(), folder.eslint(), folder.oxlint()]).toEqual([[], [], []]);
  expect(folder.run().stdout).toContain("The baseline has 3 accepted and 0 stale.");
});

test("a new variant and a new fault are reported alone, in every host", () => {
  const folder = new Folder({
    ...FILES,
    ...GROWN,
    "save.ts": SAVE.replace("save(2);", "save(2); save(3);"),
    [NAME]: VERSION_1,
  });
  const reports = folder.command();
  expect(reports).toEqual([
    expect.stringMatching(/^pick.ts.*; Missing: "xl"$/),
    expect.stringMatching(/^save.ts.*EXHAUSTION005/),
  ]);
  expect([folder.eslint(), folder.oxlint()]).toEqual([reports, reports]);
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
    "pick.ts": [{ in: "pick", on: "size", code: "001", cases: ['"l"'] }],
  });
});

test("recording some paths, or a file with a syntax error, keeps the other entries", () => {
  const folder = new Folder({ ...FILES, [NAME]: VERSION_1 });
  folder.run("baseline", "pick.ts");
  folder.write({ "save.ts": `${SAVE} {{` });
  folder.run("baseline");
  expect(folder.read(NAME)).toBe(VERSION_1);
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
  [VERSION_1.replace('"version": 1', '"version": 2'), /has version 2/],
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
  expect([folder.read(NAME), fs.existsSync(folder.path(`${NAME}.lock`))]).toEqual([VERSION_1, false]);
});

test.each([true, false])("a baseline that is a link stays one; that its file exists is %s", (exists) => {
  const folder = new Folder({ ...FILES, ...(exists && { "kept/real.json": '{ "version": 1, "files": {} }' }) });
  fs.symlinkSync("kept/real.json", folder.path(NAME));
  if (exists) fs.chmodSync(folder.path("kept/real.json"), 0o664);
  folder.run("baseline");
  expect([fs.readlinkSync(folder.path(NAME)), folder.read("kept/real.json")]).toEqual(["kept/real.json", VERSION_1]);
  if (exists) expect(fs.statSync(folder.path(NAME)).mode & 0o777).toBe(0o664);
});

test("a nested case keeps the name that version 1 gave it, though its message has a shorter one", () => {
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
  folder.run("baseline");
  expect(JSON.parse(folder.read(NAME)).files["read.ts"].flatMap(({ cases }) => cases)).toEqual([
    '"reply" with { value: { value: { case: "failed" } } }',
    '"failed"',
  ]);
});
