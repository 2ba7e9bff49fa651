import ts from "typescript";
import { expect, test } from "vitest";
import { numberingFor } from "../../src/compiler/classic.ts";
import { useNumbering } from "../../src/compiler/syntax.ts";
import { Unparsable } from "../../src/enumerations/enumeration.ts";
import { enumerationsIn } from "../../src/enumerations/read.ts";

function parse(name, text) {
  useNumbering(numberingFor(ts));
  return ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
}

/** As `form name: words`, with a `!` after the form of one that declares a union. */
const read = (file, text) =>
  enumerationsIn(file, text, parse).map(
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
    "Options! A: s m",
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
  [
    "a.sql",
    `-- in ('a', 'b')\nCREATE TYPE "Size" AS ENUM ('s', 'it''s');\nalter type "Size" add value 'l';\ncheck (x in ('s', 'm'))`,
    ["SQL list Size: s it's", "SQL list : s m", "SQL addition Size: l"],
  ],
  [
    "A.vue",
    '<template>["a", "b"]</template>\n<script lang="ts" generic="T extends Box<1>">\nconst A = ["s", "m"];\n</script>',
    ["List A: s m"],
  ],
];

test.each(DATA)("%s, case %#, with either kind of line break", (file, text, expected) => {
  expect([read(file, text), read(file, text.replaceAll("\n", "\r\n"))]).toEqual([expected, expected]);
  for (const { word, wordRange } of enumerationsIn(file, text, parse).flatMap(({ items }) => items))
    expect(text.slice(...wordRange)).toContain(word.slice(0, 2));
});

test.each([
  ["a.json", '{ "enum": ['],
  ["a.json", "[".repeat(100_000)],
  ["a.yaml", "enum: [s\nb: {"],
  ["a.prisma", "enum Size {\n  S\nmodel User {}"],
  ["a.graphql", "enum Size {"],
  ["a.proto", "enum Size { S }"],
])("%s with a wrong syntax is refused, case %#", (file, text) => {
  expect(() => read(file, text)).toThrow(Unparsable);
});
