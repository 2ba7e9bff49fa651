import { expect, test } from "vitest";
import { Folder, SIZE } from "../support/folder.ts";
import { WHOLE, withSize } from "../support/history.ts";

test("where lists the sites of a union, of its parts and of what holds it", () => {
  const folder = new Folder({
    "size.ts": `${SIZE}export type Unused = 1 | 2;`,
    "price.ts": WHOLE,
    "small.ts": withSize('export function f(size: Exclude<Size, "l">) { switch (size) { case "s": default: } }'),
    "pair.ts": withSize(
      'export function f(box: { size: Size; open: boolean }) { switch (true) { case box.size === "s": case box.size === "m": } }',
    ),
    "words.ts": 'export function f(size: "s" | "m") { switch (size) { case "s": } }',
  });
  const rows = (name) =>
    JSON.parse(folder.run("where", name, "-f", "json").stdout).map(({ filePath, matched, missing, hidden }) => [
      filePath.slice(folder.root.length + 1),
      matched.length,
      missing,
      hidden,
    ]);
  const expected = [
    ["pair.ts", 2, ['"l"'], []],
    ["price.ts", 3, [], []],
    ["small.ts", 1, [], ['"m"']],
  ];
  expect(rows("Size")).toEqual(expected);
  expect(folder.run("where", "Size").stdout).toMatch(/^price\.ts:2:45 +Switch on Size +Matched: "s", "m", "l"$/m);
  expect([rows("Unused"), folder.run("where", "Nothing").status]).toEqual([[], 2]);
  folder.write({ "other.ts": "type Size = 1 | 2; export function f(size: Size) { switch (size) { case 1: } }" });
  expect(folder.run("where", "Size").stderr).toContain("name one of other.ts#Size, size.ts#Size.");
  expect(rows("size.ts#Size")).toEqual(expected);
});

test.each(["native", "classic"])(
  "on the %s compiler, a union is known by the declaration that spells it out",
  (compiler) => {
    const on = (name, parameter, value) => `export function ${name}(${parameter}) { switch (${value}) { case "s": } }`;
    const folder = new Folder(
      {
        "size.ts": `import { z } from "zod";
        export const ZSize = z.enum(["s", "m", "l"]);
        export type TSize = z.infer<typeof ZSize>;
        export const Shirt = z.object({ size: ZSize.optional(), cut: z.enum(["s", "m", "l"]) });
        export type Shirt = z.infer<typeof Shirt>;
        export const PRICES = { s: 1, m: 2, xl: 3 };
        export type Priced = keyof typeof PRICES;`,
        "sites.ts": [
          'import { PRICES, type Shirt, type TSize } from "./size.js";',
          on("alias", "x: TSize", "x"),
          on("field", "x: Shirt", "x.size"),
          on("destructured", "{ size }: Shirt", "size"),
          on("indexed", 'x: NonNullable<Shirt["size"]>', "x"),
          on("mapped", 'x: Required<Pick<Shirt, "size">>', "x.size"),
          on("twin", "x: Shirt", "x.cut"),
          on("keys", "x: keyof typeof PRICES", "x"),
        ].join("\n"),
      },
      ["typescript", "@typescript/native", "zod"],
    );
    const linesOf = (name) =>
      JSON.parse(folder.run("where", name, "-f", "json", "--compiler", compiler).stdout)
        .filter(({ isCopy }) => !isCopy)
        .map(({ line }) => line);
    expect(["TSize", "ZSize", "Priced"].map(linesOf)).toEqual([[2, 3, 4, 5, 6], [2, 3, 4, 5, 6], [8]]);
  },
);

test("sites come first, then copies, and then tests of one case and checked tables, with a repository or without", () => {
  const folder = new Folder({
    ".gitignore": "node_modules",
    "size.ts": SIZE,
    "site.ts": withSize(
      'export const ALL: Size[] = ["s", "m", "l"];\nexport const few = (x: Size) => x === "s" || x === "m";',
    ),
    "list.ts": 'export const ALL = ["s", "m", "l"];',
    "api.json": '["s", "m", "l"]',
    "migrations/meta/1_snapshot.json": '["s", "m", "l"]',
    "one.ts": withSize('export const fits = (x: Size, text: string) => x !== "l" && text === "s";'),
    "cm.ts": withSize("export const CM: Record<Size, number> = { s: 1, m: 2, l: 3 };"),
  }).commit();
  for (const change of [{}, { ".git": null }]) {
    folder.write(change);
    const rows = JSON.parse(folder.run("where", "Size", "--format", "json").stdout);
    expect(rows.map(({ filePath, kind }) => `${filePath.slice(folder.root.length + 1)} ${kind}`)).toEqual([
      "site.ts site",
      "site.ts site",
      "api.json copy",
      "list.ts copy",
      "one.ts test",
      "cm.ts checked",
    ]);
  }
  expect(folder.run("where", "Size").stdout).toMatch(
    /api.json:1:1 +List, a copy of Size[^]*2 places go through Size, and it has 2 copies\.\n\none.ts:2:48 +Test on Size/,
  );
});

test.for([
  ["sizes", "size.ts", 'export const sizes = ["s", "m", "l"] as const;\nexport type Size = (typeof sizes)[number];'],
  ["Shirt.fit", "size.ts", 'export interface Shirt { fit: "s" | "m" | "l" }\nexport type Size = Shirt["fit"];'],
  ["Cup", "schema.prisma", "enum Cup {\n  s\n  m\n  l\n}"],
])("it takes %s, as a report prints it", ([name, file, text]) => {
  const generated = 'type Cup = "s" | "m" | "l";\nexport type Size = Cup;';
  const folder = new Folder({ "size.ts": generated, [file]: text, "price.ts": WHOLE, "list.json": '["s", "m", "l"]' });
  expect(folder.run("where", name).stdout).toMatch(/^price.ts:2[^]*^list.json:1/m);
});

test("it lists a copy that has fallen behind, and names a union of the same name that it passed over", () => {
  const folder = new Folder({
    "size.ts":
      'export type Size = "s" | "m" | "l" | "xl";\nexport const f = (x: Size) => { switch (x) { case "s": case "m": } };',
    "other.ts": 'export type Size = 1 | 2;\nexport const CHOICES = ["s", "m", "l"];',
  });
  const { stdout } = folder.run("where", "Size");
  expect(stdout).toMatch(/other.ts:2:\d+ +List, a copy of Size .*Missing: "xl"/);
  expect(stdout).toContain("That is size.ts#Size, and not other.ts#Size.");
});
