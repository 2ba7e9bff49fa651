import ts from "typescript";
import { expect, test } from "vitest";
import { numberingFor } from "../../src/compiler/classic.ts";
import { useNumbering } from "../../src/compiler/syntax.ts";
import { Unparsable } from "../../src/enumerations/enumeration.ts";
import { enumerationsInCode } from "../../src/enumerations/code/index.ts";
import { listsInQueries, stepsInSql } from "../../src/enumerations/data/sql.ts";
import { enumerationsInData } from "../../src/enumerations/read.ts";
import { scriptsAloneIn, scriptsIn } from "../../src/syntax/component-blocks.ts";
import { randomFrom } from "../support/random.ts";

function enumerationsIn(file, text) {
  if (!/\.(?:tsx?|vue)$/.test(file)) return enumerationsInData(file, text);
  useNumbering(numberingFor(ts));
  const code = file.endsWith(".vue") ? scriptsAloneIn(text) : text;
  return enumerationsInCode(ts.createSourceFile(file, code, ts.ScriptTarget.Latest, true));
}

/** As `form name: words`, with a `!` after the form of one that declares a union. */
const read = (file, text) =>
  enumerationsIn(file, text).map(
    ({ form, declares, name, items }) =>
      `${form}${declares ? "!" : ""} ${name}: ${items.map(({ word }) => word).join(" ")}`,
  );

test.each([
  ['type A = "s" | "m" | null;', "Union! A: s m"],
  ['interface M { is: "m" }\ntype A = { is: "s"; open: "yes" } | M | Other;', "Union! A: s m Other"],
  ['enum A { S = "s", M = 1 }', "Enum! A: s M"],
  ['const A = { S: "s", M: "m" } as const;', "Enum! A: s m"],
  ['const A = ["s", "m"] as const;', "List! A: s m"],
  ['declare const A: readonly ["s", "m"];', "List! A: s m"],
  ["const A = new Set([Size.S, $Enums.Size.M]);", "List A: S M"],
  ['const A = unknown(["s", "m"]);', "List A: s m"],
  ['const A = z.object({ b: z.enum(["s", "m"]).optional() });', "Schema! A.b: s m"],
  ['const A = v.picklist(["s", "m"]);', "Schema! A: s m"],
  ['const A = Schema.Literal("s", "m");', "Schema! A: s m"],
  ['const A = Type.Union([Type.Literal("s"), Type.Literal("m")]);', "Schema! A: s m"],
  [`const A = type({ b: "'s' | 'm'" });`, "Schema! A.b: s m"],
  ['const A = yup.string().oneOf(["s", "m"]);', "Schema! A: s m"],
  ['const A = pgEnum("size", ["s", "m"]);', "Schema! A: s m"],
  ['const A = text("size", { enum: ["s", "m"] });', "Schema! A.enum: s m"],
  [
    'const A = z.discriminatedUnion("is", [z.object({ is: z.literal("s") }), z.object({ is: z.literal("m") })]);',
    "Schema! A: s m",
  ],
  ['const A = [{ value: "s" }, { value: "m" }];', "Options A: s m"],
  ['const A = new Map([["s", 1], ["m", 2]]);', "Options A: s m"],
  ['const A = <b><i value="" /><i value="s" /><hr /><i value={"m"}>M</i></b>;', "Options A: s m"],
  ["const A = { s: 1, [Size.M]: 2 };", "Table keys A: s M"],
  ["const A = { s: 1, m: 2 };\ntype B = keyof typeof A;", "Table keys! A: s m"],
  ['function a(x) { switch (x) { case "s": case "m": default: } }', "Switch a: s m"],
  ['const a = (x) => x !== "s" && ready && "m" !== x;', "Condition a: s m"],
  ['function a(x) { if (x === "s" || x === "m") return 1; if (x === "l") return 2; return 3; }', "Condition a: s m l"],
  ['const a = (x) => (x !== "s" ? 1 : 2);', "Two-way test a: s"],
])("%s", (code, expected) => {
  expect(read("a.tsx", code)).toEqual([expected]);
});

test.each([
  'type A = Pick<User, "id" | "name"> & Exclude<Size, "s" | "m"> & User["id" | "name"];',
  "interface A { id: string; name: string }",
  'const A = ["s", ...others];',
  "const A = [user.id, user.name];",
  'const a = (x) => typeof x === "string" || typeof x === "number";',
])("%s has none", (code) => {
  expect(read("a.ts", code)).toEqual([]);
});

const DATA = [
  ["a.json", '{\n  // Sizes\n  "size": { "enum": ["s", "m", null,] }\n}', ["Data list! size: s m"]],
  ["a.json", '{ "menu": [{ "id": "s" }, { "id": "m" }] }', ["Data list menu: s m"]],
  ["a.json", '{ "properties": { "s": 1, "m": 2 } }', []],
  [
    "a.yaml",
    "size:\n  s: Small\n  m: Medium\n---\nPet:\n  oneOf:\n    - $ref: '#/Cat'\n    - const: dog\n",
    ["Data keys size: s m", "Data list! Pet: Cat dog"],
  ],
  [
    "a.prisma",
    '/// enum Not {\nenum Size {\n  S // small }\n  M @map("medium")\n\n  @@map("sizes")\n}\n',
    ["Enum! Size: S M"],
  ],
  [
    "a.graphql",
    'enum Size { S "Medium" M @deprecated }\nextend enum Size { L }\nunion Pet = Cat | Dog\ntype Cat implements Node { id: ID }',
    ["Enum! Size: S M L", "Union! Pet: Cat Dog", "Union! Node: Cat"],
  ],
  [
    "a.proto",
    'syntax = "proto3";\nmessage Box {\n  enum Size { SIZE_S = 0; SIZE_M = 1; }\n  oneof lid { int32 flat = 1; int32 dome = 2; }\n}',
    ["Enum! Box.Size: SIZE_S SIZE_M", "Union! Box.lid: flat dome"],
  ],
  ["a.prisma", 'enum Size {\n  @@type("pg/text@1")\n  Small = "s"\n  Medium = "m"\n}\n', ["Enum! Size: s m"]],
  [
    "A.vue",
    '<template>["a", "b"]</template>\n<script lang="ts" generic="T extends Box<1>">\nconst A = ["s", "m"];\n</script>',
    ["List A: s m"],
  ],
];

test.each(DATA)("%s, case %#, with either kind of line break", (file, text, expected) => {
  expect([read(file, text), read(file, text.replaceAll("\n", "\r\n"))]).toEqual([expected, expected]);
  for (const { word, wordRange } of enumerationsIn(file, text).flatMap(({ items }) => items))
    expect(text.slice(...wordRange)).toContain(word.slice(0, 2));
});

test.each([
  ["a.json", '{ "enum": ['],
  ["a.json", "[".repeat(100_000)],
  ["a.yaml", "enum: [s\nb: {"],
  ["a.prisma", "enum Size {\n  S\nmodel User {}"],
  ["a.graphql", "enum Size {"],
  ["a.proto", "enum Size { S = 0;"],
])("%s with a wrong syntax is refused, case %#", (file, text) => {
  expect(() => read(file, text)).toThrow(Unparsable);
});

const SQL = `-- in ('a', 'b')\nCREATE TYPE "Size" AS ENUM ('s', 'it''s');\nalter type "Size" add value 'l';\ncreate table t (x text check (x in ('s', 'm')));`;

test("SQL is read as the steps that change an enum or a check", () => {
  expect(stepsInSql(SQL).map(({ kind, target, words, word }) => [kind, target.owner, words ?? word].join(" "))).toEqual(
    ["set Size s,it's", "add value Size l", "set t s,m"],
  );
});

const READERS = [
  ...DATA.slice(0, -1).map(([file, text]) => [
    file,
    text,
    (each) => enumerationsIn(file, each).flatMap(({ items }) => items),
  ]),
  ["a.sql", SQL, (text) => [...stepsInSql(text), ...listsInQueries(text)]],
  ["A.svelte", DATA.at(-1)[1], (text) => scriptsIn(text).map(({ content }) => ({ range: [0, content.length] }))],
];
const PIECES = [
  "'",
  "''",
  '"',
  '"""',
  "#",
  "//",
  "/*",
  "--",
  "$$",
  "\\",
  "(",
  "{",
  "[",
  "}",
  "<",
  "<!--",
  "<script ",
  "@",
  " ",
  "\n",
  ",",
  "enum ",
];

// A reader that backtracks or recurses does not come back from a piece that is repeated this often.
test.each(READERS)(
  "the reader of %s, case %#, answers or refuses whatever is done to its text",
  (_, sample, readAll) => {
    for (let seed = 0; seed < 60; seed++) {
      const random = randomFrom(seed);
      let text = sample;
      for (let count = random.below(3); count >= 0; count--) {
        const at = random.below(text.length);
        text =
          text.slice(0, at) +
          random.pick(PIECES).repeat(random.pick([1, 2, 45, 3000])) +
          text.slice(at + random.below(8));
      }
      try {
        for (const { range } of readAll(text))
          expect(range[0] <= range[1] && range[1] <= text.length, `seed ${seed}`).toBe(true);
      } catch (error) {
        if (!(error instanceof Unparsable)) throw error;
      }
    }
  },
);
