import path from "node:path";
import { stopCompilers } from "../compiler/load.js";
import { COMPILER_GONE, isCompilerGone } from "../compiler/native-compiler.js";
import { UserError } from "../input.js";
import { version } from "../manifest.js";
import { parseArguments, USAGE, type Arguments } from "./arguments.js";
import { orphanWeightIn, updateBaselines } from "./baseline.js";
import { baselineFor } from "./configuration.js";
import { github } from "./formats/github.js";
import { json } from "./formats/json.js";
import { sarif } from "./formats/sarif.js";
import { stylish } from "./formats/stylish.js";
import { summaryOf, uncheckedSummaryOf } from "./formats/summary.js";
import { counted, printable } from "./formats/text.js";
import { print } from "./output.js";
import { countOf } from "./results.js";
import { resultOf, visitsOf } from "./run.js";
import { targetsFor } from "./targets.js";
import { Timing } from "./timing.js";

/** Runs the command, and gives its exit code. */
export function main(args: readonly string[], cwd: string): number {
  // Nothing can be said where the errors cannot be written, and the exit code still holds.
  process.stderr.on("error", () => undefined);
  // The native compiler keeps most of what it allocates until its project is done, so collecting often frees little.
  process.env.GOGC ??= "300";
  try {
    return run(parseArguments(args), cwd);
  } catch (error) {
    const { syscall, message, stack } = error as NodeJS.ErrnoException;
    const known =
      error instanceof UserError
        ? message
        : isCompilerGone(error)
          ? COMPILER_GONE
          : syscall && `A file could not be used (${message}); check its path and permissions.`;
    process.stderr.write(
      `${known ? printable(known) : `exhaustion failed; please report this.\n${stack ?? message}`}\n`,
    );
    return 2;
  } finally {
    stopCompilers();
  }
}

function run(given: Arguments, cwd: string): number {
  const { command, preset = "recommended", format, maxWarnings } = given;
  if (command === "help" || command === "version") {
    print(command === "help" ? USAGE : `${version}\n`);
    return 0;
  }
  const { batches, unlisted } = targetsFor(given, cwd);
  for (const folder of unlisted)
    process.stderr.write(
      `The folder ${printable(path.relative(cwd, folder))} could not be listed, so its files went unchecked.\n`,
    );
  if (command !== "check") {
    print(updateBaselines(given, batches, cwd));
    return 0;
  }

  const baselines = new Set(batches.flatMap(({ files }) => files).flatMap((name) => baselineFor(name, cwd) ?? []));
  const orphans = [...baselines].reduce((sum, baseline) => sum + orphanWeightIn(baseline), 0);
  const timing = Timing.askedFor();
  // A file's own time can be told only if it is checked alone.
  const plan = { compiler: given.compiler, cwd, presetFor: () => preset, groupSize: timing && 0 };
  const results = Array.from(visitsOf(batches, plan), (visit) => {
    const result = resultOf(visit, preset, format === "json");
    timing?.note(path.relative(cwd, visit.name), visit.startedAt);
    return result;
  });
  timing?.print();

  const summary = summaryOf(results, orphans, cwd);
  const hasTooMany = countOf(results, 1) > maxWarnings;
  const notes = hasTooMany
    ? [`That is more than the ${counted(maxWarnings, "warning")} that --max-warnings allows.`]
    : [];
  if (format === "stylish" || format === "github") {
    print((format === "stylish" ? stylish : github)(results, [...summary, ...notes], cwd));
  } else {
    print(format === "json" ? json(results) : sarif(results, version, cwd));
    for (const note of [...uncheckedSummaryOf(results, cwd), ...notes]) process.stderr.write(`${note}\n`);
  }
  return Number(hasTooMany || countOf(results, 2) > 0);
}
