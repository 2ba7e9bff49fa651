import { API } from "@typescript/native/sync";
import { expect, onTestFinished, test } from "vitest";
import { RoundTrips } from "../../src/compiler/round-trips.ts";
import { FIXTURES } from "../support/project.ts";

const keysOf = (count) => Array.from({ length: count }, () => ({}));

/** Runs one task for each list of keys, which asks about them in turn. Gives the number of times that a task started. */
function startsOf(lists) {
  const session = new API({ cwd: FIXTURES });
  onTestFinished(() => session.close());
  const trips = new RoundTrips(session);
  const ask = trips.question(
    () => session.readConfigFile.gen(`${FIXTURES}/tsconfig.json`),
    ({ config }) => "compilerOptions" in config,
  );
  let starts = 0;
  const tasks = lists.map((keys) => () => (starts++, keys.filter((key) => ask(key)).length));
  expect(trips.runAll(tasks)).toEqual(lists.map(({ length }) => length));
  return starts;
}

test.each([100, 1000])("%i tasks that wait for one answer after another start again a few times each", (count) => {
  // Like the matches of one long function, each task needs all the answers that the tasks before it need.
  const keys = keysOf(count);
  expect(startsOf(keys.map((_, index) => keys.slice(0, index + 1)))).toBeLessThan(15 * count);
});

test("a task with many questions in a row starts no more often for having more", () => {
  const [short, long] = [30, 300].map((length) => Array.from({ length: 8 }, () => keysOf(length)));
  expect(startsOf(long)).toBe(startsOf(short));
});

test("a task that asks the same questions as another does not start again for each of them", () => {
  const lists = Array.from({ length: 8 }, () => keysOf(4));
  // The first eight start once for each question and once to end. Their twins start twice.
  expect(startsOf([...lists, ...lists])).toBe(8 * 5 + 8 * 2);
});
