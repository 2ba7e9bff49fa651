import { execFileSync } from "node:child_process";
import { workspace } from "./corpus.js";

const node = (...args) =>
  execFileSync(process.execPath, args, { cwd: workspace, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

export const lint = (project, configuration, { backend, heap = 4096 } = {}) =>
  JSON.parse(node(`--max-old-space-size=${heap}`, "lint.js", project, configuration, ...(backend ? [backend] : [])));

const median = (values) => values.toSorted((left, right) => left - right)[Math.floor(values.length / 2)];

/** Runs each measurement in turn, round after round, so that a slow minute hits them all. Gives each figure's median. */
export function alternate(rounds, measurements) {
  const samples = Object.fromEntries(Object.keys(measurements).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, measure] of Object.entries(measurements)) samples[name].push(measure());
  }
  const medians = (runs) =>
    Object.fromEntries(Object.keys(runs[0]).map((figure) => [figure, median(runs.map((run) => run[figure]))]));
  return Object.fromEntries(Object.entries(samples).map(([name, runs]) => [name, medians(runs)]));
}

export const whole = (number) => Math.round(number).toLocaleString("en");
export const ratio = (ours, theirs) => `${(ours / theirs).toFixed(2)}×`;

export function printTable(title, header, rows) {
  const lines = [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`\n## ${title}\n\n${lines.join("\n")}`);
}
