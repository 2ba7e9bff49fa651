import { describe, expect, test } from "vitest";
import { Folder, SIZE } from "../support/folder.ts";
import { CHAIN, remembered, GROWN, toldIn, withSize } from "../support/history.ts";

const messagesOf = (folder, ...args) =>
  JSON.parse(folder.run("--format", "json", ...args).stdout).flatMap(({ filePath, messages }) =>
    messages.map((each) => ({ filePath, ...each })),
  );

function grown(files) {
  const folder = remembered(files, ["typescript", "@typescript/native", "ts-pattern"]);
  folder.write({ "size.ts": GROWN });
  return folder;
}

describe("@partial", () => {
  const PLACES = {
    "chain.ts": CHAIN,
    "switch.ts": withSize('export function f(x: Size) {\n  switch (x) { case "s": case "m": case "l": }\n}'),
    "builder.ts": withSize(
      'import { match } from "ts-pattern";\nexport const f = (x: Size) =>\n  match(x)\n    .with("s", "m", "l", () => 1)\n    .run();',
    ),
    "lookup.ts": withSize(
      "const T: Record<string, 1> = { s: 1, m: 1, l: 1 };\nexport function f(x: Size) { return T[x]; }",
    ),
    "siblings.tsx": withSize(
      'export const F = (x: Size) => (\n  <p>\n    {x === "s" && <b />}\n    {x === "m" && <i />}\n    {x === "l" && <u />}\n  </p>\n);',
    ),
    "options.tsx":
      'export const F = () => (\n  <select>\n    <option value="s" />\n    <option value="m" />\n    <option value="l" />\n  </select>\n);',
    "union.ts": 'export interface Shirt {\r\n  cup: "s" | "m" | "l";\r\n}',
    "list.yaml": "shop:\n  sizes: [s, m, l]\n",
    "schema.prisma": "enum Cup {\n  s\n  m\n  l\n}",
  };

  test("is offered for every form and copy, accepts that case, and no later one", () => {
    const folder = grown(PLACES);
    const messages = messagesOf(folder, "--since", "HEAD");
    expect(messages).toHaveLength(Object.keys(PLACES).length);
    for (const { filePath, suggestions } of messages) {
      const { range, text } = suggestions.find(({ messageId }) => messageId === "addPartial").fix;
      const name = filePath.slice(folder.root.length + 1);
      folder.write({ [name]: PLACES[name].slice(0, range[0]) + text + PLACES[name].slice(range[1]) });
    }
    expect(toldIn(folder, "--report-unused-disable-directives")).toEqual([]);
    expect(folder.read("list.yaml")).toBe('shop:\n  # @partial "xl" -- reason\n  sizes: [s, m, l]\n');
    folder.write({ "size.ts": GROWN.replace('"xl"', '"xl" | "xxl"') });
    expect(toldIn(folder).map((row) => row.replace(/.*: /, ""))).toEqual(messages.map(() => '"xxl"'));
  });

  test("one that accepts nothing is reported with the flag", () => {
    const lines = [
      '// @partial "l"\nexport const used = (x: Size) => (x === "s" ? 1 : x === "m" ? 2 : 3);',
      '// @partial "m"\nexport const named = (x: Size) => (x === "s" ? 1 : x === "m" ? 2 : 3);',
      '// @partial "xl"\nexport const COPY = ["s", "m", "l"];',
      '// @partial "l"\nexport const WHOLE = ["s", "m", "l"];',
      "// @partial\nexport const nothing = 1;",
    ];
    const folder = new Folder({ "size.ts": SIZE, "a.ts": withSize(lines.join("\n")) });
    expect(messagesOf(folder)).toEqual([]);
    expect(messagesOf(folder, "--report-unused-disable-directives").map(({ line }) => line)).toEqual([4, 8, 10]);
  });

  test("a malformed one is told by the change that brings it", () => {
    const folder = remembered({ "old.ts": withSize("// @partial for now") });
    folder.write({ "size.ts": GROWN, "new.ts": '// @partial "xl\nexport {};' });
    expect(toldIn(folder)).toEqual([expect.stringMatching(/^new.ts 001 write it as/)]);
  });
});

test("a filter for one case of three is not told, and one of two is", () => {
  const filter = withSize('export const f = (x: Size) => { switch (x) { case "s": return 1; default: return 0; } };');
  const files = {
    "package.json": '{ "exhaustion": { "rules": { "exhaustion/no-catch-all": ["warn", { "maxHidden": 0 }] } } }',
    "a.ts": filter,
  };
  expect(toldIn(grown(files))).toEqual([]);
  expect(toldIn(grown({ ...files, "size.ts": SIZE.replace('"m" | ', "") }))).toEqual(['a.ts 006 Hidden: "m", "xl"']);
});

test("a site that goes by another tag is not told", () => {
  const steps = (...sizes) =>
    `type Step<N> = { is: N; at: "cut" } | { is: N; at: "sewn" } | { is: N; at: "sent" };\nexport type Size = ${sizes.map((size) => `Step<"${size}">`).join(" | ")};`;
  const matchOn = (...patterns) =>
    withSize(
      `import { match } from "ts-pattern";\nexport const f = (x: Size) => match(x)${patterns.map((each) => `.with(${each}, () => 1)`).join("")}.run();`,
    );
  const files = {
    "same.ts": matchOn('{ is: "s", at: "cut" }', '{ is: "l" }'),
    "other.ts": matchOn('{ at: "cut" }', '{ at: "sewn" }'),
  };
  const folder = remembered({ "size.ts": steps("s", "l"), ...files }, [
    "typescript",
    "@typescript/native",
    "ts-pattern",
  ]);
  folder.write({ "size.ts": steps("s", "l", "xl") });
  expect(toldIn(folder).map((row) => row.split(" ")[0])).toEqual(["same.ts"]);
});

describe("for a reviewer", () => {
  const ladder = withSize(
    'export function ship(size: Size) {\n  if (size === "s") {\n    return "bike";\n  } else if (size === "m") {\n    return "van";\n  } else {\n    return "```@team <b>";\n  }\n}',
  );

  test("a report points at the first test, and shows the line that the new case reaches", () => {
    expect(grown({ "ship.ts": ladder }).run("--since", "HEAD").stdout).toMatch(
      /^ship.ts:3:7 [^]*\n {2}8 \| +return .* <- the new case comes here/,
    );
  });

  test("JSON has the change", () => {
    const folder = grown({ "ship.ts": ladder, "sizes.json": '["s", "m", "l"]' });
    const change = { union: "Size", declaredAt: { filePath: folder.path("size.ts"), line: 1 }, gained: ['"xl"'] };
    expect(messagesOf(folder, "--since", "HEAD").map((message) => message.change)).toEqual([change, change]);
  });

  test("Markdown has a section for each event, where users' text stays text, and so has the job's summary", () => {
    const folder = grown({ "ship.ts": ladder });
    folder.write({ "new.ts": "export function f(x: 1 | 2) { switch (x) { case 1: } }" });
    const { stdout, status } = folder.run("--since", "HEAD", "--format", "markdown");
    expect(stdout).toContain(
      '### `Size` gained `"xl"`\n\nIt is declared in `size.ts:1`.\n\n- `ship.ts:3` (warning): `EXHAUSTION006',
    );
    expect(stdout).toContain(
      '  ````text\n  3 | if (size === "s") {\n  8 | return "```@team <b>";\n  ````\n\n  The new case goes to the catch-all on line 8.',
    );
    expect(stdout).toMatch(/### Other reports\n\n- `new.ts:1` \(error\)/);
    expect(status).toBe(1);
    folder.env.GITHUB_STEP_SUMMARY = folder.path("node_modules/summary.md");
    folder.run("--since", "HEAD", "--format", "github");
    expect(folder.read("node_modules/summary.md")).toBe(`\n${stdout}`);
  });
});
