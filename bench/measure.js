import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";

const read = (file) => (fs.existsSync(file) ? fs.readFileSync(file, "utf8") : "");

/** The resident memory of a process and of all that it started, in MiB. It needs Linux's /proc. */
function memoryOf(pid) {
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

const running = new Set();

/** Runs Node to its end. Gives the time from start to exit in ms, the peak memory, and the output. */
export async function timed(cwd, ...args) {
  const start = performance.now();
  const child = spawn(process.execPath, args, { cwd, stdio: ["ignore", "pipe", "inherit"] });
  running.add(child.on("exit", () => running.delete(child)));
  let memory = 0;
  const sampler = setInterval(() => (memory = Math.max(memory, memoryOf(child.pid))), 100);
  const [output, [status]] = await Promise.all([child.stdout.toArray(), once(child, "exit")]);
  clearInterval(sampler);
  if (status !== 0 && status !== 1 && !args.includes("-p"))
    throw new Error(`node ${args.join(" ")} ended with ${status}`);
  return { time: performance.now() - start, memory, output: Buffer.concat(output).toString() };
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

const SLICE = 250;

/** Starts some runs together, and lets one go on at a time. A run's time leaves out that of its pauses. */
async function inSlices(measurements) {
  const results = measurements.map((measure) => measure());
  const runs = [...running].map((child) => ({ child, paused: 0, since: undefined }));
  let turn = 0;
  const next = () => {
    const left = runs.filter(({ child }) => running.has(child));
    const chosen = left[turn++ % left.length];
    for (const run of left) {
      if (run.since !== undefined) run.paused += performance.now() - run.since;
      run.since = run === chosen ? undefined : performance.now();
      run.child.kill(run === chosen ? "SIGCONT" : "SIGSTOP");
    }
  };
  next();
  const timer = setInterval(next, SLICE);
  try {
    return (await Promise.all(results)).map(({ time, memory }, index) => ({ time: time - runs[index].paused, memory }));
  } finally {
    clearInterval(timer);
    for (const { child } of runs) child.kill("SIGKILL");
  }
}

/** Compares two runs that meet the same noise, though each has the machine to itself. Gives the ratios, lowest first. */
export async function interleave(rounds, ours, theirs) {
  const pairs = [];
  for (let round = 0; round < rounds; round++) pairs.push(await inSlices([ours, theirs]));
  const ratiosOf = (figure) => pairs.map(([own, other]) => own[figure] / other[figure]).sort((a, b) => a - b);
  return { time: ratiosOf("time"), memory: ratiosOf("memory") };
}

export const whole = (number) => Math.round(number).toLocaleString("en");
export const seconds = (time) => (time / 1000).toFixed(1);
export const ratio = (ours, theirs) => `${(ours / theirs).toFixed(2)}×`;

export function printTable(title, header, rows) {
  const lines = [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`\n## ${title}\n\n${lines.join("\n")}`);
}
