// HISTORIES=300 npm run test:one -- changes/properties
import fs from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { RULES } from "../../src/rules/index.ts";
import { LinterSession, parseSettings } from "../../src/session/index.ts";
import { Folder } from "../support/folder.ts";
import {
  ALL_HOMES,
  ANY_CHANGES,
  changed,
  CODE_CHANGES,
  FAULTY_FORMS,
  filesOf,
  repositoryFrom,
} from "./repositories.ts";

const SEEDS = Array.from({ length: Number(process.env.HISTORIES ?? 12) }, (_, seed) => seed);
const SINCE = ["--since", "HEAD"];
const GROWS = ["a union grows"];

/** The changed files alone are written, as in a real work tree. */
function update(folder, model) {
  const differs = ([name, text]) => !fs.existsSync(folder.path(name)) || folder.read(name) !== text;
  folder.write(Object.fromEntries(Object.entries(filesOf(model)).filter(differs)));
}

function openLinter() {
  const session = new LinterSession({});
  onTestFinished(() => session.close());
  return session;
}

/** What the rule says of each file, where no other rule of the preset reports. */
function linted(folder, session) {
  const [match, catchAll, forgotten] = ["exhaustive-match", "no-catch-all", "no-forgotten-case"].map((name) => {
    const { docs, defaultOptions } = RULES.find((rule) => rule.name === name).meta;
    return { ruleId: `exhaustion/${name}`, code: docs.code, severity: 2, options: defaultOptions[0] };
  });
  const names = ["src", "unions"].flatMap((each) => fs.readdirSync(folder.path(each)).map((name) => `${each}/${name}`));
  const rows = names.flatMap((name) => {
    const text = folder.read(name);
    const request = session.visit(folder.path(name), text, { rules: [], settings: parseSettings() });
    const source = { request, parsed: session.parse(request.file, text) };
    const gaps = [match, catchAll]
      .flatMap((rule) => session.check(source, rule))
      .filter(({ missing, hidden }) => missing ?? hidden);
    const reported = new Set(gaps.map(({ site }) => site));
    return session
      .forgotten(source, { rule: forgotten, since: "HEAD", cwd: folder.root })
      .filter(({ site }) => site === undefined || !reported.has(site))
      .map(({ start, message }) => `${name}:${start.line}:${start.column + 1} ${message}`);
  });
  return rows.sort();
}

test("the rule equals the command, and a linter that has seen earlier states equals a fresh one", () => {
  let told = 0;
  for (const seed of SEEDS) {
    const { model, random } = repositoryFrom(seed);
    const folder = new Folder(filesOf(model)).commit();
    const longLived = openLinter();
    for (const first of [GROWS, []]) {
      const names = changed(model, random, CODE_CHANGES, first);
      update(folder, model);
      const expected = folder.command(...SINCE).filter((row) => row.includes("EXHAUSTION006"));
      expect(linted(folder, longLived), `seed ${seed}: ${names}`).toEqual(expected);
      if (first !== GROWS) expect(linted(folder, openLinter()), `seed ${seed}: ${names}`).toEqual(expected);
      told += expected.length;
    }
    longLived.close();
  }
  expect(told).toBeGreaterThan(SEEDS.length);
});

test("comments, formatting and the checkout's location change nothing, and --staged equals a commit", () => {
  const gistOf = (rows) => rows.map((row) => row.replace(/^.*?(?=src\/|unions\/)|:\d+:\d+/g, "")).sort();
  for (const seed of SEEDS) {
    const { model, random } = repositoryFrom(seed);
    const folder = new Folder(filesOf(model)).commit();
    folder.git("worktree", "add", "--detach", "made/tests/migrations");
    changed(model, random, CODE_CHANGES, GROWS);
    update(folder, model);
    const expected = gistOf(folder.command(...SINCE));

    folder.write(
      Object.fromEntries(Object.entries(filesOf(model)).map(([name, text]) => [`made/tests/migrations/${name}`, text])),
    );
    folder.cwd = "made/tests/migrations";
    expect(gistOf(folder.command(...SINCE)), `seed ${seed}, elsewhere`).toEqual(expected);
    folder.cwd = ".";
    folder.write({ made: null });
    update(folder, { ...model, comments: 1 + seed });
    folder.git("add", "-A");
    folder.write({ "src/f0.ts": "", "src/unstaged.ts": "export const = ;" });
    const staged = folder.command("--staged");
    expect(gistOf(staged), `seed ${seed}, with comments`).toEqual(expected);
    folder.git("commit", "-m", "Change");
    folder.git("stash", "--include-untracked");
    expect(folder.command("--since", "HEAD~1"), `seed ${seed}, committed`).toEqual(staged);
  }
});

test("a change that makes a plain run fail makes the comparison fail", () => {
  let broken = 0;
  for (const seed of SEEDS.flatMap((each) => [3 * each, 3 * each + 1, 3 * each + 2])) {
    const { model, random } = repositoryFrom(seed, { homes: ALL_HOMES, forms: FAULTY_FORMS, isClean: true });
    model.config.ignores = ["src/f2.ts"];
    for (const place of model.places) if (place.file === 2) place.isDisabled = false;
    const folder = new Folder(filesOf(model)).commit();
    expect(folder.run().status, `seed ${seed} starts with a fault`).toBe(0);
    const names = changed(model, random, ANY_CHANGES);
    update(folder, model);
    if (folder.run().status === 0) continue;
    broken++;
    expect(folder.run(...SINCE).status, `seed ${seed}: ${names}`).not.toBe(0);
  }
  expect(broken).toBeGreaterThan(SEEDS.length / 2);
});

test("an old fault that is not about what changed stays quiet", () => {
  let old = 0;
  for (const seed of SEEDS) {
    const { model, random } = repositoryFrom(seed, {
      homes: ALL_HOMES.filter((home) => home !== "unknown"),
      forms: FAULTY_FORMS,
    });
    const [grown, ...others] = model.unions;
    model.places = model.places.filter(({ union }) => union !== grown);
    for (const union of others) union.canFail = union.home !== "schema";
    const folder = new Folder(filesOf(model)).commit();
    grown.words.push("lime");
    grown.version++;
    random.pick([...model.places, {}]).file = 0;
    update(folder, model);
    old += folder.command().length;
    expect(
      folder.command(...SINCE).filter((row) => !row.includes("is a copy of")),
      `seed ${seed}`,
    ).toEqual([]);
  }
  expect(old).toBeGreaterThan(SEEDS.length);
});
