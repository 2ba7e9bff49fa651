// The native compiler gives the reports of a project's own TypeScript, or hands the project over to it.
import { expect, test } from "vitest";
import { Folder, GAP, GAP_MESSAGE, SIZE } from "../support/folder.ts";

const INSTALLS = { 5.4: "typescript-5.4", 5.9: "typescript-5.9", 6: "typescript" };
const config = (compilerOptions, rest) => JSON.stringify({ compilerOptions, ...rest });
const gapFrom = (specifier) => GAP.replace("./size.js", specifier);
const MODERN = { strict: true, module: "preserve", lib: ["es2022"] };

function runsOn(version, options, files) {
  const folder = new Folder({ "tsconfig.json": config(options), ...files }, [["typescript", INSTALLS[version]]]);
  const run = (...args) => folder.run("--format", "compact", ...args);
  return { byDefault: run(), classic: run("--compiler", "classic"), run };
}

const TWO_FACED = {
  "node_modules/sizes/package.json": '{ "types": "old.d.ts", "exports": { "types": "./new.d.ts" } }',
  "node_modules/sizes/old.d.ts": SIZE,
  "node_modules/sizes/new.d.ts": 'export type Size = "s" | "new";',
  "pick.ts": gapFrom("sizes"),
};
const NULLABLE = { "pick.ts": 'export function f(x: "a" | "b" | null) { switch (x) { case "a": } }' };
const GLOBAL = {
  "node_modules/@types/sizes/index.d.ts": SIZE.replace("export ", ""),
  "pick.ts": GAP.replace(/^.*/, ""),
};
const NEXT = `export function f(all: Set<"a" | "b">) { switch (all.values().next().value) { case "a": } }
export function g(x: "a" | "b") { switch (x) { case "a": } }`;

test.each([
  ["strict is off", 5.9, { lib: ["es5"] }, NULLABLE, /Missing: "b" \[/],
  ["strict is on", 6, { lib: ["es5"] }, NULLABLE, /Missing: "b", null \[/],
  ["all of @types is read", 5.9, MODERN, GLOBAL, GAP_MESSAGE],
  ["nothing of @types is read", 6, MODERN, GLOBAL, "1 match went unchecked"],
  ["an iterator ends with any", 5.4, MODERN, { "pick.ts": NEXT }, "1 error and"],
  ["CommonJS means node10", 5.4, { module: "commonjs", lib: ["es5"] }, TWO_FACED, GAP_MESSAGE],
  ["CommonJS means bundler", 6, { module: "commonjs", lib: ["es5"] }, TWO_FACED, 'Missing: "new"'],
  ["node10 is asked for", 6, { ...MODERN, module: "commonjs", moduleResolution: "node" }, TWO_FACED, GAP_MESSAGE],
  ["the module is AMD", 5.9, { module: "amd", lib: ["es5"] }, { "size.ts": SIZE, "pick.ts": GAP }, GAP_MESSAGE],
  [
    "the library is that of ES5, with the browser of its day",
    5.4,
    {},
    { "pick.ts": 'export function f(name: PermissionName) { switch (name) { case "push": } }' },
    /Missing: "geolocation", "notifications", "persistent-storage", "screen-wake-lock", "xr-spatial-tracking" \[/,
  ],
  [
    "baseUrl is inherited, and is the start of paths",
    5.9,
    {},
    {
      "base/tsconfig.base.json": config({ ...MODERN, baseUrl: "../src", paths: { "@/*": ["./*"] } }),
      "tsconfig.json": config({}, { extends: "./base/tsconfig.base.json" }),
      "src/size.ts": SIZE,
      "src/ui/bare.ts": gapFrom("size"),
      "src/ui/aliased.ts": gapFrom("@/size"),
    },
    "2 errors and",
  ],
  [
    "a referenced project has a baseUrl of its own",
    5.9,
    {},
    {
      "tsconfig.json": config(MODERN, { include: ["*.ts"], references: [{ path: "shared" }] }),
      "shared/tsconfig.json": config({ ...MODERN, composite: true, baseUrl: "." }),
      "shared/index.ts": 'export type { Size } from "sizes/size";',
      "shared/sizes/size.ts": SIZE,
      "pick.ts": gapFrom("./shared"),
    },
    GAP_MESSAGE,
  ],
])("the native compiler serves where %s, on TypeScript %s", (_, version, options, files, expected) => {
  const { byDefault, classic } = runsOn(version, options, files);
  expect(byDefault).toEqual({ ...classic, stderr: "" });
  expect(byDefault.stdout).toMatch(expected);
});

const onSize = (value) => `switch (${value}) { case "s": }`;

test.each([
  [
    "has syntax that TypeScript 7 has dropped",
    5.9,
    MODERN,
    { "size.ts": SIZE, "a.json": "{}", "pick.ts": `import "./a.json" assert { type: "json" };\n${GAP}` },
  ],
  [
    'imports "sizes", which TypeScript 7 resolves otherwise',
    5.9,
    MODERN,
    {
      "node_modules/sizes/package.json": '{ "typesVersions": { "<6": { "*": ["old/*"] } } }',
      "node_modules/sizes/old/index.d.ts": SIZE,
      "pick.ts": gapFrom("sizes"),
    },
  ],
  [
    'imports "size", which TypeScript 7 resolves otherwise',
    5.9,
    { target: "es2022", lib: ["es5"] },
    { "size.ts": SIZE, "ui/pick.ts": gapFrom("size") },
  ],
  [
    "calls a namespace import, which TypeScript 7 cannot",
    5.9,
    { module: "commonjs", lib: ["es5"] },
    {
      "size.d.ts": 'declare function size(): "s" | "m" | "l"; declare namespace size {} export = size;',
      "pick.ts": `import * as size from "./size"; ${onSize("size()")}`,
    },
  ],
  [
    "has a kind of JavaScript that TypeScript 7 no longer gives types to",
    6,
    { ...MODERN, checkJs: true },
    { "pick.js": `/** @param {function(): "s" | "m" | "l"} get */\nexport function pick(get) { ${onSize("get()")} }` },
  ],
  [
    "has a test that narrows a type only since TypeScript 5.5",
    5.4,
    MODERN,
    {
      "pick.ts": `declare const all: ("s" | "m" | "l")[];\nconst kept = () => all.filter((each) => each !== "l");\nfor (const size of kept()) ${onSize("size")}`,
    },
  ],
  [
    "has keyofStringsOnly, which TypeScript 7 has dropped",
    5.4,
    { ...MODERN, keyofStringsOnly: true, ignoreDeprecations: "5.0" },
    { "pick.ts": `declare const size: keyof { s: 1; m: 1; l: 1; 0: 1 }; ${onSize("size")}` },
  ],
])("the classic compiler stands in for a file that %s", (fault, version, options, files) => {
  const { byDefault, classic, run } = runsOn(version, options, files);
  expect(byDefault.stdout).toMatch(/Missing: ("m", "l"|"l", "m") \[/);
  expect(byDefault.stdout).toBe(classic.stdout);
  expect(byDefault.stderr.split(fault)).toEqual([
    expect.stringMatching(/^\S+ $/),
    expect.stringMatching(/^, so the types come from TypeScript \S+\n$/),
  ]);
  expect(run("--compiler", "native").stderr).toContain("some reports may differ");
});

test.each([
  ["no TypeScript", {}],
  ["TypeScript 7.0", { "node_modules/typescript/package.json": '{ "name": "typescript", "version": "7.0.2" }' }],
])("a project with %s gets the native compiler", (_, files) => {
  const { stdout, stderr } = new Folder({ "size.ts": SIZE, "pick.ts": GAP, ...files }, []).run("--format", "compact");
  expect([stdout, stderr]).toEqual([expect.stringContaining(GAP_MESSAGE), ""]);
});

test("both compilers list the variants that share a base, and their tags, in the order of the source", () => {
  const source = `type Base = { id: string };
type Text = Base & { type: "text" };
type Arrow = Base & { type: "arrow" };
type Line = Base & { type: "line" };
type Frame = Base & { type: "frame" };
export const first: Frame | Line | undefined = undefined;
export function byShape(shape: Text | Line | Arrow | Frame) { switch (shape.type) { case "text": } }
export function byTag(shape: Text | Line | Arrow | Frame) { let tag; tag = shape.type; switch (tag) { case "text": } }`;
  const { byDefault, classic } = runsOn(5.9, MODERN, { "shapes.ts": source });
  expect(byDefault.stdout).toContain("Missing: Line, Arrow, Frame");
  expect(byDefault.stdout).toBe(classic.stdout);
});
