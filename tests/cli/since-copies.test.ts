import { describe, expect, test } from "vitest";
import { SIZE } from "../support/folder.ts";
import { committed, GROWN, toldIn, withSize } from "../support/history.ts";

const PACKAGES = ["typescript", "@typescript/native", "zod", "ts-pattern"];
const XL = '006 Missing: "xl"';
const FIVE = 'export type Size = "xs" | "s" | "m" | "l" | "xxl";\n';
const grow = (text) => text.replace('"l"', '"l" | "xl"');

function grown(files, more = {}) {
  const folder = committed(files, PACKAGES);
  folder.write({ "size.ts": grow(folder.read("size.ts")), ...more });
  return folder;
}

const inFiles = (bodies, extension = "ts") =>
  Object.fromEntries(Object.entries(bodies).map(([name, body]) => [`${name}.${extension}`, withSize(body)]));
const eachTold = (files, gist = XL) =>
  Object.keys(files)
    .sort()
    .map((name) => `${name} ${gist}`);

test("each kind of copy is told once", () => {
  const files = {
    ...inFiles({
      list: 'export const SIZES = ["l", "m", "s"];',
      set: 'export const SIZES = new Set(["s", "m", "l"]);',
      guard: 'export const isSize = (x: unknown): x is Size => x === "s" || x === "m" || x === "l";',
      negated: 'export function check(x: string) { if (x !== "s" && x !== "m" && x !== "l") throw new Error(x); }',
      parser: 'export function parse(x: string) { switch (x) { case "s": case "m": case "l": return x as Size; } }',
      menu: 'export const MENU = [{ value: "s", label: "S" }, { value: "m", label: "M" }, { value: "l", label: "L" }];',
      partial: "export const LABELS: Partial<Record<Size, number>> = { s: 1, m: 2, l: 3 };",
      forced: "export const LABELS = { s: 1, m: 2, l: 3 } as Record<Size, number>;",
      open: "export const LABELS: Record<string, number> = { s: 1, m: 2, l: 3 };",
      indexed: "const LABELS = { s: 1, m: 2, l: 3 };\nexport const of = (x: any) => LABELS[x as never];",
      values: 'export const ALIASES: Record<string, Size> = { small: "s", tiny: "s", medium: "m", large: "l" };',
      zod: 'import { z } from "zod";\nexport const Query = z.object({ size: z.enum(["s", "m", "l"]) });',
      literals: 'import { z } from "zod";\nexport const Q = z.union([z.literal("s"), z.literal("m"), z.literal("l")]);',
      unknown: 'declare function oneAmong(all: string[]): void;\noneAmong(["s", "m", "l"]);',
      union:
        'export type Cup = "s" | "m" | "l";\nexport const CUPS: Cup[] = ["s", "m", "l"];\nexport const PRICES: Record<Cup, 1> = { s: 1, m: 1, l: 1 };',
      enum: 'export enum Cup { Small = "s", Medium = "m", Large = "l" }',
    }),
    "select.tsx":
      'export const Menu = () => <select><option value="s" /><option value="m" /><option value="l" /></select>;',
    "client.d.ts": 'export type Cup = "s" | "m" | "l";',
    "script.js": 'export const SIZES = ["s", "m", "l"];',
    "Menu.vue": '<script lang="ts">\ntype Cup = "s" | "m" | "l";\n</script>',
    "api.json": '\uFEFF{\r\n  // sizes\r\n  "size": { "enum": ["s", "m", "l"] }\r\n}',
    ".github/workflows/ship.yml": "options:\n  - s\n  - m\n  - l\n",
    "schema.prisma": "enum Cup {\n  s\n  m\n  l\n}",
    "api.graphql": "enum Cup { s m l }",
    "db/1.sql": "create table shirt (size text check (size in ('s', 'm', 'l')));",
  };
  expect(toldIn(grown(files))).toEqual(eachTold(files));
});

test("what is no copy is left alone", () => {
  const files = {
    ...inFiles({
      part: 'export const SMALL = ["s", "m"];',
      more: 'export const UNITS = ["s", "m", "l", "kg"];',
      derived: 'export type Stock = Exclude<Size, "xl">;\nexport const STOCK: Stock[] = ["s", "m", "l"];',
      enforced: "export const LABELS: Record<Size, number> = { s: 1, m: 2, l: 3 };",
      record: "export const select = { s: true, m: true, l: true };",
      fields:
        'interface Shirt { s: 1; m: 2; l: 3; xl?: 4 }\nexport const shirt: Shirt = { s: 1, m: 2, l: 3 };\nexport type Part = Pick<Shirt, "s" | "m" | "l">;',
      disabled: '// eslint-disable-next-line exhaustion/no-forgotten-case\nexport const SIZES = ["s", "m", "l"];',
      off: '/* eslint exhaustion/no-forgotten-case: "off" */\nexport const SIZES = ["s", "m", "l"];',
      "sizes.test": 'export const SIZES = ["s", "m", "l"];',
      "legacy/sizes": 'export const SIZES = ["s", "m", "l"];',
    }),
    "package.json": JSON.stringify({ type: "module", exhaustion: { ignores: ["legacy"] } }),
    "package-lock.json": '{ "sizes": ["s", "m", "l"] }',
    "schema.json": '{ "properties": { "s": {}, "m": {}, "l": {} }, "required": ["s", "m", "l"] }',
  };
  expect(toldIn(grown(files, { "new.ts": 'export type Before = "s" | "m" | "l";' }))).toEqual([]);
});

test.for([
  { rules: { "exhaustion/no-forgotten-case": "off" } },
  { settings: { exhaustion: { ignoreTypes: ["Size"] } } },
])("%j turns them off", (exhaustion) => {
  const files = { "package.json": JSON.stringify({ exhaustion }), "a.json": '["s", "m", "l"]' };
  expect(toldIn(grown(files))).toEqual([]);
});

test("a copy is a warning under every preset, and its message says where the union is", () => {
  const folder = grown({ "a.json": '["s", "m", "l"]' });
  for (const preset of ["recommended", "strict", "all"]) {
    const { stdout, status } = folder.run("--since", "HEAD", "--format", "compact", "--preset", preset);
    expect(stdout).toContain(
      'a.json:1:1: warning: EXHAUSTION006: List is a copy of Size (size.ts:1), which has grown; Missing: "xl"',
    );
    expect(stdout).toContain('gained "xl", which 1 site lacks: a.json:1.');
    expect(status).toBe(0);
  }
});

test("a copy that moved is still old, and one that got some of the new cases is told of the rest", () => {
  const list = 'export const SIZES = ["s", "m", "l"];\n';
  const folder = committed({ "a.ts": list, "b.ts": list.replace("SIZES", "OTHERS") });
  const changed = { "a.ts": null, "c.ts": list, "b.ts": 'export const OTHERS = ["s", "m", "l", "xs"];\n' };
  folder.write({ "size.ts": GROWN.replace('"s"', '"xs" | "s"'), ...changed });
  expect(toldIn(folder)).toEqual([`b.ts ${XL}`, 'c.ts 006 Missing: "xs", "xl"']);
});

describe("the union that grows may be", () => {
  const variant = (tag) => `export interface ${tag.toUpperCase()} { is: "${tag}" }\n`;
  const tags = { "tags.ts": ["s", "m", "l", "xl"].map(variant).join("") };
  test.for([
    ["an enum of Prisma", "schema.prisma", "enum Size {\n  s\n  m\n  l\n}", ["  l\n", "  l\n  xl\n"]],
    ["a schema", "a.ts", 'declare const z: any;\nexport const Size = z.enum(["s", "m", "l"]);', ['"l"', '"l", "xl"']],
    ["an enum with values", "a.ts", 'export enum Size { S = "s", M = "m", L = "l" }', ['"l"', '"l", XL = "xl"']],
    [
      "of variants from another file",
      "a.ts",
      'import type * as T from "./tags.js";\nexport type Size = T.S | T.M | T.L;',
      ["T.L", "T.L | T.XL"],
    ],
  ])("%s", ([, file, text, [from, to]]) => {
    const folder = committed({ ...tags, "size.ts": "export {};", [file]: text, "copy.json": '["s", "m", "l"]' });
    folder.write({ [file]: text.replace(from, to) });
    expect(toldIn(folder)).toEqual([`copy.json ${XL}`]);
  });

  test("no set of fields, and no type of one parameter that has another name", () => {
    const text =
      'interface Shirt { s: 1; m: 2; l: 3 }\nexport type Key = keyof Shirt;\nexport declare function f(tone: "s" | "m" | "l"): void;\n';
    const folder = committed({
      "size.ts": text,
      "copy.json": '{ "sizes": ["s", "m", "l"], "tones": ["s", "m", "l"] }',
    });
    folder.write({ "size.ts": text.replace("l: 3", "l: 3; big: 4").replace('"l"', '"l" | "xl"') });
    expect(toldIn(folder)).toEqual([`copy.json ${XL}`]);
  });
});

test("all but one of five cases count only behind a predicate or a cast", () => {
  const four = '["s", "m", "l", "xxl"]';
  const told = inFiles({
    predicate: `const ALL = ${four};\nexport const isSize = (x: string): x is Size => ALL.includes(x);`,
    cast: `export const parse = (x: string) => { if (${four}.includes(x)) return x as Size; };`,
  });
  const quiet = inFiles({ plain: `export const ALL = ${four};`, annotated: `export const ALL: Size[] = ${four};` });
  expect(toldIn(grown({ "size.ts": FIVE, ...told, ...quiet }))).toEqual(eachTold(told));
});

test("a two-way test is told if its value is of that union, and can have the new case", () => {
  const told = inFiles({
    ternary: 'export const price = (size: Size) => (size === "l" ? 20 : 10);',
    branches: 'export function price(size: Size) { if (size !== "s") return 20; else return 10; }',
  });
  const quiet = inFiles({
    text: 'export const price = (size: string) => (size === "l" ? 20 : 10);',
    twin: 'type Cup = "s" | "l" | "xl";\nexport const price = (cup: Cup) => (cup === "l" ? 20 : 10);',
    filter: 'export const badge = (size: Size) => (size === "l" ? "Big" : null);',
    negated: 'export const badge = (size: Size) => (size !== "l" ? "" : "Big");',
    single: 'export function log(size: Size) { if (size === "l") console.log(size); }',
  });
  expect(toldIn(grown({ "size.ts": 'export type Size = "s" | "l";\n', ...told, ...quiet }))).toEqual(eachTold(told));
});

test("a part is told if its twin got the case", () => {
  const twin = 'export const isBig = (x: Size) => x === "l" || x === "xxl";';
  const files = inFiles({
    twin,
    same: 'export const BULKY: Size[] = ["l", "xxl"];',
    other: 'export const SLIM: Size[] = ["s", "xs"];',
    untied: 'export const A = ["l", "xxl"];',
  });
  const folder = grown({ "size.ts": FIVE, ...files }, inFiles({ twin: twin.replace('"l"', '"l" || x === "xl"') }));
  expect(toldIn(folder)).toEqual([`same.ts ${XL}`]);
});

test("translations are one report that names the others", () => {
  const texts = ["de", "en", "fr"].map((name) => [
    `locales/${name}.json`,
    '{ "size": { "s": "1", "m": "2", "l": "3" } }',
  ]);
  expect(grown(Object.fromEntries(texts)).command("--since", "HEAD")).toEqual([
    expect.stringMatching(/^locales\/en.json.*locales\/de.json, locales\/fr.json; Missing: "xl"$/),
  ]);
});

test("migrations are history", () => {
  const folder = grown({
    "db/1.sql": "create type size as enum ('s', 'm');",
    "db/2.sql": "alter type size add value 'l';",
  });
  expect(toldIn(folder)).toEqual([`db/1.sql ${XL}`]);
  folder.write({ "db/3.sql": "alter type size add value 'xl';" });
  expect(toldIn(folder)).toEqual([]);
  expect(toldIn(folder, "size.ts", "db/1.sql")).toEqual([]);
});

test("a file that is too large or cannot be read is counted", () => {
  const files = { "large.json": JSON.stringify([["s", "m", "l"], "x".repeat(1e6)]), "bad.yaml": "a: [s, m, l" };
  const { stdout } = grown(files).run("--since", "HEAD");
  expect(stdout).toMatch(/1 file of more than 1 MB went unsearched for copies \(large.json\)/);
  expect(stdout).toMatch(/bad.yaml could not be read/);
});

test("a suggestion follows its neighbours, keeps comments, and guesses no label", () => {
  const BEFORE_AND_AFTER = {
    "list.ts": ["export const Sizes = ['s', 'm', 'l'];", "export const Sizes = ['s', 'm', 'l', 'xl'];"],
    "lines.ts": [
      'export const Sizes = [\r\n  "s",\r\n  "m", // mid\r\n  "l", // big\r\n];',
      'export const Sizes = [\r\n  "s",\r\n  "m", // mid\r\n  "l", // big\r\n  "xl",\r\n];',
    ],
    "union.ts": [
      'export type Sizes =\n  | "s"\n  | "m"\n  | "l";',
      'export type Sizes =\n  | "s"\n  | "m"\n  | "l"\n  | "xl";',
    ],
    "zod.ts": [
      'declare const z: any;\nexport const Sizes = z.union([z.literal("s"), z.literal("m"), z.literal("l")]);',
      'declare const z: any;\nexport const Sizes = z.union([z.literal("s"), z.literal("m"), z.literal("l"), z.literal("xl")]);',
    ],
    "guard.ts": [
      'export const f = (x: string) => x === "s" || x === "m" || x === "l";',
      'export const f = (x: string) => x === "s" || x === "m" || x === "l" || x === "xl";',
    ],
    "list.yaml": ["a:\n  - s\n  - m\n  - l # big\n", "a:\n  - s\n  - m\n  - l # big\n  - xl\n"],
    "list.json": ['{ "b": [\n  "s",\n  "m",\n  "l"\n] }', '{ "b": [\n  "s",\n  "m",\n  "l",\n  "xl"\n] }'],
    "schema.prisma": ["enum A {\n  s\n  m\n  l\n}", "enum A {\n  s\n  m\n  l\n  xl\n}"],
    "mapped.prisma": ['enum B {\n  s @map("1")\n  m @map("2")\n  l @map("3")\n}'],
    "enum.ts": ['export enum A { Small = "s", Medium = "m", Large = "l" }'],
    "menu.ts": ['export const Sizes = [{ id: "s", name: "S" }, { id: "m", name: "M" }, { id: "l", name: "L" }];'],
    "table.ts": ["export const Sizes: Record<string, 1> = { s: 1, m: 1, l: 1 };"],
    "1.sql": ["create type a as enum ('s', 'm', 'l');"],
  };
  const entries = Object.entries(BEFORE_AND_AFTER);
  const folder = grown(Object.fromEntries(entries.map(([name, [before]]) => [name, before])));
  const results = JSON.parse(folder.run("--since", "HEAD", "--format", "json").stdout);
  for (const [name, [before, after]] of entries) {
    const [{ suggestions = [] }] = results.find(({ filePath }) => filePath === folder.path(name)).messages;
    const { fix } = suggestions.find(({ messageId }) => messageId === "addMissing") ?? {};
    expect(fix && before.slice(0, fix.range[0]) + fix.text + before.slice(fix.range[1]), name).toBe(after);
  }
});

test("a case that would need escapes is not written into a copy", () => {
  const folder = committed({ "a.ts": "export const A = ['s', 'm', 'l'];" });
  folder.write({ "size.ts": SIZE.replace('"l"', `"l" | "it's"`) });
  const [message] = JSON.parse(folder.run("--since", "HEAD", "--format", "json").stdout).flatMap(
    ({ messages }) => messages,
  );
  expect(message.message).toContain("it's");
  expect(message.suggestions.map(({ messageId }) => messageId)).toEqual(["addPartial"]);
});

test("where lists the copies after the sites, with a repository or without", () => {
  const folder = committed({
    ...inFiles({ site: 'export const ALL: Size[] = ["s", "m", "l"];', list: 'export const ALL = ["s", "m", "l"];' }),
    "api.json": '["s", "m", "l"]',
  });
  for (const change of [{}, { ".git": null }]) {
    folder.write(change);
    const rows = JSON.parse(folder.run("where", "Size", "--format", "json").stdout);
    expect(rows.map(({ filePath, isCopy }) => [filePath.slice(folder.root.length + 1), isCopy])).toEqual([
      ["site.ts", false],
      ["api.json", true],
      ["list.ts", true],
    ]);
  }
  expect(folder.run("where", "Size").stdout).toMatch(
    /api.json:1:1 +List, a copy of Size[^]*1 site goes through Size, and it has 2 copies\./,
  );
});

test("@exhaustive may name a constant list, and its copy gets one report", () => {
  const copy =
    'import { SIZES } from "./size.js";\n/** @exhaustive {@link SIZES} */\nexport type Cup = "s" | "m" | "l";';
  const folder = committed({ "size.ts": 'export const SIZES = ["s", "m", "l"] as const;', "cup.ts": copy });
  folder.write({ "size.ts": folder.read("size.ts").replace('"l"', '"l", "xl"') });
  expect(toldIn(folder)).toEqual(['cup.ts 001 Missing: "xl"']);
});

test("a crowd that has a union's words and knows nothing of it is counted, and not told", () => {
  const strangers = (count) =>
    Object.fromEntries(
      Array.from({ length: count }, (_, index) => [`s${index}.ts`, `export type Own${index} = "s" | "m" | "l";`]),
    );
  const akin = { "akin.ts": 'export const SIZES = ["s", "m", "l"];' };
  expect(toldIn(grown({ ...strangers(10), ...akin }))).toHaveLength(11);
  const folder = grown({ ...strangers(11), ...akin });
  expect(toldIn(folder)).toEqual(eachTold(akin));
  expect(folder.run("--since", "HEAD").stdout).toContain("11 places with the old cases of Size went untold");
});
