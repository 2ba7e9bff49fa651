import path from "node:path";
import { printable } from "./formats/text.js";

const USUAL_COUNT = 10;

/** The files that took longest to check. As in ESLint, the variable `TIMING` asks for them, and may say for how many. */
export class Timing {
  private readonly files: { name: string; time: number }[] = [];

  private constructor(
    private readonly count: number,
    private readonly cwd: string,
  ) {}

  static askedFor(cwd: string): Timing | undefined {
    const { TIMING: wanted } = process.env;
    return wanted
      ? new Timing(wanted === "all" ? Infinity : Math.max(USUAL_COUNT, Number(wanted) || 0), cwd)
      : undefined;
  }

  readonly note = (file: string, time: number): void =>
    void this.files.push({ name: path.relative(this.cwd, file), time });

  lines(): string[] {
    const costliest = this.files.sort((left, right) => right.time - left.time).slice(0, this.count);
    return costliest.map(({ name, time }) => `${time.toFixed(0).padStart(7)} ms  ${printable(name)}`);
  }
}
