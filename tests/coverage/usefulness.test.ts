// The algorithm on toy types, against the answers that listing every value gives.
import fc from "fast-check";
import { expect, test } from "vitest";
import { complement, intersection, union } from "../../src/coverage/algebra.ts";
import { Budget, spend, TooComplex } from "../../src/coverage/budget.ts";
import { includes, joined } from "../../src/coverage/hull.ts";
import { ANYTHING, NOTHING, patternOf, withFields } from "../../src/coverage/pattern.ts";
import { regionsOf } from "../../src/coverage/values.ts";
import { covers, uncovered, unreached } from "../../src/coverage/usefulness.ts";

const SETTINGS = { seed: 20_070_501, numRuns: 1500 };

const constructor = (fields = []) => ({ fields, field: (name) => fields[Number(name)] });
/** An open type lists one case for all its other values. Patterns may mention those in `unlisted` too. */
const spaceOf = (cases, unlisted = []) => ({ cases, unlisted });

const spaces = (depth) =>
  fc.oneof(
    fc
      .array(fc.array(depth > 0 ? spaces(depth - 1) : fc.constant(), { maxLength: depth > 0 ? 2 : 0 }), {
        minLength: 1,
        maxLength: 3,
      })
      .map((cases) => spaceOf(cases.map(constructor))),
    fc.constant().map(() => spaceOf([constructor()], [constructor(), constructor()])),
  );

const valuesOf = (space) =>
  [...space.cases, ...space.unlisted].flatMap((which) =>
    which.fields
      .reduce((starts, field) => starts.flatMap((start) => valuesOf(field).map((value) => [...start, value])), [[]])
      .map((fields) => ({ which, fields })),
  );

/** Each comes as a pattern and as a plain predicate, built apart from each other. */
function arms(space, depth) {
  const any = fc.constant({ pattern: ANYTHING, takes: () => true });
  const named = space.unlisted.length > 0 ? space.unlisted : space.cases;
  const one = fc.constantFrom(...named).chain((which) =>
    fc.tuple(...which.fields.map((field) => arms(field, Math.min(depth, 1)))).map((fields) => ({
      pattern: patternOf([[which, withFields(fields.map(({ pattern }, index) => [String(index), pattern]))]]),
      takes: (value) => value.which === which && fields.every(({ takes }, index) => takes(value.fields[index])),
    })),
  );
  if (depth === 0) return fc.oneof(any, one, one);
  const pair = fc.tuple(arms(space, depth - 1), arms(space, depth - 1));
  return fc.oneof(
    any,
    { weight: 5, arbitrary: one },
    pair.map(([a, b]) => ({
      pattern: union([a.pattern, b.pattern]),
      takes: (v) => a.takes(v) || b.takes(v),
    })),
    pair.map(([a, b]) => ({
      pattern: intersection(a.pattern, b.pattern),
      takes: (v) => a.takes(v) && b.takes(v),
    })),
    pair.map(([a]) => ({ pattern: complement(a.pattern), takes: (v) => !a.takes(v) })),
  );
}

const matches = spaces(2)
  .filter((space) => valuesOf(space).length <= 400)
  .chain((space) =>
    fc.record({
      space: fc.constant(space),
      rows: fc.array(fc.record({ arm: arms(space, 2), isGuarded: fc.nat(4).map((n) => n === 0) }), { maxLength: 5 }),
    }),
  );

function holds(region, value) {
  const isOther = region.space.unlisted.includes(value.which) && region.cases.includes(region.space.cases[0]);
  if (isOther) return "maybe";
  if (!region.cases.includes(value.which)) return false;
  const verdicts = [...region.fields].map(([key, field]) => holds(field, value.fields[Number(key)]));
  return verdicts.includes(false) ? false : verdicts.includes("maybe") ? "maybe" : true;
}

/** "All other values" of an open type leaves out the mentioned ones, which a region does not record. */
function expectRegions({ regions, isPartial }, space, isIn) {
  expect(isPartial).toBe(false);
  for (const value of valuesOf(space)) {
    const verdicts = regions.map((region) => holds(region, value));
    if (isIn(value)) expect(verdicts.some(Boolean)).toBe(true);
    else expect(verdicts).not.toContain(true);
  }
}

const boundsOf = ({ arm, isGuarded }) => ({ surely: isGuarded ? NOTHING : arm.pattern, possibly: arm.pattern });

test("the missing values are those that no unguarded arm takes", () => {
  const property = fc.property(matches, ({ space, rows }) => {
    const regions = uncovered(
      space,
      rows.map((row) => boundsOf(row).surely),
    );
    const isMissing = (value) => rows.every(({ arm, isGuarded }) => isGuarded || !arm.takes(value));
    expectRegions(regions, space, isMissing);
    expect(regions.regions.length > 0).toBe(valuesOf(space).some(isMissing));
  });
  fc.assert(property, SETTINGS);
});

test("a catch-all hides the values that no arm so much as touches", () => {
  const property = fc.property(matches, ({ space, rows }) => {
    const regions = uncovered(
      space,
      rows.map((row) => boundsOf(row).possibly),
    );
    expectRegions(regions, space, (value) => rows.every(({ arm }) => !arm.takes(value)));
  });
  fc.assert(property, SETTINGS);
});

test("the dead arms are those that no value gets to", () => {
  const property = fc.property(matches, ({ space, rows }) => {
    const reaches = (value, index) =>
      rows[index].arm.takes(value) &&
      rows.slice(0, index).every(({ arm, isGuarded }) => isGuarded || !arm.takes(value));
    const dead = [...rows.keys()].filter((index) => !valuesOf(space).some((value) => reaches(value, index)));
    expect(unreached(space, rows.map(boundsOf))).toEqual(dead);
  });
  fc.assert(property, SETTINGS);
});

test("a pattern's regions hold the values that it takes", () => {
  const property = fc.property(matches, ({ space, rows }) => {
    for (const { arm } of rows) expectRegions(regionsOf(arm.pattern, space), space, arm.takes);
  });
  fc.assert(property, SETTINGS);
});

const within = (steps, work) => new Budget(0, steps).run(undefined, work);
const exact = (patterns) => patterns.map((pattern) => ({ surely: pattern, possibly: pattern }));

test("a switch of 2,000 cases takes under 50,000 steps", () => {
  const space = spaceOf(Array.from({ length: 2000 }, () => constructor()));
  const patterns = space.cases.map((which) => patternOf([[which, withFields([])]]));
  expect(within(50_000, () => [covers(space, patterns), unreached(space, exact(patterns))])).toEqual([true, []]);
  expect(() => within(1000, () => covers(space, patterns))).toThrow(TooComplex);
});

/** An object with some flags, and the pattern for one value of one of them. */
function flagsOf(count) {
  const flag = spaceOf([constructor(), constructor()]);
  const owner = constructor(Array(count).fill(flag));
  const is = (index, value) =>
    patternOf([[owner, withFields([[String(index), patternOf([[flag.cases[value], withFields([])]])]])]]);
  return { space: spaceOf([owner]), is };
}

test("a conjunction that is too large to multiply out still means the same", () => {
  const { space, is } = flagsOf(9);
  const literal = fc.tuple(fc.nat(8), fc.nat(1));
  const formula = fc.array(fc.array(literal, { minLength: 3, maxLength: 4 }), { minLength: 4, maxLength: 12 });
  const property = fc.property(fc.array(fc.tuple(formula, fc.boolean()), { minLength: 1, maxLength: 3 }), (all) => {
    const arms = all.map(([clauses, isNegated]) => {
      const pattern = clauses.map((clause) => union(clause.map((each) => is(...each)))).reduce(intersection);
      const holds = ({ fields }) =>
        clauses.every((clause) =>
          clause.some(([index, value]) => fields[index].which === space.cases[0].fields[0].cases[value]),
        );
      return { pattern: isNegated ? complement(pattern) : pattern, takes: (value) => holds(value) !== isNegated };
    });
    const patterns = arms.map(({ pattern }) => pattern);
    expectRegions(uncovered(space, patterns), space, (value) => !arms.some(({ takes }) => takes(value)));
    expectRegions(regionsOf(patterns[0], space), space, arms[0].takes);
    const reached = valuesOf(space).map((value) => arms.findIndex(({ takes }) => takes(value)));
    expect(unreached(space, exact(patterns))).toEqual([...arms.keys()].filter((index) => !reached.includes(index)));
  });
  fc.assert(property, { ...SETTINGS, numRuns: 40 });
});

test("a join takes the values of both patterns, and inclusion is claimed only where it holds", () => {
  const property = fc.property(matches, ({ space, rows }) => {
    const all = rows.map(({ arm }) => arm.pattern);
    const join = all.reduce(joined, NOTHING);
    for (const pattern of all) expect(covers(space, [complement(pattern), join])).toBe(true);
    for (const [wide, narrow] of rows.flatMap((first) => rows.map((second) => [first.arm, second.arm]))) {
      if (includes(wide.pattern, narrow.pattern))
        expect(valuesOf(space).filter(narrow.takes).every(wide.takes)).toBe(true);
    }
  });
  fc.assert(property, { ...SETTINGS, numRuns: 500 });
});

test("a place's steps add up over its checks, and the file's over its places", () => {
  const budget = new Budget(0, 100);
  const spent = (place, steps) => () => budget.run(place, () => spend(steps));
  spent("a", 60)();
  expect(spent("a", 60)).toThrow(TooComplex);
  spent("b", 90)();
  expect(budget.isSpent).toBe(false);
  spent("c", 80)();
  expect(spent("d", 20)).toThrow(TooComplex);
  expect(budget.isSpent).toBe(true);
});
