// HISTORIES=300 npm run test:one -- changes/edits
import { expect, test } from "vitest";
import { Folder } from "../support/folder.ts";
import { randomFrom } from "../support/random.ts";
import { brokenSince, EDITS, filesOf, modelFrom, stateOf } from "./edits.ts";

const COUNT = Number(process.env.HISTORIES ?? 25);

/** Each report is named by the declaration that it is in. */
function toldIn(folder, compiler) {
  const { stdout: output } = folder.run("--since", "HEAD", "--format", "json", "--compiler", compiler);
  return JSON.parse(output).flatMap(({ source, messages }) =>
    messages.map(({ line, message }) => {
      const name = source
        .split("\n")
        .slice(0, line)
        .join()
        .match(/\brun\d+/g)
        .at(-1);
      const words = message.split("Missing: ")[1]?.match(/w\d+/g).sort().join();
      return [name, message.slice(10, 13), words].filter(Boolean).join(" ");
    }),
  );
}

test.each(["native", "classic"])("on the %s compiler, random edits are told just what they broke", (compiler) => {
  const folder = new Folder({ "src/start.ts": "" });
  let breaking = 0;
  for (let seed = 0; seed < COUNT; seed++) {
    const random = randomFrom(2 * seed + Number(compiler === "native"));
    const model = modelFrom(random);
    folder.write({ src: null, ...filesOf(model) });
    folder.remember();
    const base = stateOf(model);
    const names = Array.from({ length: 1 + random.below(7) }, () => random.pick(Object.keys(EDITS)));
    for (const name of names) EDITS[name](model, random);
    folder.write({ src: null, ...filesOf(model) });
    const expected = brokenSince(base, model).sort();
    expect.soft(toldIn(folder, compiler).sort(), `seed ${seed}: ${names.join(", ")}`).toEqual(expected);
    breaking += Number(expected.length > 0);
  }
  expect(breaking).toBeGreaterThan(COUNT / 5);
  expect(breaking).toBeLessThan(COUNT * 0.8);
});
