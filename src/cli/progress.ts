import { printable } from "./formats/text.js";

const QUIET_FOR = 1000;
const EVERY = 100;

/** One line on a terminal that says how far a long run has come. */
export class Progress {
  private done = 0;
  private next = QUIET_FOR;
  private isShown = false;

  constructor(private readonly total: number) {}

  step(name: string): void {
    this.done++;
    // Some CI services give a job a terminal, and know a workflow command only at the very start of a line.
    if (!process.stderr.isTTY || process.env.CI || performance.now() < this.next) return;
    this.next = performance.now() + EVERY;
    this.isShown = true;
    const text = `Checking ${String(this.done)} of ${String(this.total)}: ${printable(name)}`;
    process.stderr.write(`\r\u001B[2K${text.slice(0, (process.stderr.columns || 80) - 1)}`);
  }

  clear(): void {
    if (this.isShown) process.stderr.write("\r\u001B[2K");
  }
}
