// Questions about a pattern that are answered without listing its values, so that a field which they do not name costs nothing.
import { spend } from "../coverage/budget.js";
import { alternativesFor, ANYTHING, fieldOf, type Alternative } from "../coverage/pattern.js";
import { takesSome } from "../coverage/values.js";
import { cached, memoize } from "../memo.js";
import { casesLike, isSameCase, type Case, type Pattern, type Space } from "../types/cases.js";
import type { Region } from "./regions.js";

export interface Values {
  readonly pattern: Pattern;
  readonly space: Space;
}

const hasValues = memoize((pattern: Pattern, space: Space): boolean => takesSome(pattern, space));

function waysFor(which: Case, pattern: Pattern): Alternative<Case>[] {
  return alternativesFor(pattern, which).filter(({ fields }) => {
    spend(1 + fields.size);
    return [...fields].every(([key, inner]) => hasValues(inner, fieldOf(which, key)));
  });
}

/** What the property at the end of a path can be, in each type that the variants on the way give it. */
export function valuesBelow(start: Values, path: readonly string[]): Values[] {
  let layer = [start];
  for (const key of path) {
    const found = new Map<Space, Set<Pattern>>();
    for (const { pattern, space } of layer) {
      for (const which of pattern.takesOthers ? space.cases : pattern.mentions.keys()) {
        for (const { fields } of waysFor(which, pattern))
          cached(found, which.field(key), () => new Set()).add(fields.get(key) ?? ANYTHING);
      }
    }
    layer = [...found].flatMap(([space, patterns]) => [...patterns].map((pattern) => ({ pattern, space })));
  }
  return layer;
}

/** Whether some of the values lie in a region, which may be of another space with the same cases. */
export function meets({ pattern, space }: Values, region: Region): boolean {
  const fits = (which: Case): boolean =>
    waysFor(which, pattern).some(({ fields }) =>
      [...region.fields].every(([key, inner]) => {
        const own = fields.get(key);
        return !own || meets({ pattern: own, space: fieldOf(which, key) }, inner);
      }),
    );
  // The literals of an open type are not among its space's cases.
  const literals = space.splits === "value" ? [...pattern.mentions.keys()] : [];
  return region.cases.some((wanted) => {
    spend(1 + literals.length + region.fields.size);
    return [...casesLike(wanted, space), ...literals.filter((which) => isSameCase(which, wanted))].some(fits);
  });
}
