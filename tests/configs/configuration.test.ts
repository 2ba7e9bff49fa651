import fs from "node:fs";

import { describe, expect, test } from "vitest";
import plugin from "../../src/index.ts";
import { checkMarked } from "../support/check.ts";
import { faultsIn } from "../support/marks.js";
import { Project } from "../support/project.ts";

const project = new Project();
const rules = Object.keys(plugin.rules);

test("the plugin names itself as its package does", () => {
  const { name, version } = JSON.parse(fs.readFileSync("package.json", "utf8"));
  expect(plugin.meta).toEqual({ name, version, namespace: "exhaustion" });
});

test("every preset keeps to TypeScript files, and has a twin for .eslintrc", () => {
  for (const name of ["recommended", "strict", "all"]) {
    const [main, tests] = plugin.configs[name];
    expect(main.files).toEqual(["**/*.ts", "**/*.tsx", "**/*.mts", "**/*.cts"]);
    expect(plugin.configs[`${name}-legacy`].overrides).toMatchObject(
      [main, tests].map(({ files, rules }) => ({ files, rules })),
    );
  }
});

test("no-floating-result takes known safe calls, and can refuse void", () => {
  const text = `import type { Price } from "./shop.js"; declare function quote(): Price; declare function tell(): Price;
    tell();
    quote(); //! 005
    void quote(); //! 005 handle it or return it; Lost: Err<ShopError>`;
  const options = { allowForKnownSafeCalls: [{ from: "file", name: "tell" }], ignoreVoid: false };
  expect(faultsIn(text, project.lint(text, { rules: { "no-floating-result": ["error", options] } }))).toEqual([]);
  expect(() =>
    project.lint("", { rules: { "no-floating-result": ["error", { allowForKnownSafeCalls: [{}] }] } }),
  ).toThrow(/allowForKnownSafeCalls\[0\] needs `from`/);
});

test.each(rules)("%s refuses an unknown option", (rule) => {
  expect(() => project.lint("", { rules: { [rule]: ["error", { colour: true }] } })).toThrow(/should NOT have/);
});

test("a comment pattern that is no regular expression is named", () => {
  const options = ["error", { defaultCaseCommentPattern: "(" }];
  expect(() => project.lint("", { rules: { "exhaustive-match": options } })).toThrow(
    /defaultCaseCommentPattern is not/,
  );
});

test.each([
  ["cases/unit.test.ts", 0],
  ["cases/unit.spec.ts", 0],
  ["cases/testing.ts", 1],
])("in %s, the presets report %i unsafe unwraps and as many dropped Results", (main, count) => {
  const text =
    'import type { Result } from "neverthrow"; declare const r: Result<1, 2>; (() => r)(); r._unsafeUnwrap();';
  for (const preset of ["recommended", "strict"])
    expect(new Project({ main }).lint(text, { preset })).toHaveLength(2 * count);
});

describe("settings.exhaustion", () => {
  const check = (exhaustion, text) => checkMarked(project, text, { settings: { exhaustion } });

  test.each([
    [[], "settings.exhaustion must be an object"],
    [{ ignoredTypes: [] }, "settings.exhaustion.ignoredTypes is unknown"],
    [{ ignoreTypes: "Size" }, "settings.exhaustion.ignoreTypes must be an array"],
    [{ resultTypes: [7] }, "settings.exhaustion.resultTypes[0] must be a name"],
    [{ unwrapFunctions: ["a", { name: "b" }] }, "settings.exhaustion.unwrapFunctions[1] needs `from`"],
    [{ matchFunctions: [{ from: "package", name: "b" }] }, "settings.exhaustion.matchFunctions[0] needs `package`"],
  ])("%j is refused", (exhaustion, message) => {
    expect(() => project.lint("", { settings: { exhaustion } })).toThrow(message);
  });

  test.each([
    [["Size", "Parcel", "Shelf", "Result"]],
    [[{ from: "file", name: ["Size", "Parcel", "Shelf", "Price"] }]],
  ])("ignoreTypes: %j", (ignoreTypes) => {
    check(
      { ignoreTypes },
      `import { Shelf, type Ok, type Parcel, type Price, type ShopError, type Size } from "./shop.js";
      export function all(size: Size | undefined, parcel: Parcel, shelf: Shelf, load: () => Price, error: ShopError) {
        switch (size) { case "small": case "small": }
        if (parcel.state === "lost") return;
        switch (parcel.state) { case "sent": break; default: }
        switch (shelf) { case Shelf.Top: }
        switch (error.kind) { case "offline": } //! 001
        load();
        return load() as Ok<number>;
      }`,
    );
  });

  test("ignoreTypes tells packages apart", () => {
    check(
      { ignoreTypes: [{ from: "package", package: "neverthrow", name: "Result" }] },
      `import type { Result } from "neverthrow";
      import type { Price } from "./shop.js";
      declare const theirs: () => Result<1, 2>, ours: () => Price;
      theirs();
      ours(); //! 005`,
    );
  });

  const IN_HOUSE = `
    interface Won<T> { is: "won"; prize: T; lost?: undefined }
    interface Lost { is: "lost"; why: string; prize?: undefined }
    type Game<T> = Won<T> | Lost;
    declare class Try<T, E> { force(): T; isOk(): boolean; fold<R>(good: (value: T) => R, bad?: (error: E) => R): R; last?: E }
    declare function play(): Game<1>;
    declare function attempt(): Try<1, string>;
    declare function claim<T>(game: Game<T>): T;
    declare function visit<R>(game: Game<1>, on: { won?: () => R; lost?: () => R }): R;
    export function all(game: Game<1>, tried: Try<1, string>) {
      play(); //! 005
      attempt(); //! 005
      void (() => claim(game)); //! 003
      void (() => tried.force()); //! 003
      if (tried.isOk()) tried.force();
      if (game.is === "won") claim(game);
      visit(game, { won: () => 1 }); //! 001 Missing: Lost
      return [game as Won<1>, game.prize!]; //! 003 //! 003
    }`;

  test("in-house Results, accessors and matchers count once they are listed", () => {
    check({}, IN_HOUSE.replace(/\/\/!.*/g, ""));
    const matchFunctions = [{ from: "file", name: "visit" }];
    check({ resultTypes: ["Game", "Try"], unwrapFunctions: ["claim", "force"], matchFunctions }, IN_HOUSE);
  });
});
