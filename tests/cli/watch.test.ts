import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { COMMAND, Folder, GAP, GAP_MESSAGE, REPOSITORY, SIZE } from "../support/folder.ts";

const [, task] = /```json\n(\{\n {2}"version": "2.0.0".*?)```/s.exec(fs.readFileSync("docs/ci-and-editors.md", "utf8"));
const [
  {
    problemMatcher: { pattern, background },
  },
] = JSON.parse(task).tasks;

/** Reads the output as VS Code does with the manual's task. */
function watching(folder, ...args) {
  const child = spawn(process.execPath, [COMMAND, "--watch", ...args], { cwd: folder.root });
  onTestFinished(() => child.kill("SIGKILL"));
  let text = "";
  child.stdout.on("data", (more) => (text += more));
  const lastRound = () => {
    const lines = text.split("\n");
    const end = lines.findLastIndex((line) => new RegExp(background.endsPattern).test(line));
    return lines.slice(
      lines.slice(0, end).findLastIndex((line) => new RegExp(background.beginsPattern).test(line)),
      Math.max(end, 0),
    );
  };
  const problems = () =>
    lastRound().flatMap((line) => {
      const found = new RegExp(pattern.regexp).exec(line);
      return found
        ? [["file", "line", "column", "severity", "code", "message"].map((key) => found[pattern[key]]).join(" ")]
        : [];
    });
  const until = (read) => expect.poll(read, { timeout: 60_000 });
  return {
    child,
    output: () => until(() => text),
    problems: () => until(problems),
    round: () => until(() => lastRound().join("\n")),
  };
}

const problem = (file, more = "") => `${file} 3 11 error exhaustion/exhaustive-match ${GAP_MESSAGE}${more}`;

test.each(["native", "classic"])(
  "on the %s compiler, it follows saves and goes on after what stops a run",
  async (compiler) => {
    const folder = new Folder({ "size.ts": SIZE, "pick.ts": GAP, "other.ts": "export {};" });
    const watch = watching(folder, "--compiler", compiler);
    await watch.problems().toEqual([problem("pick.ts")]);
    folder.write({ "size.ts": "export type Size = (" });
    await watch.problems().toEqual([expect.stringMatching(/^size.ts 1 \d+ error syntax Parsing error/)]);
    folder.write({ "size.ts": SIZE.replace(";", ' | "xl";') });
    await watch.problems().toEqual([problem("pick.ts", ', "xl"')]);
    await watch.round().toMatch(/^Checked 2 files/);

    const config = folder.read("tsconfig.json");
    folder.write({ "tsconfig.json": "{ nonsense" });
    await watch.round().toMatch(/tsconfig.json cannot be read/);
    folder.write({ "tsconfig.json": config, "a (b): c/new.ts": GAP.replace("./", "../") });
    fs.rmSync(folder.path("pick.ts"));
    await watch.problems().toEqual([problem("a (b): c/new.ts", ', "xl"')]);
  },
);

test.runIf(process.platform === "linux")(
  "it outlives its compiler's process, which does not outlive Ctrl-C",
  async () => {
    const folder = new Folder({ "size.ts": SIZE, "pick.ts": GAP });
    const { child, problems } = watching(folder);
    const compilerOf = () =>
      Number(fs.readFileSync(`/proc/${child.pid}/task/${child.pid}/children`, "utf8").match(/\d+/g).at(-1));
    await problems().toHaveLength(1);
    process.kill(compilerOf(), "SIGKILL");
    folder.write({ "again.ts": GAP });
    await problems().toHaveLength(2);
    const compiler = compilerOf();
    child.kill("SIGINT");
    await once(child, "exit");
    const isRunning = () =>
      fs.existsSync(`/proc/${compiler}`) && !/\) Z/.test(fs.readFileSync(`/proc/${compiler}/stat`, "utf8"));
    await expect.poll(isRunning, { timeout: 60_000 }).toBe(false);
  },
);

test.each(["native", "classic"])(
  "on the %s compiler, it sees output that is cleaned and made again, and a component in a new folder",
  async (compiler) => {
    const compilerOptions = { strict: true, types: [], module: "preserve", paths: { "@made/*": ["./out/made/*"] } };
    const pick = GAP.replace("./size.js", "@made/size");
    const folder = new Folder(
      {
        "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
        ".gitignore": "out",
        "out/made/size.ts": SIZE,
        "src/pick.ts": pick,
      },
      ["typescript", "@typescript/native", "svelte", "svelte2tsx"],
    );
    const watch = watching(folder, "--compiler", compiler);
    await watch.problems().toEqual([problem("src/pick.ts")]);
    folder.write({ "out/made": null });
    await watch.round().toMatch(/unchecked/);
    folder.write({ "out/made/size.ts": SIZE.replace(";", ' | "xl";') });
    await watch.problems().toEqual([problem("src/pick.ts", ', "xl"')]);
    folder.write({ "src/new/deep/Tag.svelte": `<script lang="ts">${pick}</script>` });
    await watch.problems().toEqual([problem("src/new/deep/Tag.svelte", ', "xl"'), problem("src/pick.ts", ', "xl"')]);
  },
);

test("with a base, it shows what is left to do on a branch", async () => {
  const chain =
    'import type { Size } from "./size.js";\nexport const rank = (x: Size) => (x === "s" ? 1 : x === "m" ? 2 : 3);';
  const folder = new Folder({
    ".gitignore": "node_modules",
    "size.ts": SIZE,
    "rank.ts": chain,
    ".ci/sizes.yml": "[s, m, l]",
  }).commit();
  folder.git("switch", "-c", "topic");
  const watch = watching(folder, "--since", "main");
  await watch.round().toMatch(/No problems/);
  folder.write({ "size.ts": SIZE.replace(";", ' | "xl";') });
  await watch
    .problems()
    .toEqual([expect.stringMatching(/^rank.ts .*"xl"$/), expect.stringMatching(/^.ci\/sizes.yml .*"xl"$/)]);
  folder.commit().write({ ".ci/sizes.yml": "[s, m, l, xl]" });
  await watch.problems().toEqual([expect.stringMatching(/^rank.ts/)]);
  folder.git("branch", "--force", "main");
  await watch.problems().toEqual([]);
});

test("it goes on after an upgrade of TypeScript", async () => {
  const install = (version) => ({
    "node_modules/typescript/package.json": JSON.stringify({ name: "typescript", version }),
    "node_modules/typescript/index.js": `console.log("Loaded ${version}"); module.exports = require(${JSON.stringify(`${REPOSITORY}/node_modules/typescript`)});`,
  });
  const folder = new Folder({ "size.ts": SIZE, "pick.ts": GAP, ...install("6.0.1") }, []);
  const watch = watching(folder, "--compiler", "classic");
  await watch.problems().toEqual([problem("pick.ts")]);
  folder.write({ ...install("6.0.2"), "again.ts": GAP });
  await watch.output().toMatch(/Loaded 6.0.2[^]*Watching/);
  folder.write({ "again.ts": null });
  await watch.problems().toEqual([problem("pick.ts")]);
});
