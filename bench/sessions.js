// What a branch costs in ESLint and in a watch, and what the fingerprint costs under ESLint's cache.
import { spawn } from "node:child_process";
import path from "node:path";
import { commitAll, generatedProject, workspace, writeSources } from "./corpus.js";
import { manyFiles } from "./inputs.js";
import { alternate, median, printTable, ratio, seconds, timed, whole } from "./measure.js";

const lint = (project, ...args) => timed(project, path.join(import.meta.dirname, "lint.js"), ...args);

const inSeconds = (title, { ours, beside }) => [
  title,
  seconds(ours.time),
  seconds(beside.time),
  ratio(ours.time, beside.time),
];

async function branchWithoutEvent(rounds) {
  const files = manyFiles(500);
  const project = commitAll(generatedProject("branch", files));
  writeSources(project, { "file0.ts": `${files["file0.ts"]}\nexport const added = 1;` });
  const runs = { ours: () => lint(project, "recommended", "changes"), beside: () => lint(project, "recommended") };
  return inSeconds("`changes` on a branch with no new case, beside none, s", await alternate(rounds, runs));
}

async function warmCache(rounds) {
  const project = commitAll(generatedProject("cached", manyFiles(5000)));
  const run =
    (...args) =>
    () =>
      lint(project, "recommended", "--cache", ...args);
  const runs = { ours: run(), beside: run("--no-settings") };
  await alternate(1, runs);
  return inSeconds("a warm cache on 5,000 files, beside one without the fingerprint, s", await alternate(rounds, runs));
}

async function keystroke() {
  const yamlOf = (last) =>
    Array.from({ length: 30_000 }, (_, at) => `key${at}: { enum: [one, two, ${at === 0 ? last : "three"}] }`).join(
      "\n",
    );
  const project = commitAll(generatedProject("typing", { ...manyFiles(500), "api.yaml": yamlOf("three") }));
  const timeOf = async () =>
    median(JSON.parse((await lint(project, "recommended", "changes", "--keystrokes", "30")).output));
  const beside = await timeOf();
  writeSources(project, { "api.yaml": yamlOf("three, four") });
  const ours = await timeOf();
  return ["a keystroke with 1 MB of edited YAML, beside none, ms", whole(ours), whole(beside), ratio(ours, beside)];
}

/** A watch is judged by how long its user waits, so this is wall time. */
async function mendingSave() {
  const sizeOf = (cases) => ({ "size.ts": `export type Size = "s" | "m" | "l"${cases};` });
  const useOf = (at, label) => [
    `use${at}.ts`,
    `import type { Size } from "./size.js";\nexport function f(x: Size) { switch (x) { case "s": case "m": case "l": ${label} } }`,
  ];
  const uses = Array.from({ length: 20 }, (_, at) => useOf(at, ""));
  const project = commitAll(
    generatedProject("watched", { ...manyFiles(2000), ...sizeOf(""), ...Object.fromEntries(uses) }),
  );
  writeSources(project, sizeOf(' | "xl"'));
  const command = path.join(workspace, "node_modules/eslint-plugin-exhaustion/entry/exhaustion.cjs");
  const child = spawn(process.execPath, [command, "--watch", "--since", "HEAD"], { cwd: project });
  const round = () =>
    new Promise((resolve) => {
      const start = performance.now();
      child.stdout.on(
        "data",
        (text) => String(text).includes("Watching for changes.") && resolve(performance.now() - start),
      );
    }).finally(() => child.stdout.removeAllListeners("data"));
  const first = await round();
  const saves = [];
  for (const at of uses.keys()) {
    writeSources(project, Object.fromEntries([useOf(at, 'case "xl":')]));
    saves.push(await round());
  }
  child.kill("SIGINT");
  return [
    "a save that mends one place in a watch, beside the first round, ms",
    whole(median(saves)),
    whole(first),
    ratio(median(saves), first),
  ];
}

export async function sessions(rounds) {
  const rows = [];
  for (const measure of [branchWithoutEvent, warmCache, keystroke, mendingSave]) rows.push(await measure(rounds));
  printTable("Linters and watches", ["Run", "Cost", "Beside", "Ratio"], rows);
}
