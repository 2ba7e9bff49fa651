import { Session } from "../session/index.js";
import type { Arguments } from "./arguments.js";
import { updateBaselines } from "./baseline.js";
import { Cache } from "./cache.js";
import { check, type Printout } from "./check.js";
import { comparisonFor } from "./comparison.js";
import { configureRule } from "./configuration.js";
import { printable } from "./formats/text.js";
import { Run } from "./run.js";
import { costliestOf } from "./timing.js";
import { where } from "./where.js";

/** One run of the command, with nothing printed yet. */
export function runOnce(given: Arguments, cwd: string, comparison = comparisonFor(given, cwd)): Printout {
  const times = new Map<string, number>();
  const compilerNotes: string[] = [];
  const cache = Cache.askedFor(given, cwd);
  const session = new Session({
    files: comparison?.difference.now,
    compiler: given.compiler,
    onNote: (note) => compilerNotes.push(printable(note)),
    mostOpen: 1,
    isLive: false,
    answers: cache?.answers,
    onTimed: process.env.TIMING ? times.set.bind(times) : undefined,
    configure: configureRule,
  });
  try {
    const run = new Run(given, session, cwd);
    const { output, notes, status } =
      given.command === "check"
        ? check(run, comparison)
        : { output: given.union === undefined ? updateBaselines(run) : where(run, given.union), notes: [], status: 0 };
    const ofCache = cache?.save() ?? [];
    return {
      output,
      status,
      notes: [...compilerNotes, ...run.notes(), ...notes, ...ofCache, ...costliestOf(times, cwd)],
    };
  } finally {
    session.close();
  }
}
