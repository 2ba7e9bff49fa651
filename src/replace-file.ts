import fs from "node:fs";
import path from "node:path";
import { codeOf, statOf } from "./input.js";

/** A lock is held for the time of one write, so one of this age was left by a run that was killed. */
const STALE_AFTER = 10_000;
const RETRY_AFTER = 20;

/** The file that a path leads to through links, whether it exists yet or not. */
function targetOf(file: string): string {
  if (statOf(file)) return fs.realpathSync(file);
  const isLink = fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? targetOf(path.resolve(fs.realpathSync(path.dirname(file)), fs.readlinkSync(file))) : file;
}

/** Only one process can make a folder, on any file system. */
function takeLock(lock: string): void {
  for (;;) {
    try {
      fs.mkdirSync(lock);
      return;
    } catch (error) {
      if (codeOf(error) !== "EEXIST") throw error;
    }
    const age = Math.abs(Date.now() - (statOf(lock)?.mtimeMs ?? Date.now()));
    if (age > STALE_AFTER) fs.rmSync(lock, { recursive: true, force: true });
    else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_AFTER);
  }
}

/** Replaces a file's text in one step, and keeps its permissions. No other run writes to it while `textOf` reads it. */
export function replaceText(file: string, textOf: () => string): void {
  const target = targetOf(file);
  const lock = `${target}.lock`;
  fs.mkdirSync(path.dirname(target), { recursive: true });
  takeLock(lock);
  try {
    const draft = path.join(lock, String(process.pid));
    fs.writeFileSync(draft, textOf(), { flush: true });
    const old = statOf(target);
    if (old) fs.chmodSync(draft, old.mode);
    fs.renameSync(draft, target);
  } finally {
    fs.rmSync(lock, { recursive: true, force: true });
  }
}
