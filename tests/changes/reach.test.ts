// The base is the base throughout: its files, its links and its configs.
import fs from "node:fs";
import { expect, test } from "vitest";
import { Folder, SIZE, TSCONFIG } from "../support/folder.ts";
import { CHAIN, committed, GROWN, PARTIAL, toldIn, WHOLE } from "../support/history.ts";

const from = (text, specifier) => text.replace("./size.js", specifier);
const configWith = (options, more) =>
  JSON.stringify({ compilerOptions: { ...JSON.parse(TSCONFIG).compilerOptions, ...options }, ...more });
const BOTH = ['rank.ts 006 Missing: "xl"', 'ship.ts 001 Missing: "xl"'];
const sitesOn = (specifier, folder = "") => ({
  [`${folder}rank.ts`]: from(CHAIN, specifier),
  [`${folder}ship.ts`]: from(PARTIAL, specifier),
});

function linked(files, links) {
  const folder = new Folder({ ".gitignore": "node_modules", ...files });
  for (const [link, target] of Object.entries(links)) fs.symlinkSync(target, folder.path(link));
  return folder.commit();
}

test.each([
  ["a linked file", { "src/size.ts": "../common/size.ts" }, "./size.js"],
  ["a linked folder", { "src/common": "../common" }, "./common/size.js"],
])("%s", (_, links, specifier) => {
  const folder = linked(
    { "tsconfig.json": configWith({}, { include: ["src"] }), "common/size.ts": SIZE, ...sitesOn(specifier, "src/") },
    links,
  );
  folder.write({ "common/size.ts": GROWN });
  expect(toldIn(folder)).toEqual(BOTH.map((row) => `src/${row}`));
});

test("a link that comes to lead elsewhere", () => {
  const folder = linked({ "v1/size.ts": SIZE, "v2/size.ts": GROWN, ...sitesOn("./api/size.js") }, { api: "v1" });
  fs.unlinkSync(folder.path("api"));
  fs.symlinkSync("v2", folder.path("api"));
  expect(toldIn(folder)).toEqual(BOTH);
});

test("a deleted file that shadowed another", () => {
  const folder = committed({ "size/index.ts": GROWN, ...sitesOn("./size") });
  folder.write({ "size.ts": null });
  expect(toldIn(folder)).toEqual(BOTH);
});

test("a deleted file that declared a global", () => {
  const folder = committed({
    "open.d.ts": "interface Taken {}",
    "taken.ts": "export {};\ndeclare global { interface Taken { xl: 1 } }",
    "size.ts": 'export type Size = Exclude<"s" | "m" | "l" | "xl", keyof Taken>;',
    ...sitesOn("./size.js"),
  });
  folder.write({ "taken.ts": null });
  expect(toldIn(folder)).toEqual(BOTH);
});

test("paths that are retargeted in a config that another extends", () => {
  const base = (name) => configWith({ paths: { "@size": [`../${name}.ts`] } });
  const folder = committed({
    "tsconfig.json": '{ "extends": "./configs/shared.json" }',
    "configs/shared.json": base("size"),
    "wide.ts": GROWN,
    ...sitesOn("@size"),
  });
  folder.write({ "configs/shared.json": base("wide") });
  expect(toldIn(folder)).toEqual(BOTH);
});

test("options that change are the base's own, and a config that was broken is today's", () => {
  const optional = WHOLE.replace("size: Size", "size?: Size");
  const folder = committed({
    "tsconfig.json": configWith({ strict: false }),
    "price.ts": optional,
    "ship.ts": PARTIAL,
  });
  folder.write({ "tsconfig.json": TSCONFIG });
  expect(toldIn(folder)).toEqual(["price.ts 001 Missing: undefined"]);
  folder.write({ "tsconfig.json": '{ "extends": "gone" }' });
  folder.commit().write({ "tsconfig.json": TSCONFIG });
  expect(toldIn(folder)).toEqual([]);
});

const manifest = (name) => JSON.stringify({ name: "core", exports: `./${name}.ts` });
const workspace = () =>
  linked(
    {
      "tsconfig.json": configWith({}, { include: ["*.ts"] }),
      "core/package.json": manifest("size"),
      "core/tsconfig.json": TSCONFIG,
      "core/size.ts": SIZE,
      "core/wide.ts": GROWN,
      "core/pack.ts": PARTIAL.replace("ship", "pack"),
      ...sitesOn("core"),
    },
    { "node_modules/core": "../core" },
  );

test("exports of a workspace's package that are retargeted", () => {
  const folder = workspace();
  folder.write({ "core/package.json": manifest("wide") });
  expect(toldIn(folder)).toEqual(BOTH);
});

test("a package that moves", () => {
  const folder = workspace();
  fs.renameSync(folder.path("core"), folder.path("moved"));
  fs.unlinkSync(folder.path("node_modules/core"));
  fs.symlinkSync("../moved", folder.path("node_modules/core"));
  expect(toldIn(folder)).toEqual([]);
  folder.write({ "moved/size.ts": GROWN });
  expect(toldIn(folder)).toEqual(['moved/pack.ts 001 Missing: "xl"', ...BOTH]);
});

test("what a sparse checkout leaves out has not been deleted, and pardons nothing", () => {
  const ship = from(PARTIAL, "../size.js");
  const folder = committed({ "web/a.ts": "export {};", "api/ship.ts": ship });
  folder.write({ "api/ship.ts": `${ship}// Changed`, "web/ship.ts": ship });
  folder.commit().git("sparse-checkout", "set", "web");
  expect(toldIn(folder, "--since", "HEAD~1")).toEqual(['web/ship.ts 001 Missing: "l"']);
});

test("a syntax error that the base had too is counted, and a new one is reported", () => {
  const folder = committed({ "ship.ts": `${PARTIAL}const = ;`, "price.ts": WHOLE });
  folder.write({ "size.ts": `// Shirts\n${SIZE}` });
  expect(folder.run("--since", "HEAD")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/1 file went unchecked because of a syntax error/),
  });
  folder.write({ "price.ts": `${WHOLE}const = ;` });
  expect(toldIn(folder)).toEqual([expect.stringMatching(/^price\.ts.*Parsing error/)]);
});

test("a file that is saved with a BOM and CRLF is the same file", () => {
  const folder = committed(sitesOn("./size.js"));
  const resaved = (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
  folder.write({
    "size.ts": resaved(GROWN),
    "ship.ts": resaved(PARTIAL),
    "tsconfig.json": resaved(`// Strict\n${TSCONFIG}`),
  });
  expect(toldIn(folder)).toEqual(BOTH);
});
