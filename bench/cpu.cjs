// Loaded into each measured run. At its exit it writes the CPU time of the process, and of all that it started, to
// descriptor 3. Nobody waits for the native compiler's process, so the usual counters would leave it out.
const fs = require("node:fs");

const TICK_MS = 10;

function ticksOf(pid) {
  try {
    const fields = fs.readFileSync(`/proc/${pid}/stat`, "utf8").split(") ").at(-1).split(" ");
    const children = fs
      .readdirSync(`/proc/${pid}/task`)
      .flatMap((task) => fs.readFileSync(`/proc/${pid}/task/${task}/children`, "utf8").match(/\d+/g) ?? []);
    // Its own time in user and system mode, and that of the children that have ended.
    return [...fields.slice(11, 15).map(Number), ...children.map(ticksOf)].reduce((sum, ticks) => sum + ticks);
  } catch {
    // It ended while it was being read.
    return 0;
  }
}

// Node passes its own options on to the processes that it forks, which have no such descriptor.
process.execArgv = [];
process.on("exit", () => fs.writeSync(3, String(TICK_MS * ticksOf(process.pid))));
