import { spend } from "./budget.js";
import type { Key, Space } from "./pattern.js";

/** A block of values: some cases of a space, or one case with some of its fields pinned down in turn. */
export interface Region<C> {
  readonly space: Space<C>;
  readonly cases: readonly C[];
  readonly fields: ReadonlyMap<Key<C>, Region<C>>;
}

/** A set of values as regions. A few patterns can describe billions of them, and then only the first are listed. */
export interface Regions<C> {
  readonly regions: readonly Region<C>[];
  readonly isPartial: boolean;
}

/** A list is cut off once it holds this many regions, counting those of their fields. */
export const ROOM = 30_000;

/** The first ways to pick one item of each list, counted through like a number whose digits are the lists. */
export function combinations<Item>(lists: readonly (readonly Item[])[], most: number): Item[][] {
  const length = Math.min(
    most,
    lists.reduce((product, { length: own }) => (own === 0 ? 0 : product * own), 1),
  );
  spend(length * (1 + lists.length));
  return Array.from({ length }, (_, index) => {
    let rest = index;
    const picked = lists.toReversed().map((list) => {
      const digit = rest % list.length;
      rest = (rest - digit) / list.length;
      return list[digit] as Item;
    });
    return picked.reverse();
  });
}

export const sizeOf = <C>({ fields }: Region<C>): number =>
  [...fields.values()].reduce((size, field) => size + sizeOf(field), 1);
