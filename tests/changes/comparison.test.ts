import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { Folder, GAP, SIZE, TSCONFIG } from "../support/folder.ts";
import { committed, gistOf, GROWN, PARTIAL, remembered, WHOLE, withSize } from "../support/history.ts";

describe.each(["native", "classic"])("on the %s compiler", (compiler) => {
  const since = (folder, ...args) => gistOf(folder.command("--since", "HEAD", "--compiler", compiler, ...args));

  test("a new case is told at each old place that lacks it, and nothing else is", () => {
    const folder = committed({
      "price.ts": WHOLE,
      "ship.ts": PARTIAL,
      "chain.ts": withSize('export const f = (size: Size) => (size === "s" ? 1 : size === "m" ? 2 : 3);'),
      "lists.ts": withSize(
        'export const ALL = new Set<Size>(["s", "m", "l"]);\nexport const SOME: Size[] = ["s", "m"];\nexport const WORDS = ["s", "m", "l"];',
      ),
      "either.ts": withSize(
        'export const f = (size?: Size) => size === "s" || size === "m";\nexport const g = (size: Size) => size === "s" || size === "m" || size === "l";',
      ),
      "twin.ts": 'type Cup = "s" | "m" | "l";\nexport const CUPS: Cup[] = ["s", "m", "l"];',
    });
    expect(since(folder)).toEqual([]);
    folder.write({
      "size.ts": GROWN,
      "fresh.ts": withSize('export const g = (size: Size) => (size === "s" ? 1 : size === "m" ? 2 : 3);'),
    });
    const index = fs.readFileSync(folder.path(".git/index"));
    expect(since(folder)).toEqual([
      'chain.ts 006 Missing: "xl"',
      'either.ts 006 Missing: "xl"',
      'lists.ts 006 Missing: "xl"',
      'lists.ts 006 Missing: "xl"',
      'price.ts 001 Missing: "xl"',
      'ship.ts 001 Missing: "xl"',
      'twin.ts 006 Missing: "xl"',
    ]);
    expect(fs.readFileSync(folder.path(".git/index"))).toEqual(index);
    expect(folder.run("--since", "HEAD", "--compiler", compiler).stdout).toMatch(
      /4 errors and 3 warnings[^]*The union Size \(size\.ts:1\) gained "xl", which 7 places lack: chain\.ts:2, /,
    );
  });

  test("changes that break nothing bring no report", () => {
    const job =
      'type Job = { text: string } | { code: number } | { size: 1 };\nexport function run(job: Job) { switch (true) { case "text" in job: case "size" in job: } }';
    const folder = committed({
      "old/ship.ts": PARTIAL.replace("./", "../"),
      "pack.ts": PARTIAL.replace("ship", "pack"),
      "job.ts": job,
      "price.ts": WHOLE,
    });
    expect(folder.command()).toHaveLength(3);
    fs.rmSync(folder.path("old"), { recursive: true });
    folder.write({
      "size.ts": SIZE.replace('"l"', '"large"'),
      "price.ts": WHOLE.replace('"l"', '"large"'),
      "post.ts": PARTIAL.replace("ship", "post").replace(/size(?=[:)])/g, "bulk"),
      "pack.ts": `${PARTIAL.replace("ship", "inner").replaceAll(" case", "\n case")}export const pack = (size: Size) => inner(size);`,
      "job.ts": job.replace("code: number", "code: number; hint?: string"),
    });
    expect(since(folder)).toEqual([]);
    folder.write({ "copy.ts": PARTIAL });
    expect(since(folder)).toHaveLength(1);
  });

  test("a union of another package counts, from a subfolder and beside a baseline", () => {
    const folder = committed({
      "app/tsconfig.json": TSCONFIG,
      "app/ship.ts": PARTIAL.replace("./size.js", "../size.js"),
    });
    folder.run("baseline");
    folder.write({ "size.ts": GROWN });
    folder.cwd = "app";
    expect(since(folder)).toEqual(['app/ship.ts 001 Missing: "xl"']);
    folder.run("baseline");
    expect(since(folder)).toEqual([]);
  });
});

test("an arm that was removed is a fault, a base that does not parse is none, and only affected files are checked", () => {
  const folder = remembered({ "price.ts": WHOLE, "ship.ts": PARTIAL, "broken.ts": "export const = ;" });
  folder.write({ "price.ts": WHOLE.replace('case "l":', ""), "broken.ts": "export {};" });
  expect(gistOf(folder.command("--since", "HEAD"))).toEqual(['price.ts 001 Missing: "l"']);
  expect(folder.run("--since", "HEAD").stdout).toContain("1 error and 0 warnings in 2 files.");
});

test("a case that could not get to a place before is not new to its union", () => {
  const chain = 'size === "s" ? 1 : size === "m" ? 2 : 3';
  const folder = remembered({
    "size.ts": GROWN,
    "rank.ts": withSize(`export function rank(size: Size) { if (size === "xl") throw 1; return ${chain}; }`),
  });
  folder.write({
    "rank.ts": withSize(`const inner = (size: Size) => ${chain};
      export function rank(size: Size) { if (size === "xl") throw 1; return inner(size); }`),
  });
  expect(folder.command("--since", "HEAD")).toEqual([]);
});

test("a site and a fault are followed within a file, and a second fault is new", () => {
  const save = 'declare const save: () => { ok: true; value: 1 } | { ok: false; error: "full" };';
  const chain = (name, last) =>
    `export const ${name} = (size: Size) => (size === "s" ? 1 : size === "m" ? 2 : size === "l" ? 3 : ${last});`;
  const whole = chain("whole", 'size === "xl" ? 4 : 5');
  const folder = remembered({
    "a.ts": withSize(
      [save, whole, chain("old", 4), "export function one() { save(); }", "export function two() {}"].join("\n"),
    ),
  });
  const moved = [save, whole, chain("renamed", 4), "export function one() {}", "export function two() { save(); }"];
  folder.write({ "size.ts": GROWN, "a.ts": withSize(moved.join("\n")) });
  expect(gistOf(folder.command("--since", "HEAD"))).toEqual(['a.ts 006 Missing: "xl"']);
  folder.write({ "a.ts": withSize([...moved, "export function three() { save(); }"].join("\n")) });
  expect(gistOf(folder.command("--since", "HEAD")).map((row) => row.slice(0, 8))).toEqual(["a.ts 006", "a.ts 005"]);
});

test("the summary has one event for a union, also where a place does not know its name", () => {
  const unnamed = withSize(
    'export function f(part: Exclude<Size, "s"> | 0) { switch (part) { case "m": case "l": case 0: } }',
  );
  const eventsOf = (files) => {
    const folder = remembered(files);
    folder.write({ "size.ts": GROWN });
    return folder.run("--since", "HEAD").stdout.match(/.* gained .*/g);
  };
  expect(eventsOf({ "a.ts": unnamed, "b.ts": WHOLE })).toEqual([
    'The union Size (size.ts:1) gained "xl", which 2 places lack: a.ts:2, b.ts:2.',
  ]);
  expect(eventsOf({ "a.ts": unnamed })).toEqual([
    'The union Size (size.ts:1) gained "xl", which 1 place lacks: a.ts:2.',
  ]);
});

test("a list that named every case is told, however many are new, but not of one that cannot get there", () => {
  const either = 'size === "s" || size === "m" || size === "l"';
  const folder = remembered({
    "all.ts": withSize(`export const f = (size: Size) => ${either};`),
    "few.ts": withSize('export const f = (size: Size) => size === "s" || size === "m";'),
    "guarded.ts": withSize(
      `function refuse(size: string) { if (size === "xl") throw 1; }\nexport const f = (size: Size) => (refuse(size), ${either});`,
    ),
  });
  folder.write({ "size.ts": GROWN });
  expect(gistOf(folder.command("--since", "HEAD"))).toEqual(['all.ts 006 Missing: "xl"']);
  folder.write({ "size.ts": SIZE.replace('"l"', '"l" | 1 | 2 | 3 | 4') });
  expect(gistOf(folder.command("--since", "HEAD"))).toEqual([
    "all.ts 006 Missing: 1, 2, 3, 4",
    "guarded.ts 006 Missing: 1, 2, 3, 4",
  ]);
});

test("an old report is not new where its match starts in another statement", () => {
  const code = withSize(
    'declare const size: Size | 0;\nif (size === "s") throw 1;\nif (size === "m") throw 2;\nString(size);',
  );
  const folder = remembered({ "top.ts": code });
  expect(folder.command("--preset", "all")).toHaveLength(1);
  folder.write({ "top.ts": `${code}// Changed\n` });
  expect(folder.command("--since", "HEAD", "--preset", "all")).toEqual([]);
});

test("a new file may be what adds the case, and a new project has no base", () => {
  const folder = remembered({
    "size.ts": "export interface Sizes { s: 1; m: 1; l: 1 }\nexport type Size = keyof Sizes;",
    "ship.ts": PARTIAL,
  });
  folder.write({
    "more.ts": 'export {};\ndeclare module "./size.js" { interface Sizes { xl: 1 } }',
    "tool/tsconfig.json": TSCONFIG,
    "tool/size.ts": SIZE,
    "tool/ship.ts": PARTIAL,
  });
  expect(gistOf(folder.command("--since", "HEAD"))).toEqual([
    'ship.ts 001 Missing: "xl"',
    'tool/ship.ts 001 Missing: "l"',
  ]);
});

test("during a merge, what either parent had is old, and what they break together is not", () => {
  const folder = committed({});
  folder.git("switch", "-c", "topic");
  folder.write({
    "ours.ts": PARTIAL,
    "menu.ts": withSize('export const MENU: Size[] = ["s", "m", "l"];'),
    "price.ts": WHOLE,
  });
  folder.commit().git("switch", "main");
  folder.write({ "theirs.ts": PARTIAL.replace("ship", "post") });
  folder.commit().git("switch", "topic");
  const toldInMerge = () => {
    folder.git("merge", "--no-commit", "main");
    const told = [["--staged"], ["--since", "HEAD"]].map((args) => gistOf(folder.command(...args)));
    folder.git("merge", "--abort");
    expect(told[1]).toEqual(told[0]);
    return told[0];
  };
  expect(toldInMerge()).toEqual([]);
  folder.git("switch", "main");
  folder.write({ "size.ts": GROWN });
  folder.commit().git("switch", "topic");
  expect(toldInMerge()).toEqual([
    'menu.ts 006 Missing: "xl"',
    'ours.ts 001 Missing: "xl"',
    'price.ts 001 Missing: "xl"',
  ]);
});

test("a match that omits too many cases to list is not compared, and that is said", () => {
  const words = (count) => Array.from({ length: count }, (_, index) => `"w${index}"`).join(" | ");
  const use = withSize('export function f(x: Size) { switch (x) { case "w0": case "w1": } }');
  const folder = remembered({ "size.ts": `export type Size = ${words(5100)};`, "use.ts": use });
  folder.write({ "size.ts": `export type Size = ${words(5101)};` });
  expect(folder.run("--since", "HEAD").stdout).toContain("1 match went unchecked because too many cases are left out");
});

test("it works in a linked work tree with a submodule", () => {
  const folder = committed({ "ship.ts": PARTIAL });
  const library = committed({});
  folder.git("submodule", "add", library.root, "library");
  folder.git("commit", "-m", "Add a library");
  folder.git("worktree", "add", "linked", "-b", "topic");
  folder.write({ "linked/size.ts": GROWN });
  folder.cwd = "linked";
  expect(gistOf(folder.command("--since", "main~1"))).toEqual(['linked/ship.ts 001 Missing: "xl"']);
});

test("what git cannot answer is said in one sentence", () => {
  const folder = committed({});
  folder.git("commit", "--allow-empty", "-m", "Go on");
  folder.git("clone", "--depth", "1", `file://${folder.root}`, "shallow");
  const refusal = (own, ...args) => {
    const { status, stderr } = own.run(...args);
    return `${status} ${stderr}`;
  };
  expect(refusal(new Folder({ "size.ts": SIZE }), "--since", "HEAD")).toMatch(
    /^2 A comparison needs a git repository[^\n]*\n$/,
  );
  expect(refusal(folder, "--since=--output=x")).toBe(
    '2 git knows no revision "--output=x"; check its spelling, or fetch it.\n',
  );
  folder.cwd = "shallow";
  expect(refusal(folder, "--since", "HEAD~1")).toMatch(/^2 [^\n]*fetch-depth[^\n]*\n$/);
});

describe("an old fault fails once nothing hides it any more", () => {
  test.each([null, '{ "version": 2, "files": {} }'])("the baseline becomes %s", (text) => {
    const folder = new Folder({ ".gitignore": "node_modules", "size.ts": SIZE, "a.ts": GAP });
    folder.run("baseline");
    folder.commit().write({ "exhaustion-baseline.json": text });
    expect(folder.run("--since", "HEAD").status).toBe(1);
  });

  test("its file leaves a folder that no run searches", () => {
    const folder = new Folder({ ".gitignore": "node_modules", ".old/size.ts": SIZE, ".old/a.ts": GAP, "b.ts": "" });
    folder.commit().write({ ".old": null, "size.ts": SIZE, "a.ts": GAP });
    expect(folder.run("--since", "HEAD").status).toBe(1);
  });
});
