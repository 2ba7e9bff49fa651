import { expect, onTestFinished, test, vi } from "vitest";
import { Progress } from "../../src/cli/progress.ts";

test.each([
  ["", 2],
  ["true", 0],
])("on a terminal with CI=%s, a long run writes its progress %i times", (value, count) => {
  const { isTTY } = process.stderr;
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  vi.spyOn(performance, "now").mockReturnValue(60_000);
  vi.stubEnv("CI", value);
  process.stderr.isTTY = true;
  onTestFinished(() => {
    process.stderr.isTTY = isTTY;
    vi.restoreAllMocks().unstubAllEnvs();
  });
  const progress = new Progress(1);
  progress.step("a.ts");
  progress.clear();
  expect(write).toHaveBeenCalledTimes(count);
});
