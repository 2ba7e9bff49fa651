import { describe, expect, test } from "vitest";
import { SIZE } from "../support/folder.ts";
import { remembered, GROWN, toldIn } from "../support/history.ts";

const PACKAGES = ["typescript", "@typescript/native", "zod", "ts-pattern"];
const XL = '006 Missing: "xl"';
const grow = (text) => text.replace('"l"', '"l" | "xl"');

function grown(files, more = {}) {
  const folder = remembered(files, PACKAGES);
  folder.write({ "size.ts": grow(folder.read("size.ts")), ...more });
  return folder;
}

test.for([
  { rules: { "exhaustion/no-forgotten-case": "off" } },
  { settings: { exhaustion: { ignoreTypes: ["Size"] } } },
])("%j turns them off", (exhaustion) => {
  const files = { "package.json": JSON.stringify({ exhaustion }), "a.json": '["s", "m", "l"]' };
  expect(toldIn(grown(files))).toEqual([]);
});

test("a whole copy is an error under every preset, and its message says where the union is", () => {
  const folder = grown({ "a.json": '\uFEFF{ "sizes": [\r\n"s", "m", "l"] }' });
  for (const preset of ["recommended", "strict", "all"]) {
    const { stdout, status } = folder.run("--since", "HEAD", "--format", "compact", "--preset", preset);
    expect(stdout).toContain(
      'a.json:1:3: error: EXHAUSTION006: List is a copy of Size (size.ts:1), which has grown; Missing: "xl"',
    );
    expect(stdout).toContain('gained "xl", which 1 place lacks: a.json:1.');
    expect(status).toBe(1);
  }
});

test("a copy that moved is still old, and one that got some of the new cases is told of the rest", () => {
  const list = 'export const SIZES = ["s", "m", "l"];\n';
  const folder = remembered({ "a.ts": list, "b.ts": list.replace("SIZES", "OTHERS") });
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
    const folder = remembered({ ...tags, "size.ts": "export {};", [file]: text, "copy.json": '["s", "m", "l"]' });
    folder.write({ [file]: text.replace(from, to) });
    expect(toldIn(folder)).toEqual([`copy.json ${XL}`]);
  });

  test("no set of fields", () => {
    const text = "interface Shirt { s: 1; m: 2; l: 3 }\nexport type Key = keyof Shirt;\n";
    const folder = remembered({ "size.ts": text, "copy.json": '["s", "m", "l"]' });
    folder.write({ "size.ts": text.replace("l: 3", "l: 3; big: 4") });
    expect(toldIn(folder)).toEqual([]);
  });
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

test("a file that is too large or cannot be read is named, unless it is ignored", () => {
  const files = { "large.json": JSON.stringify([["s", "m", "l"], "x".repeat(2e7)]), "bad.yaml": "a: [s, m, l" };
  const { stdout } = grown(files).run("--since", "HEAD");
  expect(stdout).toMatch(/1 file of more than 20 MB went unread \(large.json\)/);
  expect(stdout).toMatch(/bad.yaml could not be read/);
  const manifest = JSON.stringify({ exhaustion: { ignores: ["*.json", "*.yaml"] } });
  expect(grown({ ...files, "package.json": manifest }).run("--since", "HEAD").stdout).toMatch(
    /^No problems in 1 file\./,
  );
});

test("an exact copy is first offered the union in its place, and @partial comes last", () => {
  const size = 'export const sizes = ["s", "m", "l"] as const;\nexport type Size = (typeof sizes)[number];\n';
  const BEFORE_AND_AFTER = {
    "deep/inline.ts": [
      'export type Shirt = { fit: "s" | "m" | "l" | null };',
      'import type { Size } from "../size";\nexport type Shirt = { fit: Size | null };',
    ],
    "schema.ts": [
      'import { z } from "zod";\nexport const Q = z.enum(["s", "m", "l"]);',
      'import { z } from "zod";\nimport { sizes } from "./size";\nexport const Q = z.enum(sizes);',
    ],
    "noted.ts": ['export type Cup = "s" | "m" /* mid */ | "l";'],
    "taken.ts": ['export type Size = 1;\nexport type Mug = "s" | "m" | "l";'],
  };
  const entries = Object.entries(BEFORE_AND_AFTER);
  const folder = remembered(
    { "size.ts": size, ...Object.fromEntries(entries.map(([name, [before]]) => [name, before])) },
    PACKAGES,
  );
  folder.write({ "size.ts": size.replace('"l"', '"l", "xl"') });
  const results = JSON.parse(folder.run("--since", "HEAD", "--format", "json").stdout);
  for (const [name, [before, after]] of entries) {
    const [{ suggestions }] = results.find(({ filePath }) => filePath === folder.path(name)).messages;
    const [{ messageId, fix }] = suggestions;
    expect(
      messageId === "useUnion" ? before.slice(0, fix.range[0]) + fix.text + before.slice(fix.range[1]) : undefined,
      name,
    ).toBe(after);
    expect(suggestions.at(-1).messageId).toBe("addPartial");
  }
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
    "api.graphql": ["enum A {\n  s\n  m\n  l @deprecated\n}", "enum A {\n  s\n  m\n  l @deprecated\n  xl\n}"],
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
  const folder = remembered({ "a.ts": "export const A = ['s', 'm', 'l'];" });
  folder.write({ "size.ts": SIZE.replace('"l"', `"l" | "it's"`) });
  const [message] = JSON.parse(folder.run("--since", "HEAD", "--format", "json").stdout).flatMap(
    ({ messages }) => messages,
  );
  expect(message.message).toContain("it's");
  expect(message.suggestions.map(({ messageId }) => messageId)).toEqual(["addPartial"]);
});

test("@exhaustive may name a constant list, and its copy gets one report", () => {
  const copy =
    'import { SIZES } from "./size.js";\n/** @exhaustive {@link SIZES} */\nexport type Cup = "s" | "m" | "l";';
  const folder = remembered({ "size.ts": 'export const SIZES = ["s", "m", "l"] as const;', "cup.ts": copy });
  folder.write({ "size.ts": folder.read("size.ts").replace('"l"', '"l", "xl"') });
  expect(toldIn(folder)).toEqual(['cup.ts 001 Missing: "xl"']);
});

test("places that look alike are one group in the long formats", () => {
  const folder = grown(
    Object.fromEntries(
      Array.from({ length: 12 }, (_, index) => [`s${index}.ts`, `export type Own${index} = "s" | "m" | "l";`]),
    ),
  );
  expect(toldIn(folder)).toHaveLength(12);
  for (const format of ["stylish", "markdown"]) {
    const { stdout } = folder.run("--since", "HEAD", "--format", format);
    expect(stdout.match(/EXHAUSTION006/g)).toHaveLength(1);
    expect(stdout).toMatch(/11 more places look the same:[^]*s9\.ts:1/);
  }
});
