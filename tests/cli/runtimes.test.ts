// Where the native compiler cannot work, the classic one stands in. The set-ups try the real runtimes and nightlies.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { isCompilerGone } from "../../src/compiler/native-compiler.ts";
import { COMMAND, Folder, GAP, GAP_MESSAGE, REPOSITORY, SIZE } from "../support/folder.ts";

const FILES = { "size.ts": SIZE, "pick.ts": GAP, "inner/tsconfig.json": "{}", "inner/other.ts": "export {};" };
const standsIn = (fault) => new RegExp(`^The native compiler ${fault}, so the types come from TypeScript 6\\S+\\n$`);

test.each([
  ["bun", "does not run on Bun"],
  ["deno", "does not run on Deno"],
  ["pnp", "cannot read the packages of Yarn's Plug'n'Play"],
])("with process.versions.%s, the classic compiler is used, and that is said once", (name, fault) => {
  const folder = new Folder({ ...FILES, "runtime.cjs": `process.versions.${name} = "1";` });
  const run = (...args) => folder.node("--require", "./runtime.cjs", COMMAND, "--format", "compact", ...args);
  expect(run()).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(GAP_MESSAGE),
    stderr: expect.stringMatching(standsIn(fault)),
  });
  expect(run("--compiler", "native")).toMatchObject({ status: 2, stderr: expect.stringContaining(fault) });
});

/** A nightly that is the real compiler, but for what `sync` does to its API. */
function withNightly(sync) {
  const real = (entry) => `require(${JSON.stringify(`${REPOSITORY}/node_modules/@typescript/native/${entry}`)})`;
  const { exports } = JSON.parse(fs.readFileSync(`${REPOSITORY}/node_modules/@typescript/native/package.json`, "utf8"));
  const fileOf = (entry) => exports[`./${entry}`].default ?? exports[`./${entry}`];
  const manifest = {
    name: "typescript",
    version: "7.2.0-dev.1",
    exports: { "./package.json": "./package.json", "./*": "./*.js" },
  };
  return new Folder(
    {
      ...FILES,
      "node_modules/typescript/package.json": JSON.stringify(manifest),
      "node_modules/typescript/sync.js": `const real = ${real(fileOf("sync"))}; module.exports = ${sync};`,
      "node_modules/typescript/ast.js": `module.exports = ${real(fileOf("ast"))};`,
      "node_modules/typescript/fs.js": `module.exports = ${real(fileOf("fs"))};`,
    },
    [],
  );
}

test.each(["real", "{ ...real, API: class {} }"])(
  "a nightly whose API is %s gets a native compiler that works",
  (sync) => {
    expect(withNightly(sync).spawn("--format", "compact", "--compiler", "native")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining(GAP_MESSAGE),
      stderr: "",
    });
  },
);

test("without the optional dependency, the classic compiler is used, and that is said once", () => {
  const folder = new Folder(FILES, ["typescript"]);
  const { dependencies } = JSON.parse(fs.readFileSync(`${REPOSITORY}/package.json`, "utf8"));
  const home = folder.path("node_modules/without-native");
  for (const part of ["package.json", "dist", "entry"])
    fs.cpSync(`${REPOSITORY}/${part}`, `${home}/${part}`, { recursive: true });
  for (const name of Object.keys(dependencies)) {
    fs.mkdirSync(path.dirname(`${home}/node_modules/${name}`), { recursive: true });
    fs.symlinkSync(`${REPOSITORY}/node_modules/${name}`, `${home}/node_modules/${name}`);
  }
  expect(folder.node(`${home}/entry/exhaustion.cjs`, "--format", "compact")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(GAP_MESSAGE),
    stderr: expect.stringMatching(standsIn("is not installed, as it comes in the optional dependency \\S+")),
  });
});

test("the programs that are installed with the package are those of the bundled client, whose notices it has", () => {
  const manifestOf = (folder) => JSON.parse(fs.readFileSync(`${folder}/package.json`, "utf8"));
  const client = manifestOf(`${REPOSITORY}/node_modules/@typescript/native`);
  expect(manifestOf(REPOSITORY).optionalDependencies).toEqual(client.optionalDependencies);
  expect(fs.readFileSync(`${REPOSITORY}/dist/NOTICES.txt`, "utf8")).toContain(
    `typescript ${client.version} (Apache-2.0)`,
  );
});

test("an error about a file is not taken for a broken pipe", () => {
  expect(isCompilerGone(new Error("EPIPE: broken pipe, write"))).toBe(true);
  expect(isCompilerGone(new Error("DatePipe.ts cannot be read"))).toBe(false);
});
