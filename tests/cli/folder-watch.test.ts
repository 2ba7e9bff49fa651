import fs from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { FolderWatch } from "../../src/cli/folder-watch.ts";
import { Folder } from "../support/folder.ts";

function following(folder, names, isRecursive) {
  const onEvent = vi.fn();
  const watch = new FolderWatch(onEvent, isRecursive);
  watch.follow(names.map((name) => folder.path(name)));
  onTestFinished(() => watch.follow([]));
  return { watch, onEvent };
}

test("a look sees an edit that keeps the size and the modification time, and passes over a log", () => {
  const folder = new Folder({ "src/a.ts": "1" });
  fs.utimesSync(folder.path("src/a.ts"), 1000, 1000);
  const { watch } = following(folder, ["src"], false);
  folder.write({ "src/out.log": "text" });
  expect(watch.look()).toBe(false);
  // The clock of a file system is coarse.
  const before = fs.statSync(folder.path("src/a.ts")).ctimeMs;
  while (fs.statSync(folder.path("src/a.ts")).ctimeMs === before) {
    folder.write({ "src/a.ts": "2" });
    fs.utimesSync(folder.path("src/a.ts"), 1000, 1000);
  }
  expect([watch.look(), watch.look()]).toEqual([true, false]);
});

test("where watchers are recursive, only the outermost folder has one", async () => {
  const folder = new Folder({ "src/deep/er/a.ts": "1" });
  const spy = vi.spyOn(fs, "watch");
  onTestFinished(() => spy.mockRestore());
  const { onEvent } = following(folder, ["src", "src/deep", "src/deep/er"], true);
  expect(spy.mock.calls.filter(([, { recursive }]) => recursive).map(([name]) => name)).toEqual([folder.path("src")]);
  await expect
    .poll(
      () => {
        folder.write({ "src/deep/er/a.ts": "2" });
        return onEvent.mock.calls.length;
      },
      { timeout: 60_000 },
    )
    .toBeGreaterThan(0);
});
