import { shownPath } from "./formats/text.js";

const USUAL_COUNT = 10;

/** As in ESLint, the variable `TIMING` asks for the files that took longest to check, and may say for how many. */
export function costliestOf(times: ReadonlyMap<string, number>, cwd: string): string[] {
  const { TIMING: wanted } = process.env;
  return [...times]
    .sort(([, left], [, right]) => right - left)
    .slice(0, wanted === "all" ? Infinity : Math.max(USUAL_COUNT, Number(wanted) || 0))
    .map(([file, time]) => `${time.toFixed(0).padStart(7)} ms  ${shownPath(file, cwd)}`);
}
