import fs from "node:fs";
import { codeOf, UserError } from "../input.js";

const STDOUT = 1;

const failureOf = (error: unknown): string =>
  `The output could not be written (${codeOf(error) ?? "unknown error"}); check where it goes, and that the disk has room.`;

/** Writes all of a run's output, or makes the run fail. A reader such as `head` may stop listening. */
export function print(text: string): void {
  if (fs.fstatSync(STDOUT).isFile()) {
    try {
      // On a disk that fills up, `process.stdout` takes a partial write for a whole one.
      fs.writeFileSync(STDOUT, text);
      return;
    } catch (cause) {
      throw new UserError(failureOf(cause), { cause });
    }
  }
  process.stdout.on("error", (error) => {
    if (codeOf(error) === "EPIPE") return;
    process.stderr.write(`${failureOf(error)}\n`);
    process.exitCode = 2;
  });
  process.stdout.write(text);
}
