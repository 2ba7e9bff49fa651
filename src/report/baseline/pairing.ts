// Follows places from one state of the code to another, for the baseline and for `--since`.
import { groupBy } from "../../memo.js";

export interface Placed {
  readonly file: string;
  /** The declarations around it, and the expression that it is about. */
  readonly in: string;
  readonly on: string;
  /** Only places of one kind are ever the same. */
  readonly kind: string;
  /** What else it is known by. */
  readonly cases: readonly string[];
  /** It is no fault by itself, and so pairs only with one that has some of its cases. */
  readonly isOptional?: boolean;
}

/** The parts that must be equal, from the surest pairing to the loosest. */
const ROUNDS = [
  ["file", "in", "on"],
  ["in", "on"],
  ["file", "on"],
  ["file", "in"],
  ["on"],
  ["in"],
  ["file"],
  [],
] as const;

/** Finds the old place of each new one. At most `mostChanges` of its file, declaration and expression may differ. */
export function paired<New extends Placed, Old extends Placed>(
  news: readonly New[],
  olds: readonly Old[],
  mostChanges: number,
): Map<New, Old> {
  const found = new Map<New, Old>();
  const taken = new Set<Old>();
  for (const parts of ROUNDS.filter(({ length }) => 3 - length <= mostChanges)) {
    const idOf = (place: Placed): string => JSON.stringify([place.kind, ...parts.map((part) => place[part])]);
    const free = olds.filter((old) => !taken.has(old));
    const groups = groupBy(free, idOf);
    // Two matches on one value in one function have the same key, so each takes the one that is most like it.
    const pairs = news
      .filter((place) => !found.has(place))
      .flatMap((place) => {
        const own = new Set(place.cases);
        return (groups.get(idOf(place)) ?? []).flatMap((old) => {
          const shared = old.cases.filter((name) => own.has(name)).length;
          // The more has changed, the more of the cases have to be there still.
          const least = parts.length < 3 || place.isOptional ? 1 : 0;
          const needed = parts.length < 2 ? old.cases.length : Math.min(old.cases.length, least);
          return shared < needed ? [] : { place, old, distance: own.size + old.cases.length - 2 * shared };
        });
      });
    for (const { place, old } of pairs.sort((left, right) => left.distance - right.distance)) {
      if (found.has(place) || taken.has(old)) continue;
      found.set(place, old);
      taken.add(old);
    }
  }
  return found;
}

/** The keys and the tags. A long outline leaves out the types of its fields, so those do not count. */
const wordsOf = (name: string): string[] =>
  name
    .replace(/("(?:[^"\\]|\\.)*")|: (?!true\b|false\b)[a-z][^;,}]*(?=[;,}])|: [A-Z]\w*(?![\w.])/gu, "$1")
    .match(/"(?:[^"\\]|\\.)*"|[\p{L}\p{N}_$]+/gu) ?? [];

/** A variant without a name goes by its outline, which changes when it gains or loses a field. */
export function isSameVariant(one: string, other: string): boolean {
  if (!one.includes("{") || !other.includes("{")) return false;
  const [fewer = [], more = []] = [wordsOf(one), wordsOf(other)].sort((left, right) => left.length - right.length);
  const isTag = (word: string): boolean => /^["\d]|^(?:true|false|with)$/.test(word);
  const isPart = fewer.length > 0 && fewer.every((word) => more.includes(word));
  return isPart && more.filter(isTag).every((word) => fewer.includes(word));
}
