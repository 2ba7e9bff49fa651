// Which values a pattern takes.
import { complement } from "./algebra.js";
import { spend } from "./budget.js";
import { fieldOf, patternOf, type Alternative, type Constructor, type Pattern, type Space } from "./pattern.js";
import { combinations, ROOM, sizeOf, type Region, type Regions } from "./region.js";
import { uncovered } from "./usefulness.js";

/** The values that a pattern takes, as regions that follow the way it was written. They may overlap. */
export function regionsOf<C extends Constructor<C>>(pattern: Pattern<C>, space: Space<C>, room = ROOM): Regions<C> {
  const others = pattern.takesOthers ? space.cases.filter((which) => !pattern.mentions.has(which)) : [];
  const regions: Region<C>[] = others.length > 0 ? [{ space, cases: others, fields: new Map() }] : [];
  spend(others.length);
  let left = room;
  for (const [which, alternatives] of pattern.mentions) {
    for (const alternative of alternatives) {
      if (left <= 0) return { regions, isPartial: true };
      const own =
        alternative.clauses.length > 0
          ? uncovered(space, [complement(patternOf([[which, [alternative]]]))], left)
          : productOf(alternative, which, space, left);
      for (const region of own.regions) {
        regions.push(region);
        left -= sizeOf(region);
      }
      if (own.isPartial) return { regions, isPartial: true };
    }
  }
  return { regions, isPartial: false };
}

function productOf<C extends Constructor<C>>(
  { fields }: Alternative<C>,
  which: C,
  space: Space<C>,
  room: number,
): Regions<C> {
  const factors = [...fields].map(([key, inner]) => ({ key, ...regionsOf(inner, fieldOf(which, key), room) }));
  const size = factors.reduce((sum, { regions: [first] }) => sum + (first ? sizeOf(first) : 0), 1);
  const most = Math.ceil(room / size);
  const picks = combinations(
    factors.map(({ key, regions }) => regions.map((region) => [key, region] as const)),
    most + 1,
  );
  return {
    regions: picks.slice(0, most).map((picked) => ({ space, cases: [which], fields: new Map(picked) })),
    isPartial: picks.length > most || factors.some(({ isPartial }) => isPartial),
  };
}

/** Whether a pattern takes a value that is made of cases which `exists` accepts. Its clauses are taken to hold. */
export function takesSome<C extends Constructor<C>>(
  pattern: Pattern<C>,
  space: Space<C>,
  exists: (which: C) => boolean = () => true,
  empty = new Set<Pattern<C>>(),
): boolean {
  if (empty.has(pattern)) return false;
  for (const [which, alternatives] of pattern.mentions) {
    spend(1 + alternatives.length);
    const holds = ({ fields }: Alternative<C>): boolean =>
      [...fields].every(([key, inner]) => takesSome(inner, fieldOf(which, key), exists, empty));
    if (alternatives.some(holds) && exists(which)) return true;
  }
  if (pattern.takesOthers && space.cases.some((which) => !pattern.mentions.has(which) && exists(which))) return true;
  empty.add(pattern);
  return false;
}
