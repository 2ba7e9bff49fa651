import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { CASES, markedFiles } from "../support/marks.js";
import { Project } from "../support/project.ts";
import { randomFrom } from "../support/random.ts";

const limitsMetIn = (project, text) =>
  project.check(text).unchecked.filter(({ obstacle }) => !obstacle.startsWith("unresolved"));

test("types that fail to resolve give no report", () => {
  const text = `
    import { match, P } from "ts-pattern";
    import { Gone, guard, never, load, type Lost } from "./nowhere.js";
    import type { Parcel, Size } from "./shop.js";
    export function all(lost: Lost, size: Size, parcel: Parcel, box: { lost: Lost; size: Size }, mixed: Size | Lost) {
      switch (lost.kind) { case "a": }
      switch (mixed) { case "small": }
      switch (size) { case Gone.Small: }
      switch (size) { case "small": break; default: never(size); }
      switch (true) { case guard(parcel): case parcel.state === "lost": }
      switch (true) { case parcel instanceof Gone: case parcel.state === Gone.Lost: }
      switch (\`\${size}\${lost}\`) { case "a": }
      match(lost).with("a", load).run();
      match(box).with({ lost: { kind: "a" } }, load).run();
      match(parcel).with(Gone, load).otherwise(load);
      match(parcel).with({ state: P.nope }, load).run();
      match(parcel).when(guard, load).run();
      load().unwrap();
      return (lost as Gone).value!;
    }`;
  expect(new Project().lint(text, { preset: "strict" })).toEqual([]);
});

test("declarations that refer to themselves end", () => {
  const text = `
    import { match } from "ts-pattern";
    import { match as pick, type Price } from "./shop.js";
    const a = b, b = a, pattern = { x: pattern }, handlers = { ...handlers }, chain = chain.with(1, a), fine = !fine;
    /** @closed */ abstract class Loop extends Loop {}
    type Alias = Alias;
    type Either = Either | { kind: "a" };
    export function all(price: Price, loop: Loop, alias: Alias, either: Either) {
      switch (a) { case b: }
      switch (true) { case fine: case loop instanceof Loop: }
      switch (alias) {}
      switch (either.kind) {}
      match(price).with(pattern, a).otherwise(a);
      pick(price, handlers);
      chain.run();
      a.b();
    }`;
  const project = new Project();
  expect(project.lint(text).filter(({ ruleId }) => ruleId !== "exhaustion/no-catch-all")).toEqual([]);
  // A loop that only the stack or the budget stops would be silent too.
  expect(limitsMetIn(project, text)).toEqual([]);
});

/** Edits such as a person makes on the way to something else. Most keep the brackets whole, so the file still parses. */
function mutated(text, random) {
  const spans = (pattern) => [...text.matchAll(pattern)].map((found) => [found.index, found.index + found[0].length]);
  const words = spans(/"[^"\n]*"|\b\w+\b/g);
  const replace = ([start, end] = [0, 0], other) => text.slice(0, start) + other + text.slice(end);
  return random.pick([
    () => replace(random.pick(words), text.slice(...random.pick(words))),
    () =>
      replace(
        random.pick(words),
        random.pick(["undefined", "null", "this", "any", "never", "[]", "{}", "...rest", "x?.y"]),
      ),
    () => replace(random.pick(spans(/\w{2}\b/g)), ""),
    () => replace(random.pick(spans(/\([^()\n]*\)/g)), "()"),
    () => replace(random.pick(spans(/\{[^{}\n]*\}/g)), "{}"),
    () => replace(random.pick(spans(/\.\w+(?:\([^()\n]*\))?/g)), ""),
    () => replace(random.pick(spans(/, [\w."]+/g)), ""),
    () => replace(random.pick(spans(/^.*;.*\n/gm)), ""),
  ])();
}

const ROUNDS = Number(process.env.MUTATIONS ?? 3);

test.each(markedFiles())("%s, half typed, crashes no rule", (name) => {
  const main = path.join(CASES, name);
  const project = new Project({ main });
  const random = randomFrom([...name].reduce((sum, letter) => sum + letter.charCodeAt(0), 0));
  const original = fs.readFileSync(main, "utf8").replace(/\/\/.*/g, "");
  let text = original;
  let linted = 0;
  for (let tries = 0; linted < ROUNDS && tries < 20 * ROUNDS; tries++) {
    const next = [1, 2, 3].reduce((each) => mutated(each, random), tries % 6 === 0 ? original : text);
    if (project.lint(next, { preset: "strict" }).some(({ fatal }) => fatal)) continue;
    expect(limitsMetIn(project, next), next).toEqual([]);
    project.lint(next, { preset: "all", native: true });
    text = next;
    linted++;
  }
  expect(linted).toBe(ROUNDS);
});
