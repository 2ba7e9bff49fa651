// The comparison as a function of plain data.
import { expect, test } from "vitest";
import { newCasesIn, NO_RENAMES } from "../../src/identity/old-cases.ts";
import { compare } from "../../src/comparison/compare.ts";
import { eventsOf } from "../../src/comparison/events.ts";
import { paired } from "../../src/identity/pairing.ts";

const ids = (words) =>
  words
    .split(" ")
    .filter(Boolean)
    .map((word) => ({ ".": [`"${word}"`] }));
const union = (words, more) => ({
  file: "size.ts",
  name: "Size",
  line: 1,
  kind: "type",
  cases: ids(words).map((id) => ({ id, name: id["."][0], traits: id["."] })),
  ...more,
});
const textsOf = (before, now) => ({
  before: [{ text: before, declarations: () => [] }],
  now: [{ text: now, declarations: () => [] }],
});
const eventsFor = (before, now, texts = textsOf("", "")) =>
  eventsOf([{ before: union(before), now: union(now), isEdited: true }], texts);

const RECORD = {
  file: "a.ts",
  line: 1,
  id: "1",
  in: "f",
  text: "t",
  shape: "s",
  named: [],
  omitted: [],
  isCutOff: false,
};
const dropped = (on, more) => ({
  ...RECORD,
  kind: "dropped",
  code: "005",
  on,
  text: on,
  declaration: { file: "api.ts", path: on },
  ...more,
});
const site = (named, omitted, more) => ({
  ...RECORD,
  kind: "missing",
  code: "001",
  form: "Switch",
  match: "m",
  on: "size",
  unions: [],
  named: ids(named),
  omitted: ids(omitted),
  declared: ids(`${named} ${omitted}`),
  ...more,
});
const brokenBy = (before, now, events = []) =>
  compare({ faults: [], sites: [], ...before }, { faults: [], sites: [], ...now }, events, false).breakages.map(
    ({ file, isSite, cases = [] }) => [file, isSite ? "site" : "fault", ...cases.map((id) => id["."][0])].join(" "),
  );
const MOVED = { surplus: "anchor" };

test("a fault is pardoned only by one with its own callee, and each old one once", () => {
  const before = { faults: [dropped("save()", MOVED)] };
  expect(brokenBy(before, { faults: [dropped("charge()", MOVED)] })).toEqual(["a.ts fault"]);
  const copies = ["b.ts", "c.ts"].map((file) => dropped("save()", { ...MOVED, file }));
  expect(brokenBy(before, { faults: copies })).toEqual(["c.ts fault"]);
});

test("a fault whose code is still there was mended, and has not moved", () => {
  expect(
    brokenBy({ faults: [dropped("save()")] }, { faults: [dropped("save()", { ...MOVED, file: "b.ts" })] }),
  ).toEqual(["b.ts fault"]);
});

test("a callee is renamed if its declaration is", () => {
  const renamed = { ...MOVED, isAboutOneSided: true };
  expect(brokenBy({ faults: [dropped("save()", renamed)] }, { faults: [dropped("store()", renamed)] })).toEqual([]);
});

test("an old gap names its new case alone, and a site that is a fault is told once", () => {
  const [before, now] = [[site("s m", "l")], [site("s m", "l xl")]];
  const events = eventsFor("s m l", "s m l xl");
  expect(brokenBy({ faults: before, sites: before }, { faults: now, sites: now }, events)).toEqual(['a.ts fault "xl"']);
  expect(brokenBy({ sites: before }, { sites: now }, events)).toEqual(['a.ts site "xl"']);
  expect(brokenBy({ sites: before }, { sites: now })).toEqual([]);
  expect(brokenBy({}, { sites: now }, events)).toEqual([]);
});

test("a site that could always have had the case is not told, and neither is a list of some cases", () => {
  const events = eventsFor("s m l", "s m l xl");
  expect(
    brokenBy({ sites: [site("s", "m", { declared: ids("s m xl") })] }, { sites: [site("s", "m xl")] }, events),
  ).toEqual([]);
  const list = { form: "List" };
  expect(brokenBy({ sites: [site("s m", "l", list)] }, { sites: [site("s m", "l xl", list)] }, events)).toEqual([]);
  expect(brokenBy({ sites: [site("s m l", "", list)] }, { sites: [site("s m l", "xl", list)] }, events)).toEqual([
    'a.ts site "xl"',
  ]);
});

test("a match that omits too many cases to list is not compared, and that is said", () => {
  const survey = (omitted) => ({ faults: [site("s", omitted, { isCutOff: true })], sites: [] });
  expect(compare(survey("m"), survey("l"), [], false)).toMatchObject({ breakages: [], uncompared: [{ file: "a.ts" }] });
});

test("a rename takes evidence, and leaves another new case new", () => {
  const namesOf = ([{ gained, lost, renamed }]) =>
    [gained, lost, renamed.flat()].map((some) => some.map(({ name }) => name).join());
  expect(namesOf(eventsFor("s m l", "s m big"))).toEqual(['"big"', '"l"', ""]);
  const texts = textsOf('if (size === "l") pack();', "if (size === 'big') pack(); post('xl');");
  expect(namesOf(eventsFor("s m l", "s m xl big", texts))).toEqual(['"xl"', "", '"l","big"']);
});

test("a union that is made from one that grew is the same event", () => {
  const pairs = [
    { before: union("s m none", { name: "Any" }), now: union("s m xl none", { name: "Any" }), isEdited: false },
    { before: union("s m"), now: union("s m xl"), isEdited: true },
  ];
  expect(eventsOf(pairs, textsOf("", "")).map(({ names }) => names.map(({ name }) => name))).toEqual([["Size", "Any"]]);
});

test("a case that was omitted whole accounts for its parts, and not the other way round", () => {
  const [whole, part] = [{ ".": ["Err"] }, { ".": ["Err"], ".error": ['"full"'] }];
  expect([newCasesIn([part], [whole], NO_RENAMES), newCasesIn([whole], [part], NO_RENAMES)]).toEqual([[], [whole]]);
});

test("pairing many things of one key looks at a few rivals for each", () => {
  const items = Array.from({ length: 5000 }, (_, index) => ({ index }));
  let looks = 0;
  const pairs = paired(items, structuredClone(items), [{ keyOf: () => [], fits: () => ++looks > 0 }]);
  expect([pairs.size, looks <= 50 * items.length]).toEqual([5000, true]);
});
