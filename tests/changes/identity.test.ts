import { expect, test } from "vitest";
import { eventsOf } from "../../src/changes/events/events.ts";
import { newCasesIn } from "../../src/identity/old-cases.ts";
import { paired } from "../../src/identity/pairing.ts";

const union = (words, name = "Size") => ({
  file: "size.ts",
  name,
  line: 1,
  kind: "type",
  cases: words.split(" ").map((word) => ({ id: { ".": [`"${word}"`] }, name: `"${word}"`, words: [word] })),
});
const textsOf = (before, now) => () => ({
  before: [{ text: before, declarations: () => [] }],
  now: [{ text: now, declarations: () => [] }],
});
const edited = { source: { text: "" } };

test("a rename takes evidence, and leaves another new case new", () => {
  const namesAfter = (words, texts) => {
    const [{ gained, lost, renamed }] = eventsOf([{ before: union("s m l"), now: union(words), edited }], texts);
    return [gained, lost, renamed.flat()].map((some) => some.map(({ name }) => name).join());
  };
  expect(namesAfter("s m big", textsOf("", ""))).toEqual(['"big"', '"l"', ""]);
  const texts = textsOf('if (size === "l") pack();', "if (size === 'big') pack(); post('xl');");
  expect(namesAfter("s m xl big", texts)).toEqual(['"xl"', "", '"l","big"']);
});

test("a union that is made from one that grew is the same event", () => {
  const pairs = [
    { before: union("s m none", "Any"), now: union("s m xl none", "Any") },
    { before: union("s m"), now: union("s m xl"), edited },
  ];
  expect(eventsOf(pairs, textsOf("", "")).map(({ names }) => names.map(({ name }) => name))).toEqual([["Size", "Any"]]);
});

test("a case that was omitted whole accounts for its parts, and not the other way round", () => {
  const whole = { ".": ["Err"] };
  const part = { ".": ["Err"], ".error": ['"full"'] };
  expect([newCasesIn([part], [whole]), newCasesIn([whole], [part])]).toEqual([[], [whole]]);
});

test("pairing many things of one key looks at a few rivals for each", () => {
  const items = Array.from({ length: 5000 }, (_, index) => ({ index }));
  let looks = 0;
  const pairs = paired(items, structuredClone(items), [{ keyOf: () => [], fits: () => ++looks > 0 }]);
  expect([pairs.size, looks <= 50 * items.length]).toEqual([5000, true]);
});
