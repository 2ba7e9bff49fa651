import { printable } from "./formats/text.js";

const USUAL_COUNT = 10;

/** The files that took longest to check. As in ESLint, the variable `TIMING` asks for them, and may say for how many. */
export class Timing {
  private readonly files: { name: string; time: number }[] = [];

  private constructor(private readonly count: number) {}

  static askedFor(): Timing | undefined {
    const { TIMING: wanted } = process.env;
    return wanted ? new Timing(wanted === "all" ? Infinity : Math.max(USUAL_COUNT, Number(wanted) || 0)) : undefined;
  }

  note(name: string, startedAt: number): void {
    this.files.push({ name, time: performance.now() - startedAt });
  }

  print(): void {
    for (const { name, time } of this.files.sort((left, right) => right.time - left.time).slice(0, this.count))
      process.stderr.write(`${time.toFixed(0).padStart(7)} ms  ${printable(name)}\n`);
  }
}
