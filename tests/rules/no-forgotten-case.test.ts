import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { Folder, REPOSITORY, SIZE } from "../support/folder.ts";
import { CHAIN, committed, gistOf, GROWN, PARTIAL, WHOLE, withSize } from "../support/history.ts";

const PACKAGES = ["typescript", "@typescript/native", "typescript-eslint", "zod"];
const LIST = 'export const SIZES = ["s", "m", "l"];';
const XL = '006 Missing: "xl"';

function onBranch(files, changed = { "size.ts": GROWN }, packages = PACKAGES) {
  const folder = committed(files, packages);
  folder.git("switch", "-c", "topic");
  folder.write(changed);
  return folder;
}

/** `more` are further entries of the config, as text. */
function lint(folder, more = "", parser = "...plugin.configs.setup") {
  const imports = 'import plugin from "eslint-plugin-exhaustion";\nimport tseslint from "typescript-eslint";';
  const entries = `${parser}, ...plugin.configs.recommended, ...plugin.configs.changes, ${more}`;
  folder.write({ "eslint.config.mjs": `${imports}\nexport default [{ ignores: ["*.mjs"] }, ${entries}];` });
  const { stdout, stderr } = folder.node(
    path.join(REPOSITORY, "node_modules/eslint/bin/eslint.js"),
    "--format",
    "json",
  );
  expect(stderr).toBe("");
  const rows = JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(({ line, column, message }) => `${path.basename(filePath)}:${line}:${column} ${message}`),
  );
  return gistOf(rows.sort());
}

const TYPED = "tseslint.configs.base, { languageOptions: { parserOptions: { projectService: true } } }";

test("each site and copy gets one report, in every host", () => {
  const folder = onBranch({
    "chain.ts": CHAIN,
    "filter.ts": withSize(
      'export const small = (x: Size) => { switch (x) { case "s": return 1; default: return 0; } };',
    ).replace("export", "/* eslint exhaustion/no-catch-all: 0 */ export"),
    "list.ts": LIST,
    "menu.ts": withSize('export const MENU: Size[] = ["s", "m", "l"];\nexport const FEW: Size[] = ["s", "m"];'),
    "twin.ts":
      'type Cup = "s" | "m" | "l" | "xl";\nexport const rank = (x: Cup) => (x === "s" ? 1 : x === "m" ? 2 : 3);',
    "whole.ts": WHOLE,
  });
  const expected = [`chain.ts ${XL}`, `list.ts ${XL}`, `menu.ts ${XL}`, 'whole.ts 001 Missing: "xl"'];
  expect(lint(folder)).toEqual(expected);
  expect(lint(folder, "", TYPED)).toEqual(expected);
  expect(gistOf(folder.oxlint("changes"))).toEqual(expected.with(-1, `whole.ts ${XL}`));
});

test("it points at the site's first test, and says where the union is", () => {
  expect(onBranch({ "rank.ts": CHAIN }).oxlint("changes")).toEqual([
    'rank.ts:2:38 EXHAUSTION006: If chain goes through Size (size.ts:1), which has grown; Missing: "xl"',
  ]);
});

test("what the branch has added knew of the new case", () => {
  const added = `${CHAIN}${CHAIN.split("\n")[1].replace("rank", "order")}\n${LIST}`;
  const folder = onBranch(
    { "rank.ts": CHAIN, "old.ts": CHAIN.replace("rank", "moved") },
    { "size.ts": GROWN, "rank.ts": added, "new.ts": CHAIN, "old.ts": null, "moved.ts": CHAIN.replace("rank", "moved") },
  );
  expect(lint(folder)).toEqual([`moved.ts ${XL}`, `rank.ts ${XL}`]);
});

test.for([
  [
    "a variant from another file",
    'import type * as T from "./tags.js";\nexport type Size = T.S | T.M | T.L;',
    ["T.L", "T.L | T.Big"],
  ],
  [
    "a schema of a variant",
    'import { z } from "zod";\nimport { s, m, l, big } from "./tags.js";\nconst Size = z.discriminatedUnion("is", [s, m, l]);\nexport type Size = z.infer<typeof Size>;',
    ["l])", "l, big])"],
  ],
])("it knows %s by its name", ([, text, [from, to]]) => {
  const tags = Object.entries({ S: "s", M: "m", L: "l", Big: "xl" }).map(
    ([name, tag]) =>
      `export interface ${name} { is: "${tag}" }\nexport const ${name.toLowerCase()} = z.object({ is: z.literal("${tag}") });\n`,
  );
  const files = {
    "tags.ts": `import { z } from "zod";\n${tags.join("")}`,
    "size.ts": text,
    "rank.ts": CHAIN.replaceAll("size ===", "size.is ==="),
  };
  expect(lint(onBranch(files, { "size.ts": text.replace(from, to) }))).toEqual([
    expect.stringMatching(/^rank.ts 006 .*(?:Big|"xl")/),
  ]);
});

test("the option since names another base, and an unknown one is silent", () => {
  const folder = onBranch({ "list.ts": LIST }).commit();
  const since = (revision) =>
    lint(folder, `{ rules: { "exhaustion/no-forgotten-case": ["warn", { since: "${revision}" }] } }`);
  expect([since("HEAD~1"), since("HEAD"), since("nowhere")]).toEqual([[`list.ts ${XL}`], [], []]);
});

test("it is silent without a repository, and without a default branch", () => {
  expect(lint(new Folder({ "size.ts": SIZE, "list.ts": LIST }, PACKAGES))).toEqual([]);
  const folder = onBranch({ "list.ts": LIST });
  folder.git("branch", "-D", "main");
  expect(lint(folder)).toEqual([]);
});

test("git is not asked again for each file, or for a file that comes again", () => {
  const folder = onBranch({ "a.ts": PARTIAL, "b.ts": CHAIN, "c.ts": LIST }, undefined, [...PACKAGES, "eslint"]);
  const script = `import fs from "node:fs"; import { ESLint } from "eslint"; import plugin from "eslint-plugin-exhaustion";
    const eslint = new ESLint({ overrideConfigFile: true, overrideConfig: [...plugin.configs.setup, ...plugin.configs.changes] });
    const counts = [];
    for (const [at, filePath] of ["a.ts", "b.ts", "c.ts", "c.ts", "c.ts"].entries()) {
      const [{ messages }] = await eslint.lintText(fs.readFileSync(filePath, "utf8") + " ".repeat(at), { filePath });
      counts.push([messages.length, fs.statSync(process.env.GIT_TRACE).size]);
    }
    console.log(JSON.stringify(counts));`;
  folder.write({ "node_modules/lint.mjs": script });
  folder.env.GIT_TRACE = folder.path("node_modules/trace");
  const counts = JSON.parse(folder.node("node_modules/lint.mjs").stdout);
  expect(counts).toEqual(counts.map(() => [1, fs.statSync(folder.env.GIT_TRACE).size]));
});

test("a match under a bulk suppression still hears of a new case, and one that is shown hears once", () => {
  const suppressions = (count) => ({
    "eslint-suppressions.json": JSON.stringify({ "ship.ts": { "exhaustion/exhaustive-match": { count } } }),
  });
  const folder = onBranch({ "ship.ts": PARTIAL, ...suppressions(1) });
  expect(lint(folder)).toEqual([`ship.ts ${XL}`]);
  folder.write({ "ship.ts": PARTIAL + WHOLE.split("\n")[1] });
  expect(lint(folder)).toEqual(['ship.ts 001 Missing: "l", "xl"', 'ship.ts 001 Missing: "xl"']);
});
