// How like a union an enumeration is, by its words alone.
import { spellingsOf, type Enumeration, type Item } from "../enumerations/enumeration.js";
import { isPlaceholder } from "../identity/case-ids.js";
import type { UnionCase, UnionEvent } from "../identity/unions.js";
import { cached, memoize } from "../memo.js";

/** The cases that a union had before an event, as far as words can name them. */
export const oldCasesOf = memoize(({ union, gained, lost, renamed }: UnionEvent): readonly UnionCase[] => {
  const fresh = new Set([...gained, ...renamed.map(([, heir]) => heir)]);
  const all = [...union.cases.filter((which) => !fresh.has(which)), ...lost, ...new Set(renamed.map(([old]) => old))];
  return all.filter(({ words }) => !isPlaceholder(words));
});

const casesByWordOf = memoize(
  (event: UnionEvent): ReadonlyMap<string, UnionCase> =>
    new Map([...event.union.cases, ...oldCasesOf(event)].flatMap((which) => which.words.map((word) => [word, which]))),
);

export const caseNamedBy = (item: Item, event: UnionEvent): UnionCase | undefined =>
  spellingsOf(item).flatMap((word) => casesByWordOf(event).get(word) ?? [])[0];

export interface Likeness {
  /** The old cases that it named at the base, and its words there that were no cases. */
  readonly named: readonly UnionCase[];
  readonly others: readonly string[];
  /** The cases that the change has added or renamed and that it lacks now, and the removed ones that it still has. */
  readonly missing: readonly UnionCase[];
  readonly removed: readonly UnionCase[];
  /** The old names that it still has. */
  readonly outdated: readonly UnionCase[];
}

export function likenessOf(
  now: Pick<Enumeration, "items">,
  old: Pick<Enumeration, "items">,
  event: UnionEvent,
): Likeness {
  const { gained, optional, lost, renamed } = event;
  const before = new Set(old.items.flatMap((item) => caseNamedBy(item, event) ?? []));
  const today = new Set(now.items.flatMap(spellingsOf));
  const has = ({ words }: UnionCase): boolean => words.some((word) => today.has(word));
  // A place that names a case by its member has nothing to change when only the value is renamed.
  const stillOld = renamed.filter(([was, heir]) => has(was) && !has(heir));
  const lacked = gained.filter((which) => !has(which) && !before.has(which) && !optional.includes(which));
  return {
    named: oldCasesOf(event).filter((which) => before.has(which)),
    others: old.items.filter((item) => !caseNamedBy(item, event)).map(({ word }) => word),
    missing: [...new Set([...lacked, ...stillOld.map(([, heir]) => heir)])].filter(
      ({ words }) => !isPlaceholder(words),
    ),
    removed: lost.filter(has),
    outdated: stillOld.map(([was]) => was),
  };
}

/** They say what kind of thing a name is for, and not what it is about. */
const FILLERS = new Set(
  "all available allowed supported valid known default is z zod schema enum list option value key label name map item input"
    .split(" ")
    .map((word) => singular(word)),
);

function singular(word: string): string {
  return word
    .toLowerCase()
    .replace(/ies$/, "y")
    .replace(/e?s$|e$/, "")
    .replace(/s$/, "");
}

/** The words of the last part of a name that says something. */
function wordsOfName(name: string): string[] {
  const wordsOf = (part: string): string[] =>
    part
      .split(/(?<=[a-z\d])(?=[A-Z])|[^a-z\dA-Z]+/)
      .map(singular)
      .filter((word) => word !== "" && !FILLERS.has(word));
  return (
    name
      .split(".")
      .map(wordsOf)
      .findLast(({ length }) => length > 0) ?? []
  );
}

/** `ROOM_OPTIONS` and `room` are like `Room`, and `JobStatus` is not like `OrderStatus`. */
export function isNamedLike(name: string, { names }: UnionEvent): boolean {
  const own = wordsOfName(name);
  return names.some((union) => {
    const [fewer = [], more = []] = [own, wordsOfName(union.name)].sort((left, right) => left.length - right.length);
    return fewer.length > 0 && fewer.every((word) => more.includes(word));
  });
}

/** Finds the events whose cases some words name, without going through all events. */
export class EventsByWord {
  private readonly byWord = new Map<string, (readonly [UnionEvent, UnionCase])[]>();

  /** `keyOf` gives the part of a case's word that is looked up. */
  constructor(events: readonly UnionEvent[], keyOf: (word: string) => string = (word) => word) {
    for (const event of events)
      for (const which of oldCasesOf(event))
        for (const word of which.words) cached(this.byWord, keyOf(word), () => []).push([event, which]);
  }

  /** How many old cases of each event some words name. */
  counts(words: Iterable<string>): Map<UnionEvent, number> {
    const named = new Map<UnionEvent, Set<UnionCase>>();
    for (const word of words)
      for (const [event, which] of this.byWord.get(word) ?? []) cached(named, event, () => new Set()).add(which);
    return new Map(Array.from(named, ([event, { size }]) => [event, size]));
  }
}
