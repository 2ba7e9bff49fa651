import { describe, expect, test } from "vitest";
import { Folder, SIZE } from "../support/folder.ts";
import { committed, gistOf, GROWN, PARTIAL, withSize } from "../support/history.ts";

describe("the baseline", () => {
  const BASELINE = "exhaustion-baseline.json";

  test("follows a place into another file or function in every host, and --prune renames its entry", () => {
    const pack = PARTIAL.replace("ship", "pack");
    const folder = committed({ "ship.ts": PARTIAL, "pack.ts": pack });
    folder.run("baseline");
    folder.write({ "ship.ts": "export {};", "post.ts": PARTIAL, "pack.ts": pack.replace("pack", "wrap") });
    expect([folder.command(), folder.oxlint(), folder.run("--fail-on-stale").status]).toEqual([[], [], 0]);
    folder.run("baseline", "--prune");
    const { files } = JSON.parse(folder.read(BASELINE));
    expect(Object.entries(files).map(([name, [entry]]) => `${name} ${entry.in}`)).toEqual([
      "pack.ts wrap",
      "post.ts ship",
    ]);
    folder.write({ "copy.ts": PARTIAL });
    expect(gistOf(folder.command())).toEqual(['copy.ts 001 Missing: "l"']);
  });

  test("knows a variant without a name after it gains a field, and tells it from a new one", () => {
    const job = (others) => `type Job = { text: string } | { size: number } | ${others};
      export function run(job: Job) { switch (true) { case "text" in job: case "size" in job: } }`;
    const folder = new Folder({ "job.ts": job("{ code: number }") });
    folder.run("baseline");
    folder.write({ "job.ts": job("{ code: number; hint?: string }") });
    expect(folder.command()).toEqual([]);
    folder.write({ "job.ts": job("{ code: number; hint?: string } | { rank: number }") });
    expect(gistOf(folder.command())).toEqual(["job.ts 001 Missing: { rank: number }"]);
  });

  test.each(["merge", "diff3"])(
    "--prune settles a conflict in the style %s with what either side accepted",
    (style) => {
      const folder = committed({ "a.ts": PARTIAL });
      const record = (files) => {
        folder.write(files);
        folder.run("baseline");
        folder.git("add", "-A");
        folder.git("commit", "-m", "Record");
      };
      record({});
      folder.git("switch", "-c", "topic");
      record({ "b.ts": PARTIAL });
      folder.git("switch", "main");
      record({ "c.ts": PARTIAL });
      folder.git("-c", `merge.conflictStyle=${style}`, "merge", "topic");
      expect(folder.read(BASELINE)).toContain("<<<<<<<");
      folder.write({ "d.ts": PARTIAL });
      folder.run("baseline", "--prune");
      expect(gistOf(folder.command())).toEqual(['d.ts 001 Missing: "l"']);
    },
  );

  test("says when it is stricter than the run, and package.json can name the preset", () => {
    const folder = new Folder({
      "size.ts": SIZE,
      "a.ts": withSize('export const f = (size: Size) => (size === "s" ? 1 : size === "m" ? 2 : 3);'),
    });
    folder.run("baseline", "--preset", "all");
    folder.write({ "size.ts": GROWN });
    expect(folder.run().stdout).toContain("recorded under the stricter preset all");
    folder.write({ "package.json": '{ "exhaustion": { "preset": "all" } }' });
    expect(gistOf(folder.command())).toEqual(['a.ts 002 Hidden: "xl"']);
    expect(folder.run().stdout).not.toContain("stricter");
  });
});
