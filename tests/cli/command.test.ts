import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { COMMAND, Folder, GAP, GAP_MESSAGE, SIZE, TSCONFIG } from "../support/folder.ts";

const FILES = { "size.ts": SIZE, "pick.ts": GAP };
const withKey = (exhaustion) => ({ ...FILES, "package.json": JSON.stringify({ exhaustion }) });

test("the default output underlines the value, lists the cases, and counts what went unchecked", () => {
  const folder = new Folder({ ...FILES, "lost.ts": 'import { kind } from "unbuilt";\nswitch (kind) { case 1: }\n' });
  expect(folder.run()).toMatchObject({
    status: 1,
    stdout: `pick.ts:3:11  error  exhaustion/exhaustive-match
  EXHAUSTION001: Switch on Size is not exhaustive; Matched: "s"
  3 |   switch (size) { case "s": }
    |           ^^^^
  Missing:
    - "m"
    - "l"

1 error and 0 warnings in 3 files.
1 match went unchecked because a type did not resolve (lost.ts:2); install or build the project's dependencies.
`,
  });
});

test.each([
  [{}, false],
  [{ CI: "true" }, false],
  [{ CI: "true", FORCE_COLOR: "0" }, false],
  [{ FORCE_COLOR: "1" }, true],
])("with %j, whether a pipe gets colour is %s", (variables, isColoured) => {
  const folder = new Folder(FILES);
  Object.assign(folder.env, variables);
  const { status, stdout } = folder.run();
  expect([status, stdout.includes("\u001B")]).toEqual([1, isColoured]);
});

describe.each(["native", "classic"])("on the %s compiler", (compiler) => {
  test("it follows solution-style references, unbuilt, and takes a file outside every project", () => {
    const config = (extra) =>
      JSON.stringify({
        compilerOptions: { ...JSON.parse(TSCONFIG).compilerOptions, composite: true, outDir: "out" },
        ...extra,
      });
    const folder = new Folder({
      "tsconfig.json": '{ "files": [], "references": [{ "path": "app/tsconfig.app.json" }] }',
      "app/tsconfig.app.json": config({ references: [{ path: "../lib" }] }),
      "app/pick.ts": GAP.replace("./size", "../lib/size"),
      "lib/tsconfig.json": config(),
      "lib/size.ts": SIZE,
      "tool.config.ts": GAP.replace("./size", "./lib/size"),
      "broken.ts": "const = ;",
    });
    expect(folder.command("--compiler", compiler)).toEqual([
      `app/pick.ts:3:11 ${GAP_MESSAGE}`,
      expect.stringMatching(/^broken.ts:1:7 Parsing error: /),
      `tool.config.ts:3:11 ${GAP_MESSAGE}`,
    ]);
    expect(folder.command("--compiler", compiler, "--project", "tsconfig.json")).toEqual([
      `app/pick.ts:3:11 ${GAP_MESSAGE}`,
    ]);
  });

  test("lines and columns are right in any encoding", () => {
    const text = `// größe 😀\n${GAP.replace("  switch", '"文😀"; switch')}`;
    const folder = new Folder({
      "size.ts": SIZE,
      "bom.ts": `\uFEFF${text.replaceAll("\n", "\r\n")}`,
      "größe 文.ts": text,
      "wide-be.ts": Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
      "wide-le.ts": Buffer.from(`\uFEFF${text}`, "utf16le"),
    });
    expect(folder.command("--compiler", compiler)).toEqual(
      ["bom", "größe 文", "wide-be", "wide-le"].map((name) => `${name}.ts:4:16 ${GAP_MESSAGE}`),
    );
  });

  test("a broken tsconfig.json is named", () => {
    const { status, stderr } = new Folder({ ...FILES, "tsconfig.json": '{ "compilerOptions": ' }).run(
      "--compiler",
      compiler,
      "-p",
      ".",
    );
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^\S+tsconfig.json cannot be read .*\n$/)]);
  });
});

test("every host gives the same places for a BOM, CRLF and non-ASCII text, and honours disable comments", () => {
  const off = (comment) => GAP.replace("  switch", `  ${comment}\n  switch`);
  const folder = new Folder({
    "size.ts": SIZE,
    "größe.ts": `\uFEFF// 文😀\r\n${GAP.replaceAll("\n", "\r\n")}`,
    "next.ts": off("// eslint-disable-next-line exhaustion/exhaustive-match -- on purpose"),
    "whole.ts": off("/* eslint-disable */"),
    "quoted.ts": off('void "/* eslint-disable */";'),
  });
  const expected = [`größe.ts:4:11 ${GAP_MESSAGE}`, `quoted.ts:4:11 ${GAP_MESSAGE}`];
  expect([folder.command(), folder.eslint(), folder.oxlint()]).toEqual([expected, expected, expected]);
});

test("it reads rules, settings and ignores from package.json", () => {
  const warned = new Folder(withKey({ rules: { "exhaustion/exhaustive-match": "warn" } }));
  expect([warned.run().status, warned.run("--max-warnings", "0").status]).toEqual([0, 1]);
  expect(new Folder(withKey({ settings: { exhaustion: { ignoreTypes: ["Size"] } } })).command()).toEqual([]);
  expect(new Folder(withKey({ ignores: ["*.ts", "!size.ts"] })).run().stdout).toBe("No problems in 1 file.\n");
});

test("users' text stays text in every format, and SARIF holds no local path", () => {
  const folder = new Folder({
    "a,b.ts": 'declare const text: "x" | "%0A::stop {0} [a](b)";\nswitch (text) { case "x": } // \u001B[2J\nexport {};',
  });
  expect(folder.run().stdout).not.toContain("\u001B");
  expect(folder.run("-f", "github").stdout).toMatch(
    /^::error file=a%2Cb.ts,line=2,col=9,.*Missing: "%250A::stop \{0\} \[a\]\(b\)"\n1 error/,
  );
  const { stdout } = folder.run("-f", "sarif");
  const [{ results, tool }] = JSON.parse(stdout).runs;
  expect(stdout).not.toContain(folder.root);
  expect(results[0].message.text).toMatch(/\{\{0\}\} \\\[a\\\]\(b\)"$/);
  expect(tool.driver.rules[results[0].ruleIndex]).toMatchObject({
    id: results[0].ruleId,
    help: { text: expect.any(String) },
  });
});

test.each([
  [["--colour"], FILES, /Unknown option '--colour'/],
  [["--preset"], FILES, /--preset <name>. argument missing/],
  [["--format", "xml"], FILES, /choices are stylish, compact, json/],
  [["--max-warnings", "few"], FILES, /whole number/],
  [["nowhere"], FILES, /No TypeScript file matches "nowhere"/],
  [["--project", "nowhere.json"], FILES, /does not exist/],
  [[], withKey([]), /must be an object/],
  [[], withKey({ rules: { "no-catch-all": "off" } }), /is unknown; use one of exhaustion\//],
  [[], withKey({ rules: { "exhaustion/no-catch-all": ["warn", { maxHidden: "3" }] } }), /maxHidden .* whole number/],
  [[], withKey({ ignores: "dist" }), /ignores must be an array/],
])("%j in a project is refused in one sentence, case %#", (args, files, sentence) => {
  const { status, stdout, stderr } = new Folder(files).run(...args);
  expect([status, stdout, stderr.split("\n").length]).toEqual([2, "", 2]);
  expect(stderr).toMatch(sentence);
});

describe.runIf(process.platform === "linux")("the compiler's process", () => {
  async function started() {
    const files = Array.from({ length: 3000 }, (_, index) => [`pick${index}.ts`, GAP]);
    const command = spawn(process.execPath, [COMMAND], {
      cwd: new Folder({ ...FILES, ...Object.fromEntries(files) }).root,
      stdio: ["ignore", "ignore", "pipe"],
    });
    const childOf = () => Number(fs.readFileSync(`/proc/${command.pid}/task/${command.pid}/children`, "utf8"));
    await expect.poll(childOf, { timeout: 60_000, interval: 5 }).toBeGreaterThan(0);
    return { command, child: childOf() };
  }

  test("gives exit code 2 and one sentence when it dies", async () => {
    const { command, child } = await started();
    process.kill(child, "SIGKILL");
    const [[status], stderr] = await Promise.all([once(command, "exit"), command.stderr.toArray()]);
    expect([status, stderr.join("")]).toEqual([
      2,
      expect.stringMatching(/^The TypeScript compiler's process ended.*\n$/),
    ]);
  });

  test("does not outlive an interrupted run", async () => {
    const { command, child } = await started();
    command.kill("SIGINT");
    const isRunning = () =>
      fs.existsSync(`/proc/${child}`) && !/\) Z/.test(fs.readFileSync(`/proc/${child}/stat`, "utf8"));
    await expect.poll(isRunning, { timeout: 60_000 }).toBe(false);
  });
});
