// npm run bench -- [packages] [native] [chains] [growth] [--rounds 3]
import path from "node:path";
import { spawnSync } from "node:child_process";
import { parseArgs } from "node:util";
import { generatedProject, packageProject, prepareWorkspace, workspace } from "./corpus.js";
import * as inputs from "./inputs.js";
import { alternate, lint, printTable, ratio, whole } from "./measure.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "3" } },
});
const rounds = Number(values.rounds);

const PAIRS = [
  ["exhaustive-match", "peer-switch"],
  ["recommended", "peer-pair"],
];

// On `ai`, rule time is so short that one garbage collection shows, so it takes more runs to settle.
const ROUNDS = { ai: 3 * rounds, effect: rounds };

function packages(backend) {
  const rows = Object.entries(ROUNDS).flatMap(([name, count]) => {
    const project = packageProject(name);
    const runs = PAIRS.flat().map((each) => [each, () => lint(project, each, { backend })]);
    const figures = alternate(count, Object.fromEntries(runs));
    return PAIRS.map(([ours, peer]) => [
      `${name} (${figures[ours].files} files)`,
      ours,
      ...["rules", "run", "memory"].map((figure) => {
        const [own, other] = [figures[ours][figure], figures[peer][figure]];
        return `${whole(own)} / ${whole(other)} = ${ratio(own, other)}`;
      }),
    ]);
  });
  const header = ["Sources", "Ours", "Rule time, ms", "Whole run, ms", "Peak memory, MiB"];
  printTable(`Ours / peer, on the ${backend ? "native" : "classic"} compiler`, header, rows);
}

function compile(project) {
  const tsc = path.join(workspace, "node_modules/typescript/lib/tsc.js");
  const start = performance.now();
  const { stdout } = spawnSync(process.execPath, ["--max-old-space-size=4096", tsc, "-p", project], {
    encoding: "utf8",
  });
  return { time: performance.now() - start, error: /TS\d+/.exec(stdout)?.[0] ?? "none" };
}

function chains() {
  const rows = [
    ["pair of 20", 2, 20],
    ["triple of 10", 3, 10],
  ].map(([title, width, members]) => {
    const [run, exhaustive] = ["run", "exhaustive"].map((finisher) =>
      generatedProject(finisher, inputs.tupleChain(width, members, finisher)),
    );
    const figures = alternate(rounds, {
      ours: () => lint(run, "recommended"),
      run: () => compile(run),
      exhaustive: () => compile(exhaustive),
    });
    const added = figures.exhaustive.time - figures.run.time;
    const { rules, reports } = figures.ours;
    return [title, whole(rules), reports, whole(added), figures.exhaustive.error, `1/${whole(added / rules)}`];
  });
  const header = ["Unions", "Our rules, ms", "Reports", "`.exhaustive()` adds, ms", "Its error", "Ratio"];
  printTable("A ts-pattern chain", header, rows);
}

function growth() {
  const rows = [
    ["cases in a switch", inputs.longSwitch, [200, 2000]],
    ["switches in a file", inputs.manySwitches, [100, 1000]],
    ["switches in one function", inputs.oneLongFunction, [100, 1000]],
    ["levels of nesting", inputs.deepNesting, [4, 40]],
    ["booleans in a tuple", inputs.booleanColumns, [3, 30]],
  ].flatMap(([title, generate, sizes]) => {
    const runs = sizes.map((size) => {
      const project = generatedProject(`growth-${size}`, generate(size));
      return [size, () => lint(project, "strict", { heap: 1024 })];
    });
    return Object.entries(alternate(rounds, Object.fromEntries(runs))).map(([size, figures]) => [
      `${whole(size)} ${title}`,
      ...["rules", "memory", "reports", "tooComplex"].map((figure) => whole(figures[figure])),
    ]);
  });
  printTable("Growth", ["Input", "Rule time, ms", "Peak memory, MiB", "Reports", "Too complex"], rows);
}

const parts = { packages: () => packages(), native: () => packages("tsgo"), chains, growth };
const unknown = positionals.find((name) => !Object.hasOwn(parts, name));
if (unknown || !(rounds >= 1)) {
  console.error(`Usage: npm run bench -- [${Object.keys(parts).join("] [")}] [--rounds 3]`);
  process.exit(2);
}
prepareWorkspace();
for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) parts[name]();
