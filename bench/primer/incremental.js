// What --cache, --since and --watch cost after a small change, beside a whole run.
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { globSync } from "tinyglobby";
import { alternate, median, memoryOf, printTable, ratio, seconds, timed, whole } from "../measure.js";
import { checkoutOf } from "./checkout.js";

const SAVES = 200;
const leafOf = (count) =>
  `export const pick = (size: "s" | "m") => { switch (size) { case "s": return ${count}; } };\n`;

/** A watch is judged by how long its user waits, so this is wall time. */
async function watched(folder, command, leaf) {
  const child = spawn(process.execPath, [command, "--watch"], { cwd: folder });
  const round = () =>
    new Promise((resolve) => {
      const start = performance.now();
      const listen = (text) =>
        String(text).includes("Watching for changes.") &&
        child.stdout.off("data", listen) &&
        resolve(performance.now() - start);
      child.stdout.on("data", listen);
    });
  const first = await round();
  const times = [];
  const memory = [];
  for (let count = 1; count <= SAVES; count++) {
    fs.writeFileSync(leaf, leafOf(count));
    times.push(await round());
    memory.push(memoryOf(child.pid));
  }
  child.kill("SIGINT");
  return [ratio(median(times), first), ...[memory.slice(20, 40), memory.slice(-20)].map((some) => whole(median(some)))];
}

export async function measureIncremental(plugin, codeBases, rounds) {
  const rows = [];
  for (const { name, project } of codeBases) {
    const { folder, command, reset } = checkoutOf(project, plugin, "incremental");
    const run =
      (...args) =>
      () =>
        timed(folder, command, ...args);
    const leaf = path.join(folder, "src/just-added.ts");
    fs.writeFileSync(leaf, leafOf(0));
    const cache = run("--cache", "--cache-location", path.join(folder, ".cache"));
    await cache();
    const { cold, all, cached, since } = await alternate(rounds, {
      cold: run(),
      all: run("--preset", "all"),
      cached: cache,
      since: run("--since", "HEAD"),
    });
    const watch = await watched(folder, command, leaf);
    reset();
    for (const file of globSync("src/**/*.{ts,tsx}", { cwd: folder, absolute: true }))
      fs.appendFileSync(file, "\n// Changed\n");
    const wide = await alternate(rounds, { all: run("--preset", "all"), since: run("--since", "HEAD") });
    rows.push([
      name,
      seconds(cold.time),
      ratio(cached.time, cold.time),
      ratio(since.time, all.time),
      ratio(wide.since.time, wide.all.time),
      ...watch,
    ]);
  }
  printTable(
    "After a change to a file that nothing imports",
    [
      "Code base",
      "Whole run, s",
      "--cache, unchanged",
      "--since, beside `all`",
      "The same, every file changed",
      "--watch, a save",
      "MiB after 30 saves",
      `MiB after ${SAVES}`,
    ],
    rows,
  );
}
