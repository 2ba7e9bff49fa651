import fs from "node:fs";
import { codeOf, UserError } from "../input.js";
import { lazy } from "../memo.js";
import { COMPILER_GONE, isCompilerGone } from "../session/index.js";
import { printable } from "./formats/text.js";

const STDOUT = 1;

const unwritten = (error: unknown): string =>
  `The output could not be written (${codeOf(error) ?? "unknown error"}); check where it goes, and that the disk has room.`;

const stream = lazy(() =>
  process.stdout.on("error", (error) => {
    if (codeOf(error) === "EPIPE") return;
    printNotes([unwritten(error)]);
    process.exitCode = 2;
  }),
);

/** Writes all of a run's output, or makes the run fail. A reader such as `head` may stop listening. */
export function print(text: string): void {
  if (fs.fstatSync(STDOUT).isFile()) {
    try {
      // On a disk that fills up, `process.stdout` takes a partial write for a whole one.
      fs.writeFileSync(STDOUT, text);
      return;
    } catch (cause) {
      throw new UserError(unwritten(cause), { cause });
    }
  }
  stream().write(text);
}

export function printNotes(notes: readonly string[]): void {
  for (const note of notes) process.stderr.write(`${note}\n`);
}

/** Says in one sentence why the check could not be made. */
export function failureOf(error: unknown): string {
  const { syscall, message, stack } = error as NodeJS.ErrnoException;
  const ofSystem = isCompilerGone(error)
    ? COMPILER_GONE
    : syscall && `A file could not be used (${message}); check its path and permissions.`;
  const known = error instanceof UserError ? message : ofSystem;
  return known ? printable(known) : `exhaustion failed; please report this.\n${stack ?? message}`;
}
