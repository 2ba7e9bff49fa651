import { parseArguments } from "./arguments.js";
import { runOnce } from "./once.js";
import { failureOf, print, printNotes } from "./output.js";
import { Watch } from "./watch.js";

/** Runs the command, and gives its exit code. */
export function main(args: readonly string[], cwd: string): number {
  // Nothing can be said where the errors cannot be written, and the exit code still holds.
  process.stderr.on("error", () => undefined);
  try {
    const given = parseArguments(args);
    if (!given) return 0;
    if (given.watch) {
      new Watch(given, cwd).start();
      return 0;
    }
    // The native compiler keeps most of what it allocates until its project is done, so collecting often frees little.
    process.env.GOGC ??= "300";
    const { output, notes, status } = runOnce(given, cwd);
    print(output);
    printNotes(notes);
    return status;
  } catch (error) {
    printNotes([failureOf(error)]);
    return 2;
  }
}
