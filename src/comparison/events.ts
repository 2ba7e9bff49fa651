// What happened to each union between two states of the code.
import { keyOfCase, traitsIn, type CaseId } from "../identity/case-ids.js";
import type { UnionName } from "../identity/union-trails.js";
import { cached } from "../memo.js";
import { isSameCase, newCasesIn, NO_RENAMES, type Renames } from "../identity/old-cases.js";
import { contextsOf, replacementsOf, type ChangedText } from "./renames.js";

export interface DeclaredCase {
  readonly id: CaseId;
  /** As a message calls it. */
  readonly name: string;
  /** Every trait by which some site may know it. */
  readonly traits: readonly string[];
  /** Its name in an enum, or its key in an object of constants. */
  readonly member?: string;
  /** The words by which a list or a schema may name it. */
  readonly spellings?: readonly string[];
}

/** A closed set of cases, by the declaration that has them. */
export interface Union extends UnionName {
  readonly line: number;
  /** A `type` is an alias, an enum or a schema. `inline` has no name of its own, and a `value` only has a union's type. */
  readonly kind: "type" | "inline" | "value";
  readonly cases: readonly DeclaredCase[];
  /** Its cases are the keys of a type. A list of the same words is no copy of it. */
  readonly namesFields?: boolean;
}

/** One union at the base and now. */
export interface UnionPair {
  readonly before: Union;
  readonly now: Union;
  /** Its own text has changed, and not just that of what it is made from. */
  readonly isEdited: boolean;
}

export interface UnionEvent {
  /** Only a site may tell of it, where an import has come to lead elsewhere. */
  readonly union: Union | undefined;
  /** Its own name, and those of the declarations that only pass its cases on. */
  readonly names: readonly UnionName[];
  readonly gained: readonly DeclaredCase[];
  readonly lost: readonly DeclaredCase[];
  readonly renamed: readonly (readonly [old: DeclaredCase, now: DeclaredCase])[];
}

type ChangedTexts = Readonly<Record<"before" | "now", readonly ChangedText[]>>;

function casesNotIn(cases: readonly DeclaredCase[], others: readonly DeclaredCase[], renames: Renames): DeclaredCase[] {
  const idsOf = (some: readonly DeclaredCase[]): CaseId[] => some.map(({ id }) => id);
  const ids = new Set(newCasesIn(idsOf(cases), idsOf(others), renames, isSameCase));
  return cases.filter(({ id }) => ids.has(id));
}

/** How many cases two unions share. */
export const overlapOf = (one: Union, other: Union): number =>
  one.cases.length - casesNotIn(one.cases, other.cases, NO_RENAMES).length;

const wordOf = (trait: string): string => trait.replace(/^["\\.]|"$/g, "");
const wordsOf = ({ id, member }: DeclaredCase, others: readonly DeclaredCase[]): string[] => {
  const shared = new Set(others.flatMap((other) => traitsIn(other.id)));
  return [
    ...traitsIn(id)
      .filter((trait) => !shared.has(trait))
      .map(wordOf),
    ...(member === undefined ? [] : [member]),
  ];
};

/** Each old case that may have become a new one, best first. There are no more such new ones than cases that went. */
function renamesIn({ before, now }: UnionPair, texts: ChangedTexts): UnionEvent["renamed"] {
  const went = casesNotIn(before.cases, now.cases, NO_RENAMES).map((which) => ({
    which,
    words: wordsOf(which, now.cases),
  }));
  const came = casesNotIn(now.cases, before.cases, NO_RENAMES).map((which) => ({
    which,
    words: wordsOf(which, before.cases),
  }));
  if (went.length === 0 || came.length === 0) return [];
  const words = new Set([...went, ...came].flatMap((each) => each.words));
  const [oldContexts, newContexts] = [contextsOf(words, texts.before), contextsOf(words, texts.now)];
  const candidates = went.flatMap((old) =>
    came.flatMap((each) => {
      const keepsMember = old.which.member !== undefined && old.which.member === each.which.member;
      const weight = keepsMember ? Infinity : replacementsOf(old.words, each.words, oldContexts, newContexts);
      return weight > 0 ? { pair: [old.which, each.which] as const, weight } : [];
    }),
  );
  const pairs = candidates.sort((left, right) => right.weight - left.weight || 0).map(({ pair }) => pair);
  const heirs = new Set([...new Set(pairs.map(([, heir]) => heir))].slice(0, new Set(pairs.map(([old]) => old)).size));
  return pairs.filter(([, heir]) => heirs.has(heir));
}

export function renamesOf(events: readonly Pick<UnionEvent, "renamed">[]): Renames {
  const renames = new Map<string, Set<string>>();
  for (const [old, now] of events.flatMap(({ renamed }) => renamed))
    for (const trait of old.traits.filter((each) => !now.traits.includes(each)))
      for (const heir of now.traits.filter((each) => !old.traits.includes(each)))
        cached(renames, trait, () => new Set()).add(heir);
  return renames;
}

const RANKS = { type: 0, inline: 1, value: 2 };

/** A union that grows makes others grow that are made from it. That is one event, of the one that was edited. */
export function eventsOf(pairs: readonly UnionPair[], texts: ChangedTexts): UnionEvent[] {
  const withRenames = pairs.map((pair) => ({ ...pair, renamed: renamesIn(pair, texts) }));
  const renames = renamesOf(withRenames);
  const isOrigin = ({ isEdited, now }: UnionPair): boolean => isEdited && now.kind !== "value";
  withRenames.sort(
    (left, right) => Number(isOrigin(right)) - Number(isOrigin(left)) || RANKS[left.now.kind] - RANKS[right.now.kind],
  );
  const byChange = new Map<string, { union: Union; names: UnionName[] }[]>();
  const events: UnionEvent[] = [];
  for (const pair of withRenames) {
    const { before, now, renamed } = pair;
    const gained = casesNotIn(now.cases, before.cases, renames);
    const heirs = new Set(renamed.map(([old]) => old));
    const lost = casesNotIn(before.cases, now.cases, NO_RENAMES).filter((which) => !heirs.has(which));
    // With nothing in common, it is another union.
    if (gained.length + lost.length + renamed.length === 0 || gained.length === now.cases.length) continue;
    const name = { file: now.file, name: now.name };
    const alike = cached(
      byChange,
      JSON.stringify([gained, lost].map((some) => some.map(({ id }) => keyOfCase(id)).sort())),
      () => [],
    );
    const origin = isOrigin(pair) ? undefined : alike.find(({ union }) => overlapOf(now, union) > gained.length);
    if (origin) {
      origin.names.push(name);
      // People know a list of constants by the type that is made from it.
      const isBetterName = RANKS[now.kind] < RANKS[origin.union.kind] && now.cases.length === origin.union.cases.length;
      if (isBetterName) origin.union = now;
      continue;
    }
    const event = { union: now, names: [name], gained, lost, renamed };
    alike.push(event);
    events.push(event);
  }
  return events;
}
