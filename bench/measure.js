import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { text } from "node:stream/consumers";

const read = (file) => (fs.existsSync(file) ? fs.readFileSync(file, "utf8") : "");

/** The resident memory of a process and of all that it started, in MiB. It needs Linux's /proc. */
export function memoryOf(pid) {
  try {
    const children = fs
      .readdirSync(`/proc/${pid}/task`)
      .flatMap((task) => read(`/proc/${pid}/task/${task}/children`).match(/\d+/g) ?? []);
    return children.reduce(
      (sum, child) => sum + memoryOf(child),
      Number(/VmRSS:\s*(\d+)/.exec(read(`/proc/${pid}/status`))?.[1] ?? 0) / 1024,
    );
  } catch {
    // It ended while it was being read.
    return 0;
  }
}

/** A run that takes longer than this is taken to hang. */
const LONGEST_RUN = 600_000;

/** Runs Node to its end. Gives its exit code, the CPU time in ms, the peak memory, and what it printed. */
export async function measured(cwd, args, env) {
  const child = spawn(process.execPath, ["--require", path.join(import.meta.dirname, "cpu.cjs"), ...args], {
    cwd,
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    timeout: LONGEST_RUN,
    killSignal: "SIGKILL",
  });
  let memory = 0;
  const sampler = setInterval(() => (memory = Math.max(memory, memoryOf(child.pid))), 100);
  const [[status], output, errors, time] = await Promise.all([once(child, "exit"), ...child.stdio.slice(1).map(text)]);
  clearInterval(sampler);
  return { status, time: Number(time), memory, output, errors };
}

/** As `measured`, for a run that has to get through. */
export async function timed(cwd, ...args) {
  const { status, errors, ...figures } = await measured(cwd, args);
  if (status !== 0 && status !== 1 && !args.includes("-p"))
    throw new Error(`node ${args.join(" ")} ended with ${status}\n${errors}`);
  return figures;
}

export const median = (values) => values.toSorted((left, right) => left - right)[Math.floor(values.length / 2)];

/** Runs each measurement in turn, round after round, so that a slow minute hits them all. Gives each figure's median. */
export async function alternate(rounds, measurements) {
  const samples = Object.fromEntries(Object.keys(measurements).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, measure] of Object.entries(measurements)) samples[name].push(await measure());
  }
  const medians = (runs) =>
    Object.fromEntries(Object.keys(runs[0]).map((figure) => [figure, median(runs.map((run) => run[figure]))]));
  return Object.fromEntries(Object.entries(samples).map(([name, runs]) => [name, medians(runs)]));
}

export const whole = (number) => Math.round(number).toLocaleString("en");
export const seconds = (time) => (time / 1000).toFixed(1);
export const ratio = (ours, theirs) => `${(ours / theirs).toFixed(2)}×`;

export function printTable(title, header, rows) {
  const lines = [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`\n## ${title}\n\n${lines.join("\n")}`);
}

/** Measures each shape at its usual size and at ten times that. `prepare` writes one size, and gives its run. */
export async function printGrowth(title, shapes, rounds, prepare) {
  const rows = [];
  for (const [name, shape] of Object.entries(shapes)) {
    const runs = { small: prepare(shape, shape.usual, "small"), large: prepare(shape, 10 * shape.usual, "large") };
    const { small, large } = await alternate(rounds, runs);
    rows.push([
      name,
      shape.usual,
      seconds(small.time),
      seconds(large.time),
      ratio(large.time, small.time),
      whole(large.memory),
    ]);
  }
  printTable(title, ["What grows", "Usual size", "CPU, s", "At ten times, s", "Ratio", "Memory, MiB"], rows);
}
