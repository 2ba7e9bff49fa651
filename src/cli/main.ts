import { Session } from "../session/index.js";
import { parseArguments, type Arguments } from "./arguments.js";
import { updateBaselines } from "./baseline.js";
import { Cache } from "./cache.js";
import { check } from "./check.js";
import { comparisonFor } from "./comparison.js";
import { configureRule } from "./configuration.js";
import { failureOf, print, printNotes } from "./output.js";
import { Run } from "./run.js";
import { costliestOf } from "./timing.js";
import { Watch } from "./watch.js";
import { where } from "./where.js";

/** Runs the command, and gives its exit code. */
export function main(args: readonly string[], cwd: string): number {
  // Nothing can be said where the errors cannot be written, and the exit code still holds.
  process.stderr.on("error", () => undefined);
  try {
    const given = parseArguments(args);
    // The native compiler keeps most of what it allocates until its project is done, so collecting often frees little.
    if (!given?.watch) process.env.GOGC ??= "300";
    if (given?.watch) new Watch(given, cwd).start();
    return given && !given.watch ? runOnce(given, cwd) : 0;
  } catch (error) {
    printNotes([failureOf(error)]);
    return 2;
  }
}

function runOnce(given: Arguments, cwd: string): number {
  const times = new Map<string, number>();
  const onTimed = process.env.TIMING ? times.set.bind(times) : undefined;
  const cache = Cache.askedFor(given, cwd);
  const comparison = comparisonFor(given, cwd);
  const session = new Session({
    files: comparison?.difference.now,
    compiler: given.compiler,
    onNote: (note) => {
      printNotes([note]);
    },
    mostOpen: 1,
    isLive: false,
    answers: cache?.answers,
    onTimed,
    configure: configureRule,
  });
  try {
    const run = new Run(given, session, cwd);
    const { output, notes, status } =
      given.command === "check"
        ? check(run, comparison)
        : { output: given.command === "where" ? where(run) : updateBaselines(run), notes: [], status: 0 };
    print(output);
    printNotes([...run.notes(), ...notes, ...(cache?.save() ?? []), ...costliestOf(times, cwd)]);
    return status;
  } finally {
    session.close();
  }
}
