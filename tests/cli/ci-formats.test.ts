import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import ts from "typescript";
import { expect, test } from "vitest";
import { COMMAND, Folder, GAP, GAP_MESSAGE, SIZE } from "../support/folder.ts";

const FILES = { ".git/HEAD": "", "web/size.ts": SIZE, "web/a.ts": GAP };
const printed = (folder, format, env) =>
  spawnSync(process.execPath, [COMMAND, "-f", format], {
    cwd: folder.path("web"),
    encoding: "utf8",
    env: { ...process.env, ...env },
  }).stdout;

test("paths start at the repository, wherever the command runs", () => {
  const folder = new Folder(FILES);
  const [result] = JSON.parse(printed(folder, "sarif")).runs[0].results;
  expect(result.locations[0].physicalLocation.artifactLocation.uri).toBe("web/a.ts");
  expect(printed(folder, "github", { GITHUB_STEP_SUMMARY: folder.path("job.md") })).toMatch(
    /^::error file=web\/a\.ts,line=3,.*::web\/a\.ts:3:11: EXHAUSTION001/,
  );
  expect(folder.read("job.md")).toContain(`\n- \`web/a.ts:3\` (error): \`${GAP_MESSAGE}\`\n`);
});

test("SARIF fits its schema, also with a syntax error", () => {
  // The schema is of draft 4, which the validator of the schema's own package reads.
  const load = createRequire(createRequire(import.meta.url).resolve("@microsoft/jest-sarif"));
  const ajv = new (load("ajv"))({ schemaId: "auto" }).addMetaSchema(load("ajv/lib/refs/json-schema-draft-04.json"));
  const fits = ajv.compile(load("./schemas/sarif-2.1.0-rtm.5.json"));
  const log = JSON.parse(printed(new Folder({ ...FILES, "web/b c.ts": "const = ;" }), "sarif"));
  expect([fits(log), fits.errors]).toEqual([true, null]);
  expect(fits({ ...log, runs: [{}] })).toBe(false);
});

test("GitLab's report fits Code Climate's format, which it is a part of, also with a syntax error", () => {
  const issues = printed(new Folder({ ...FILES, "web/b.ts": "const = ;" }), "gitlab");
  // The format is published as types, so the compiler is the validator.
  const errorsIn = (json) => {
    const folder = new Folder(
      { "report.ts": `import type { Issue } from "codeclimate-types";\nexport const issues: Issue[] = ${json};` },
      ["codeclimate-types"],
    );
    const program = ts.createProgram([folder.path("report.ts")], { strict: true, types: [], lib: ["lib.es5.d.ts"] });
    return ts.getPreEmitDiagnostics(program).map(({ code }) => code);
  };
  expect([JSON.parse(issues).length, errorsIn(issues)]).toEqual([2, []]);
  expect(errorsIn(issues.replace('"major"', '"error"'))).toEqual([2322]);
});

test("GitLab's report has the fields that it requires, and fingerprints that are unique and outlive moved lines", () => {
  const twice = GAP.replace(/ {2}switch.*\n/, "$&$&");
  const folder = new Folder({ ...FILES, "web/a.ts": twice });
  const before = JSON.parse(printed(folder, "gitlab"));
  expect(before[0]).toMatchObject({
    description: GAP_MESSAGE,
    check_name: "exhaustion/exhaustive-match",
    severity: "major",
    location: { path: "web/a.ts", lines: { begin: 3 } },
  });
  folder.write({ "web/a.ts": `\n\n${twice}` });
  const fingerprints = (issues) => issues.map(({ fingerprint }) => fingerprint);
  expect(new Set(fingerprints(before)).size).toBe(2);
  expect(fingerprints(JSON.parse(printed(folder, "gitlab")))).toEqual(fingerprints(before));
});

test.each(["stylish", "compact", "json", "sarif", "github", "gitlab"])(
  "%s lets no command, escape or override through",
  (format) => {
    const code =
      'export function f(x: "a" | "##[error]\u202E\u009B<b>") { switch (x) { case "a": } } // \u001B[2J ##vso[task]';
    const folder = new Folder({
      ".git/HEAD": "",
      "web/::error::x.ts": code,
      "web/ ::warning::\u001B[1m\n::stop.ts": code,
      "job.md": "",
    });
    const output = printed(folder, format, { GITHUB_STEP_SUMMARY: folder.path("job.md") });
    expect(output).toContain("EXHAUSTION001");
    expect(output + folder.read("job.md")).not.toMatch(/[^\P{Cc}\n]|\u202E|##(?:vso)?\[/u);
    expect(output.match(/^\s*::.*/gm) ?? []).toEqual(
      format === "github" ? Array(2).fill(expect.stringMatching(/^::error file=web\//)) : [],
    );
    const outsideCode = folder.read("job.md").replace(/(`+)[^]*?\1/g, "");
    expect(outsideCode).toMatch(/^(?:\s|## exhaustion|- +\(error\):)*$/);
  },
);
