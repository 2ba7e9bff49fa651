import { API } from "@typescript/native/sync";
import { expect, onTestFinished, test } from "vitest";
import { RoundTrips } from "../../src/compiler/round-trips.ts";
import { FIXTURES } from "../support/project.ts";

/** Like the matches of one long function, each task needs all the answers that the tasks before it need, in turn. */
function startsOf(count) {
  const session = new API({ cwd: FIXTURES });
  onTestFinished(() => session.close());
  const trips = new RoundTrips(session, () => undefined);
  const ask = trips.question(
    () => session.readConfigFile.gen(`${FIXTURES}/tsconfig.json`),
    ({ config }) => "compilerOptions" in config,
  );
  const keys = Array.from({ length: count }, () => ({}));
  let starts = 0;
  const tasks = keys.map((_, index) => () => (starts++, keys.slice(0, index + 1).every((key) => ask(key))));
  expect(trips.runAll(tasks)).toEqual(keys.map(() => true));
  return starts;
}

test("tasks that wait for one answer after another start again in step with their number", () => {
  expect(startsOf(1000)).toBeLessThan(12 * startsOf(100));
});
