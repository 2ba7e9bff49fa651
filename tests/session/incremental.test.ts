// CHANGES=200 npm run test:one -- session/incremental
import fs from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { parseArguments } from "../../src/cli/arguments.ts";
import { Cache } from "../../src/cli/cache.ts";
import { check } from "../../src/cli/check.ts";
import { Run } from "../../src/cli/run.ts";
import { Session } from "../../src/session/index.ts";
import { Folder, GAP, REPOSITORY, SIZE } from "../support/folder.ts";
import { randomFrom } from "../support/random.ts";
import { CHANGES, monorepo } from "./changes.ts";

const NAMES = Object.keys(CHANGES);
const COUNT = Number(process.env.CHANGES ?? NAMES.length);

/** The command's own steps, in this process, which is quicker than starting it. */
function outputOf(folder, session, args) {
  const { output } = check(new Run(parseArguments(["--format", "compact", ...args]), session, folder.root));
  return { output, checked: session.status.checkedCount };
}

function runOnce(folder, compiler, ...args) {
  const cache = Cache.askedFor(parseArguments(args), folder.root);
  const session = new Session({ compiler, mostOpen: Infinity, isLive: false, answers: cache?.answers });
  const outcome = outputOf(folder, session, ["--compiler", compiler]);
  session.close();
  cache?.save();
  return outcome;
}

describe.each(["native", "classic"])("on the %s compiler", (compiler) => {
  test("after any changes, a live session and the cache say what a fresh run says", async () => {
    const random = randomFrom(compiler.length);
    const folder = monorepo();
    const live = new Session({ compiler, mostOpen: Infinity, isLive: true, answers: {} });
    onTestFinished(() => live.close());
    const outputs = new Set();
    for (let step = 0, deck = []; step <= COUNT; step++) {
      if (deck.length === 0) deck = random.some(NAMES, NAMES.length, NAMES.length);
      const names = step === 0 ? [] : [deck.pop(), ...(random.chance(20) ? [random.pick(NAMES)] : [])];
      for (const name of names) CHANGES[name](folder, `w${step}`);
      // A file that has only just been written is read again to be safe, which would hide a missed change.
      await new Promise((resolve) => setTimeout(resolve, 30));
      live.update();
      const outcomes = [outputOf(folder, live, ["--compiler", compiler]), runOnce(folder, compiler, "--cache")];
      const { output } = runOnce(folder, compiler);
      expect(
        outcomes.map((each) => each.output),
        `step ${step}: ${names.join(", ")}`,
      ).toEqual([output, output]);
      outputs.add(output);
    }
    expect(outputs.size).toBeGreaterThan(0.7 * COUNT);
  });

  test("the cache checks only what a change can affect", () => {
    const folder = monorepo();
    const checked = (name) => (CHANGES[name]?.(folder, "xl"), runOnce(folder, compiler, "--cache").checked);
    expect(["cold", "warm", "a leaf is edited", "a file in a new folder", "a union grows"].map(checked)).toEqual([
      25, 0, 1, 1, 9,
    ]);
  });
});

test.each([
  ["damaged", (text) => text.replace('\\"m\\"', '\\"x\\"')],
  ["half written", (text) => text.slice(0, text.length / 2)],
  ["of another tool", () => "[]"],
])("a cache that is %s is thrown away without a word", (_, change) => {
  const folder = new Folder({ "size.ts": SIZE, "pick.ts": GAP });
  const { stdout } = folder.run("--cache-location", "kept");
  const text = folder.read("kept/.exhaustioncache");
  fs.writeFileSync(folder.path("kept/.exhaustioncache"), change(text));
  expect(change(text)).not.toBe(text);
  expect(folder.run("--cache-location", "kept")).toMatchObject({ stdout, stderr: "" });
  expect(folder.read("kept/.exhaustioncache")).toBe(text);
});

test("the cache tells presets and formats apart, and one that cannot be written is only noted", () => {
  const folder = new Folder({ "size.ts": SIZE, "pick.ts": GAP.replace('"s":', '"s": default:') });
  expect([folder.run("--cache").status, folder.run("--cache", "--preset", "strict").status]).toEqual([0, 1]);
  expect(folder.run("--cache", "--format", "json").stdout).toBe(folder.run("--format", "json").stdout);
  expect(folder.run("--cache-location", "size.ts")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^The cache .* could not be written/),
  });
});

test("a cache of another build is thrown away, though the version number is the same", () => {
  const folder = new Folder({ "size.ts": SIZE, "pick.ts": GAP });
  const copy = folder.path("other/node_modules/eslint-plugin-exhaustion");
  for (const part of ["package.json", "dist", "entry"])
    fs.cpSync(`${REPOSITORY}/${part}`, `${copy}/${part}`, { recursive: true });
  fs.symlinkSync(`${REPOSITORY}/node_modules`, `${copy}/node_modules`);
  for (const name of fs.readdirSync(`${copy}/dist`).filter((each) => each.endsWith(".cjs")))
    fs.writeFileSync(
      `${copy}/dist/${name}`,
      fs.readFileSync(`${copy}/dist/${name}`, "utf8").replaceAll("is not exhaustive", "is not whole"),
    );
  expect(folder.node(`${copy}/entry/exhaustion.cjs`, "--cache").stdout).toContain("is not whole");
  expect(folder.run("--cache").stdout).toContain("is not exhaustive");
});

test("the cache sees a workspace link that is made later, and leads to a file that the program had", () => {
  const folder = new Folder({
    "core/package.json": '{ "name": "core", "types": "size.ts" }',
    "core/size.ts": SIZE,
    "pick.ts": GAP.replace("./size.js", "core"),
  });
  expect(folder.command("--cache")).toEqual([]);
  fs.symlinkSync("../core", folder.path("node_modules/core"));
  expect(folder.command("--cache")).toHaveLength(1);
  folder.write({ "core/size.ts": SIZE.replace(";", ' | "xl";') });
  expect(folder.command("--cache")).toEqual([expect.stringMatching(/"xl"$/)]);
});
