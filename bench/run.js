// npm run bench -- [files] [baseline] [moves] [chains] [growth] [comparisons] [sessions]  [--rounds 3]
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { comparisons } from "./comparisons.js";
import { commitAll, generatedProject, packageProject, prepareWorkspace } from "./corpus.js";
import { command, tsc } from "./hosts.js";
import * as inputs from "./inputs.js";
import { sessions } from "./sessions.js";
import { alternate, printGrowth, printTable, ratio, seconds, whole } from "./measure.js";
import { SHAPES } from "./shapes.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "3" } },
});
const rounds = Number(values.rounds);

async function files() {
  const runs = [500, 5000].flatMap((count) => {
    const project = generatedProject(`files-${count}`, inputs.manyFiles(count));
    return ["native", "classic"].map((compiler) => [
      `${whole(count)} files, ${compiler}`,
      () => command(project, "--compiler", compiler),
    ]);
  });
  const rows = Object.entries(await alternate(rounds, Object.fromEntries(runs))).map(([name, { time, memory }]) => [
    name,
    seconds(time),
    whole(memory),
  ]);
  printTable("The command on more files", ["Input", "CPU, s", "Memory, MiB"], rows);
}

/** The same reports either way, so that the difference is the reading alone. */
async function baseline() {
  const project = packageProject("ai");
  const file = path.join(project, "exhaustion-baseline.json");
  const entries = Array.from({ length: 25 }, (_, index) => ({
    in: `gone${index}`,
    on: "value.kind",
    code: "001",
    cases: ['"one"', '"two"'],
  }));
  const names = fs
    .readdirSync(path.join(project, "src"), { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .slice(0, 400);
  const runWith = (listed) => () => {
    fs.writeFileSync(
      file,
      JSON.stringify({ version: 1, files: Object.fromEntries(listed.map((name) => [`src/${name}`, entries])) }),
    );
    return command(project);
  };
  const { empty, full } = await alternate(2 * rounds - 1, { empty: runWith([]), full: runWith(names) });
  fs.rmSync(file);
  printTable(
    "A baseline on ai",
    ["No entries, s", "10,000 entries, s", "Ratio"],
    [[seconds(empty.time), seconds(full.time), ratio(full.time, empty.time)]],
  );
}

/** Every file has a gap in a function of the same name, which is the hardest case for telling them apart. */
async function moves() {
  const rows = [];
  for (const count of [1000, 5000]) {
    const source = (index) => `export function handler(x: 0 | ${index + 1}) { switch (x) { case 0: } }\n`;
    const project = generatedProject(
      `moves-${count}`,
      Object.fromEntries(Array.from({ length: count }, (_, index) => [`route${index}.ts`, source(index)])),
    );
    const measure = async (title, ...args) => {
      const { time, memory } = (await alternate(rounds, { run: () => command(project, ...args) })).run;
      rows.push([`${whole(count)} files, ${title}`, seconds(time), whole(memory)]);
    };
    commitAll(project);
    await measure("a plain run");
    await command(project, "baseline");
    await measure("with a baseline");
    fs.renameSync(path.join(project, "src"), path.join(project, "api"));
    fs.mkdirSync(path.join(project, "src"));
    fs.renameSync(path.join(project, "api"), path.join(project, "src/api"));
    await measure("with a baseline, all moved");
    fs.rmSync(path.join(project, "exhaustion-baseline.json"));
    await measure("--since, all moved", "--since", "HEAD");
  }
  printTable("Many functions of one name", ["Run", "CPU, s", "Memory, MiB"], rows);
}

async function chains() {
  const rows = [];
  for (const [title, width, members] of [
    ["a pair of 20 members each", 2, 20],
    ["a triple of 10 members each", 3, 10],
  ]) {
    const [run, exhaustive] = ["run", "exhaustive"].map((finisher) =>
      generatedProject(finisher, inputs.tupleChain(width, members, finisher)),
    );
    const figures = await alternate(rounds, {
      ours: () => command(run, "--compiler", "classic"),
      run: () => tsc(run),
      exhaustive: () => tsc(exhaustive),
    });
    rows.push([title, ...Object.values(figures).map(({ time }) => seconds(time))]);
  }
  printTable(
    "A ts-pattern chain",
    ["Unions", "The command, s", "`tsc` with `.run()`, s", "`tsc` with `.exhaustive()`, s"],
    rows,
  );
}

const growth = () =>
  printGrowth("The command on growing code", SHAPES, rounds, ({ source }, size, name) => {
    const project = generatedProject(`growth-${name}`, { "main.ts": source(size) });
    return () => command(project, "--preset", "all");
  });

const parts = { files, baseline, moves, chains, growth, comparisons, sessions };
if (positionals.some((name) => !Object.hasOwn(parts, name)) || !(rounds >= 1)) {
  console.error(`Usage: npm run bench -- [${Object.keys(parts).join("] [")}] [--rounds 3]`);
  process.exit(2);
}
prepareWorkspace();
for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) await parts[name](rounds);
