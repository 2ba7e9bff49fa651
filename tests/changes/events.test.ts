// The ways in which a union can grow, each with a site that only an event tells.
import { expect, test } from "vitest";
import { SIZE } from "../support/folder.ts";
import { CHAIN, remembered, GROWN, PARTIAL, toldIn, withSize } from "../support/history.ts";

const PACKAGES = ["typescript", "@typescript/native", "zod", "neverthrow", "ts-pattern"];
const chainOn = (value) => `${value} === "s" ? 1 : ${value} === "m" ? 2 : 3`;
const ON_TAG = withSize(`export const rank = (size: Size) => (${chainOn("size.is")});`);
const ON_CALL = `import { read } from "./size.js";\nexport async function rank() { const size = await read(); return ${chainOn("size")}; }`;
const variants = (...tags) => tags.map((tag) => `{ is: "${tag}" }`).join(" | ");

test.each([
  [
    "an enum",
    'export enum Size { S = "s", M = "m", L = "l" }',
    ['L = "l"', 'L = "l", XL = "xl"'],
    CHAIN.replace("type ", "").replace('"s"', "Size.S").replace('"m"', "Size.M"),
    "Size.XL",
  ],
  [
    "an enum whose numbers shift",
    "export enum Size { S, M, L }",
    ["S,", "XL, S,"],
    CHAIN.replace("type ", "").replace('"s"', "Size.S").replace('"m"', "Size.M"),
    "Size.XL",
  ],
  [
    "a list of constants",
    'const ALL = ["s", "m", "l"] as const;\nexport type Size = (typeof ALL)[number];',
    ['"l"', '"l", "xl"'],
  ],
  [
    "the keys of a table",
    "const ALL = { s: 1, m: 2, l: 3 };\nexport type Size = keyof typeof ALL;",
    ["l: 3", "l: 3, xl: 4"],
  ],
  [
    "keys that another file takes",
    "export interface All { s: 1; m: 2; l: 3 }",
    ["l: 3", "l: 3; xl: 4"],
    `import type { All } from "./size.js";\nexport const rank = (size: keyof All) => (${chainOn("size")});`,
  ],
  ["a union of unions", 'type Big = "xl";\nexport type Size = "s" | "m" | "l";', ['"l";', '"l" | Big;']],
  [
    "an Exclude that lets more through",
    'export type Size = Exclude<"s" | "m" | "l" | "xl", "xl">;',
    [', "xl">', ", never>"],
  ],
  [
    "a part of a union of variants",
    `type More = ${variants("l")};\nexport type Size = ${variants("s", "m")} | More;`,
    ['{ is: "l" }', variants("xl", "l")],
    ON_TAG,
  ],
  ["a tag that widens", `export type Size = ${variants("s", "m", "l")};`, ['"l"', '"l" | "xl"'], ON_TAG],
  [
    "a field of a schema",
    'import { z } from "zod";\nconst Shirt = z.object({ deep: z.object({ is: z.enum(["s", "m", "l"]) }) });\nexport type Size = z.infer<typeof Shirt>["deep"];',
    ['"l"', '"l", "xl"'],
    ON_TAG,
  ],
  [
    "a schema's variants",
    `import { z } from "zod";\nconst of = <T extends string>(is: T) => z.object({ is: z.literal(is) });\nconst Box = z.object({ size: z.discriminatedUnion("is", [of("s"), of("m"), of("l")]) });\nexport type Size = z.infer<typeof Box>["size"];`,
    ['of("l")', 'of("l"), of("xl")'],
    ON_TAG,
  ],
  [
    "an inferred return type",
    'export async function read(n = 0) { if (n > 1) return "l"; return n ? "s" : "m"; }',
    ["{ if", '{ if (n > 2) return "xl"; if'],
    ON_CALL,
  ],
  [
    "an annotation that names a wider union",
    'type Few = "s" | "m" | "l";\ntype All = Few | "xl";\nexport declare function read(): Promise<Few>;',
    ["<Few>", "<All>"],
    ON_CALL,
  ],
  [
    "a union that gets a name and a case at once",
    'export declare function read(): "s" | "m" | "l";',
    ['"s" | "m" | "l";', `Size;\n${GROWN}`],
    ON_CALL,
  ],
])("%s", (_, declaration, [from, to], site = CHAIN, name = '"xl"') => {
  const folder = remembered({ "size.ts": declaration, "rank.ts": site }, PACKAGES);
  folder.write({ "size.ts": declaration.replace(from, to) });
  expect(toldIn(folder)).toEqual([`rank.ts 006 Missing: ${name}`]);
  expect(folder.run("--since", "HEAD").stdout.match(/ gained /g) ?? []).toHaveLength(
    /read\(|interface All/.test(declaration) && !to.includes("Size") ? 0 : 1,
  );
});

test("an inferred error is told inside the match on its Result", () => {
  const save =
    'import { err, ok } from "neverthrow";\nexport function save(n: number) { return n > 2 ? err("s" as const) : n > 1 ? err("m" as const) : n ? err("l" as const) : ok(n); }';
  const site = `import { save } from "./save.js";\nconst saved = save(1);\nexport const rank = saved.isErr() && (${chainOn("saved.error")});`;
  const folder = remembered({ "save.ts": save, "rank.ts": site }, PACKAGES);
  folder.write({ "save.ts": save.replace("return", 'return n > 3 ? err("xl" as const) :') });
  expect(toldIn(folder)).toEqual([expect.stringMatching(/^rank\.ts 006 Missing: [^,]*"xl"[^,]*$/)]);
});

test("a barrel that passes on another file is told, and so is a union that moves as it grows", () => {
  const folder = remembered({ "size.ts": 'export * from "./v1.js";', "v1.ts": SIZE, "v2.ts": GROWN, "rank.ts": CHAIN });
  folder.write({ "size.ts": 'export * from "./v2.js";' });
  expect(toldIn(folder)).toEqual(['rank.ts 006 Missing: "xl"']);
  folder.write({
    "size.ts": 'export type { Fit as Size } from "./fit.js";',
    "v1.ts": null,
    "fit.ts": GROWN.replace("Size", "Fit"),
  });
  expect(toldIn(folder)).toEqual(['rank.ts 006 Missing: "xl"']);
});

test("two unions of one name that gain the same case are two events", () => {
  const other = (text) => text.replaceAll("./size.js", "./shoe.js");
  const folder = remembered({ "shoe.ts": SIZE, "rank.ts": CHAIN, "fit.ts": other(CHAIN) });
  folder.write({ "size.ts": GROWN, "shoe.ts": GROWN });
  expect(
    folder
      .run("--since", "HEAD")
      .stdout.match(/.* gained .*/g)
      .sort(),
  ).toEqual([
    'The union Size (shoe.ts:1) gained "xl", which 1 place lacks: fit.ts:2.',
    'The union Size (size.ts:1) gained "xl", which 1 place lacks: rank.ts:2.',
  ]);
});

test("a case is renamed only if code names the new one where it named the old, or its member is the same", () => {
  const maker = 'export const box = { size: "l", open: true };';
  const folder = remembered({ "rank.ts": CHAIN, "ship.ts": PARTIAL, "box.ts": maker });
  folder.write({ "size.ts": SIZE.replace('"l"', '"large"') });
  expect(toldIn(folder)).toEqual(['rank.ts 006 Missing: "large"', 'ship.ts 001 Missing: "large"']);
  folder.write({ "box.ts": maker.replace('"l"', '"large"') });
  expect(toldIn(folder)).toEqual([]);
  expect(folder.run("--since", "HEAD").stdout).toContain('The union Size (size.ts:1) renamed "l" to "large".');

  const members =
    'const All = { S: "s", M: "m", L: "l" } as const;\nexport type Size = (typeof All)[keyof typeof All];';
  const constants = remembered({ "size.ts": members, "ship.ts": PARTIAL });
  constants.write({ "size.ts": members.replace('"l"', '"large"') });
  expect(toldIn(constants)).toEqual([]);
});

test("renaming a tag, a variant or a union changes nothing", () => {
  const size = `interface Large { is: "l" }\nexport type Size = ${variants("s", "m")} | Large;`;
  const ship = PARTIAL.replace("(size) {", "(size.is) {");
  const folder = remembered({ "size.ts": size, "ship.ts": ship });
  const renamed = (text) =>
    text
      .replace(/\bis\b/g, "kind")
      .replaceAll("Large", "Big")
      .replaceAll("Size", "Fit");
  folder.write({ "size.ts": renamed(size), "ship.ts": renamed(ship) });
  expect(toldIn(folder)).toEqual([]);
});

test("a suggestion adds the new case alone, at a fault and at a site", () => {
  const folder = remembered({
    "ship.ts": PARTIAL,
    "menu.ts": withSize('export const MENU: Size[] = ["s", "m", "l"];'),
  });
  folder.write({ "size.ts": GROWN });
  const fixes = JSON.parse(folder.run("--since", "HEAD", "-f", "json").stdout).flatMap(({ messages }) =>
    messages.flatMap(({ suggestions }) => suggestions.map(({ fix }) => fix.text.match(/"(?:l|xl)"/g)[0])),
  );
  expect(fixes).toEqual(Array(5).fill('"xl"'));
});

const zodVariants = (tags) => tags.map((tag) => `z.object({ is: z.literal("${tag}") })`).join(", ");

test.each([
  ["a type", (...tags) => `export type Size = ${variants(...tags)};`],
  [
    "a schema",
    (...tags) => `import { z } from "zod";\nexport const Size = z.discriminatedUnion("is", [${zodVariants(tags)}]);`,
  ],
])("a variant that is put between others in %s renames none of them", (_, declare) => {
  const folder = remembered({ "size.ts": declare("s", "m", "l") }, PACKAGES);
  folder.write({ "size.ts": declare("s", "xs", "m", "l") });
  const { stdout } = folder.run("--since", "HEAD");
  expect(stdout).toMatch(/^No problems/);
  expect(stdout).not.toMatch(/renamed|lost/);
});
