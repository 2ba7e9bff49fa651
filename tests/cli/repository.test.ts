import { describe, expect, test } from "vitest";
import plugin from "../../src/index.ts";
import { Folder, GAP, GAP_MESSAGE, REPOSITORY, SIZE } from "../support/folder.ts";

const OWN = `${SIZE}${GAP.replace(/^import.*/, "")}`;
const filesOf = (rows) => rows.map((row) => row.replace(/:\d+:\d+ .*/, ""));

test("staged files that are not ours are skipped and counted", () => {
  const folder = new Folder({
    "package.json": '{ "exhaustion": { "ignores": ["made"] } }',
    "made/a.ts": OWN,
    "env.d.ts": "",
    "notes.md": "",
    "tool.js": "",
    "size.ts": SIZE,
  });
  const { status, stderr } = folder.run("made/a.ts", "env.d.ts", "notes.md", "tool.js", "size.ts");
  expect([status, stderr]).toEqual([0, "Skipped 4 named files that are ignored or not TypeScript.\n"]);
  expect(folder.run("gone.ts").status).toBe(2);
});

test("a search heeds .gitignore as git does, unless told not to or given the folder", () => {
  const names = ["out/a.ts", "src/b.gen.ts", "src/kept.gen.ts", "src/local.ts", "src/out/c.ts"];
  const folder = new Folder({
    ".git/info/exclude": "local.ts",
    ".gitignore": "/out\n*.gen.ts",
    "src/.gitignore": "!kept.gen.ts",
    ...Object.fromEntries(names.map((name) => [name, OWN])),
  });
  expect(filesOf(folder.command())).toEqual(["src/kept.gen.ts", "src/out/c.ts"]);
  expect(filesOf(folder.command("src/*.ts"))).toEqual(["src/kept.gen.ts"]);
  expect(filesOf(folder.command("out", "src/b.gen.ts"))).toEqual(["out/a.ts", "src/b.gen.ts"]);
  expect(filesOf(folder.command("--no-gitignore"))).toEqual(names);
});

test("a glob may start in folders whose names look like globs", () => {
  const folder = new Folder({ "app/(shop)/[id]/page.ts": OWN, "app/shop/i/page.ts": OWN });
  expect(filesOf(folder.command("app/(shop)/[id]/*.ts"))).toEqual(["app/(shop)/[id]/page.ts"]);
});

describe.each(["native", "classic"])("on the %s compiler", (compiler) => {
  test("a file that is imported but not listed has its importer's options", () => {
    const compilerOptions = { strict: true, types: [], module: "preserve", paths: { "#size": ["./size.ts"] } };
    const folder = new Folder({
      "tsconfig.json": JSON.stringify({ compilerOptions, files: ["main.ts"] }),
      "main.ts": 'import "./pick.js";',
      "size.ts": SIZE,
      "pick.ts": GAP.replace("./size.js", "#size"),
      "apart.ts": OWN,
    });
    expect(filesOf(folder.command("--compiler", compiler))).toEqual(["apart.ts", "pick.ts"]);
    expect(filesOf(folder.command("--compiler", compiler, "pick.ts"))).toEqual(["pick.ts"]);
    if (compiler === "native") expect(folder.oxlint()).toEqual(folder.command());
  });

  test("JavaScript is checked where the compiler is asked to check it", () => {
    const code = '/** @param {"s" | "m"} size */\nexport function pick(size) { switch (size) { case "s": } }\n';
    const config = (more) => JSON.stringify({ compilerOptions: { strict: true, types: [], ...more } });
    const folder = new Folder({
      "plain.js": code,
      "asked.js": `// @ts-check\n${code}`,
      "allowed/tsconfig.json": config({ allowJs: true }),
      "allowed/a.js": code,
      "checked/tsconfig.json": config({ allowJs: true, checkJs: true }),
      "checked/a.mjs": code,
      "checked/b.js": `// @ts-nocheck\n${code}`,
      "script/jsconfig.json": config({}),
      "script/a.js": code,
    });
    expect(filesOf(folder.command("--compiler", compiler))).toEqual(["asked.js", "checked/a.mjs", "script/a.js"]);
  });
});

test("--fail-on-stale fails once an entry accepts nothing", () => {
  const folder = new Folder({ "a.ts": OWN });
  folder.run("baseline");
  expect(folder.run("--fail-on-stale").status).toBe(0);
  folder.write({ "a.ts": SIZE });
  expect([folder.run().status, folder.run("--fail-on-stale").status]).toEqual([0, 1]);
});

const eslintIn = (folder, ...args) => folder.node(`${REPOSITORY}/node_modules/eslint/bin/eslint.js`, ...args);

test.each(["recommended", "strict", "all"])("each entry of %s has files and rules, which programs copy", (name) => {
  for (const entry of plugin.configs[name]) expect(entry).toMatchObject({ files: expect.any(Array), rules: {} });
});

test("a rule can be turned down without naming files, in ESLint and in oxlint", () => {
  const folder = new Folder({ "size.ts": SIZE, "a.ts": GAP });
  const rules = { "exhaustion/exhaustive-match": "warn" };
  const extended = ["./node_modules/eslint-plugin-exhaustion/dist/oxlint/strict.json"];
  folder.write({
    "eslint.config.js": `import plugin from "eslint-plugin-exhaustion";
      export default [...plugin.configs.setup, ...plugin.configs.strict, ${JSON.stringify({ rules })}];`,
    ".oxlintrc.json": JSON.stringify({ extends: extended, rules, ignorePatterns: ["node_modules"] }),
  });
  for (const { status, stdout } of [eslintIn(folder), folder.node(`${REPOSITORY}/node_modules/oxlint/bin/oxlint`)])
    expect([status, stdout]).toEqual([0, expect.stringContaining(GAP_MESSAGE)]);
});

describe("disable comments", () => {
  const RULE = "exhaustion/exhaustive-match";
  const gap = 'switch (size) { case "s": }';
  const folderOf = (bodies) =>
    new Folder(
      Object.fromEntries(bodies.map((body, index) => [`f${index}.ts`, `${SIZE}declare const size: Size;\n${body}\n`])),
    );
  const SHARED = [
    `// eslint-disable-next-line ${RULE} -- why\n${gap}\n${gap}`,
    `// eslint-disable-next-line ${RULE}\n\n${gap}`,
    `/* eslint-disable-next-line no-console,\n ${RULE} */\n${gap}`,
    `${gap} // eslint-disable-line`,
    `${gap} /* eslint-disable-line exhaustion/no-catch-all */`,
    `/* eslint-disable ${RULE} */\n${gap}\n/* eslint-enable ${RULE} */\n${gap}`,
    `/* eslint-disable */\n${gap}\n/* eslint-enable */\n${gap}`,
    `export const text = "// eslint-disable-next-line";\n${gap}`,
    `/** eslint-disable */\n${gap}`,
    `// eslint-disable-next-line-please\n${gap}`,
  ];
  const ours = (rows) => rows.filter((row) => row.includes("EXHAUSTION"));

  test("the command agrees with ESLint, down to the unused ones and the fields of JSON", () => {
    const folder = folderOf([
      ...SHARED,
      `// eslint-disable ${RULE}\n${gap}`,
      `/* eslint-disable */\n/* eslint-enable ${RULE} */\n${gap}`,
      `/* eslint-disable ${RULE} */\n/* eslint-enable */\n${gap}`,
      `${gap} /* eslint-disable-line\n */`,
      `// eslint-disable-next-line "${RULE}"\n${gap}`,
      `${gap}\n/* eslint ${RULE}: "off" */`,
      `/* eslint ${RULE}: ["warn", { checkIfChains: true }] -- why */\nif (size === "s") {} else if (size === "m") {}`,
      '/* eslint no-console: 0, "exhaustion/no-catch-all": ["error", { "maxHidden": 1 }] */\nswitch (size) { case "s": default: }',
    ]);
    const isOurs = (row) => /EXHAUSTION|from 'exhaustion/.test(row);
    expect(folder.command("--report-unused-disable-directives")).toEqual(folder.eslint().filter(isOurs));
    expect(folder.command().join()).not.toContain("Unused");
    const own = folder.run("-f", "json", "f0.ts");
    const theirs = eslintIn(folder, "-f", "json", "f0.ts");
    expect(JSON.parse(own.stdout)).toEqual(JSON.parse(theirs.stdout));
  });

  test("a comment sets a rule's severity, and one that is wrong is an error of its file", () => {
    const folder = folderOf([
      `/* eslint ${RULE}: warn */\n${gap}`,
      `/* eslint ${RULE}: ["error", { checkAll: true }] */`,
    ]);
    expect(folder.run("f0.ts")).toMatchObject({ status: 0, stdout: expect.stringContaining("1 warning") });
    expect(folder.command("f1.ts")).toEqual([
      expect.stringMatching(/^f1\.ts:3:1 In this comment, .* has no option "checkAll"/),
    ]);
  });

  test("the command agrees with oxlint", () => {
    const folder = folderOf([
      ...SHARED,
      ...SHARED.map((body) => body.replaceAll("eslint-", "oxlint-")),
      `// oxlint-disable ${RULE}\n${gap}\n// oxlint-enable ${RULE}\n${gap}`,
    ]);
    expect(folder.command()).toEqual(ours(folder.oxlint()));
  });
});

test("a list of paths of any kind passes, until one of them has a fault", () => {
  const folder = new Folder({ "notes.md": "", ".gitignore": "node_modules", "env.d.ts": "", "a.ts": SIZE });
  const status = () => folder.run("notes.md", ".gitignore", "env.d.ts", "a.ts").status;
  expect(status()).toBe(0);
  folder.write({ "a.ts": OWN });
  expect(status()).toBe(1);
});

test("a tracked file is checked though .gitignore names it", () => {
  const inFolder = GAP.replace("./", "../");
  const folder = new Folder({ ".gitignore": "node_modules", "size.ts": SIZE, "made/kept.ts": inFolder }).commit();
  folder.write({ ".gitignore": "node_modules\nmade", "made/loose.ts": inFolder });
  expect(folder.command()).toEqual([`made/kept.ts:3:11 ${GAP_MESSAGE}`]);
});

test("a run from inside the tests' folder knows them for tests", () => {
  const code =
    'import { ok } from "neverthrow";\nok(1);\nexport const value = (x: import("neverthrow").Result<1, 2>) => x._unsafeUnwrap();';
  const folder = new Folder({ "tests/a.ts": code, "src/a.ts": code }, ["typescript", "neverthrow"]);
  const inSource = folder.command("src");
  const inTests = folder.command("tests");
  expect(inTests.length).toBeLessThan(inSource.length);
  folder.cwd = "tests";
  expect(folder.command()).toEqual(inTests);
});
