// Follows things from one state of the code to another.
import { groupBy } from "../memo.js";

/** Two things pair if they have the same key and fit. One without a key sits the round out. */
export interface Round<New, Old> {
  readonly keyOf: (item: New | Old) => readonly unknown[] | undefined;
  readonly fits?: (now: New, old: Old) => boolean;
}

/** In a larger group, each is compared with this many of the others only, so that the work stays linear. */
const MOST_RIVALS = 40;

/**
 * Finds the old self of each new thing, and spends each old one once. The rounds go from the surest evidence to the
 * weakest. Of several that fit, the nearest by `distance` wins, and then the first.
 */
export function paired<New, Old>(
  news: readonly New[],
  olds: readonly Old[],
  rounds: readonly Round<New, Old>[],
  distance: (now: New, old: Old) => number = () => 0,
): Map<New, Old> {
  const found = new Map<New, Old>();
  const taken = new Set<Old>();
  let openNews = news;
  let openOlds = olds;
  for (const { keyOf, fits = () => true } of rounds) {
    if (openNews.length === 0 || openOlds.length === 0) break;
    const textOf = (item: New | Old): string | undefined => JSON.stringify(keyOf(item));
    const rivalsByKey = groupBy(openOlds, textOf);
    for (const [key, group] of groupBy(openNews, textOf)) {
      const rivals = key === undefined ? [] : (rivalsByKey.get(key) ?? []);
      const pairs = group.flatMap((now, index) =>
        near(rivals, index)
          .filter((old) => fits(now, old))
          .map((old) => ({ now, old, distance: rivals.length + group.length > 2 ? distance(now, old) : 0 })),
      );
      for (const { now, old } of pairs.sort((left, right) => left.distance - right.distance)) {
        if (found.has(now) || taken.has(old)) continue;
        found.set(now, old);
        taken.add(old);
      }
    }
    openNews = openNews.filter((now) => !found.has(now));
    openOlds = openOlds.filter((old) => !taken.has(old));
  }
  return found;
}

function near<Item>(items: readonly Item[], index: number): readonly Item[] {
  const start = Math.max(0, Math.min(index - MOST_RIVALS / 2, items.length - MOST_RIVALS));
  return items.slice(start, start + MOST_RIVALS);
}

/** The last names of a path, which a move of its folder leaves alone. */
export const endOfPath = (file: string, count: number): string =>
  count > 0 ? file.split("/").slice(-count).join("/") : "";

/** How many of those to try, from the surest to none. */
export const PATH_ENDS = [6, 4, 3, 2, 1, 0];
