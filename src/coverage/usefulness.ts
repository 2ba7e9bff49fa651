/*
 * The usefulness algorithm of Luc Maranget's "Warnings for pattern matching" (2007).
 *
 * Take a pair of a light and a flag, and three arms:
 *
 *     1: ["red", _]      2: [_, true]      3: ["red", true]
 *
 * Each arm is a row, and each part of the value that a row asks about is a slot. Take a slot that the first row asks
 * about, here the light, and split the values by the cases that the rows mention there. All other cases behave
 * alike, so they share one branch, however many they are:
 *
 *     "red"               1: [_]    2: [true]    3: [true]
 *     "amber" | "green"             2: [true]
 *
 * A row goes into the branches that it accepts, and trades its question about the slot for questions about that
 * case's fields, which are new slots. A row with alternatives becomes several rows. A branch ends in one of two ways:
 *
 * - The first row has no question left. It takes every value here, so it is reached and those below are not. That
 *   is arm 1 under "red", and arm 2 after one more split. Arm 3 is never first: it is dead.
 * - No row is left. The choices that led here are missing values: ["amber" | "green", false].
 *
 * Splitting only what is mentioned keeps the work in step with the arms, not with the product of the unions.
 * Two things keep it from doubling with each arm that asks about a field of its own:
 *
 * - No row asks for "amber" or "green", so that branch has just the rows which every branch has. If they take all its
 *   values they do so everywhere, and a row that is not reached there is not reached elsewhere. rustc calls this relevancy.
 * - Branches with the same rows have the same answer, so it is worked out once.
 */
import { spend } from "./budget.js";
import { Demands, firstSlotOf, isMet, patternsAt, type Demand, type Slot } from "./demands.js";
import { isAnything, isNothing, type Constructor, type Key, type Pattern, type Space } from "./pattern.js";
import { ROOM, type Region, type Regions } from "./region.js";

/** A guard sets the two apart: `surely` is what an arm takes if its guards fail, `possibly` if they pass. */
export interface Bounds<C> {
  readonly surely: Pattern<C>;
  readonly possibly: Pattern<C>;
}

interface Row<C> {
  readonly arm: number;
  readonly takes: boolean;
  /** Whether this branch is the one to tell if the row is reached. */
  readonly isRelevant: boolean;
  readonly demand: Demand<C>;
}

interface Branch<C> {
  readonly slot: Slot<C>;
  readonly cases: readonly C[];
  readonly rows: readonly Row<C>[];
  /** It has only the rows that do not ask about the slot. */
  readonly isLeast: boolean;
}

/** The branches that lead to one, last first. */
interface Path<C> {
  readonly branch: Branch<C>;
  readonly earlier: Path<C> | undefined;
}

/** The values of `space` that no pattern takes, as disjoint regions. With no `room`, it only tells if there are any. */
export function uncovered<C extends Constructor<C>>(
  space: Space<C>,
  patterns: readonly Pattern<C>[],
  room = ROOM,
): Regions<C> {
  const demands = new Demands(space);
  const verdicts = new Map<string, boolean>();
  const leavesSome = (rows: readonly Row<C>[]): boolean => {
    if (rows.length === 0 || rows.some(({ demand }) => isMet(demand))) return rows.length === 0;
    const key = keyOf(rows, ({ demand }) => demand.id);
    if (!verdicts.has(key)) {
      const branches = split(rows, demands);
      const least = branches.find(({ isLeast }) => isLeast);
      const some = (least ? [least] : branches).some((branch) => leavesSome(branch.rows));
      verdicts.set(key, some);
    }
    return verdicts.get(key) === true;
  };

  const regions: Region<C>[] = [];
  const all = patterns.flatMap((pattern, arm) => rowsFor(demands, pattern, arm, true));
  const pending: { rows: readonly Row<C>[]; path?: Path<C> }[] = space.cases.length > 0 ? [{ rows: all }] : [];
  for (let left = room, next = pending.pop(); next; next = pending.pop()) {
    const { rows, path } = next;
    if (!leavesSome(rows)) continue;
    if (left <= 0) return { regions, isPartial: true };
    if (rows.length > 0) {
      for (const branch of split(rows, demands).reverse())
        pending.push({ rows: branch.rows, path: { branch, earlier: path } });
      continue;
    }
    const branches = branchesOn(path);
    regions.push(regionAt(demands.root, branches));
    left -= branches.length;
  }
  return { regions, isPartial: false };
}

export const covers = <C extends Constructor<C>>(space: Space<C>, patterns: readonly Pattern<C>[]): boolean =>
  !uncovered(space, patterns, 0).isPartial;

/** The indexes of the arms that no value reaches. */
export function unreached<C extends Constructor<C>>(space: Space<C>, arms: readonly Bounds<C>[]): number[] {
  const demands = new Demands(space);
  const waiting = new Set(arms.keys());
  const isWanted = ({ arm, isRelevant }: Row<C>): boolean => isRelevant && waiting.has(arm);
  const idOf = (row: Row<C>): string => [row.demand.id, +row.takes, isWanted(row) ? row.arm : ""].join(":");
  const seen = new Set<string>();
  const all = arms.flatMap(({ surely, possibly }, arm) => [
    ...(surely === possibly ? [] : rowsFor(demands, possibly, arm, false)),
    ...rowsFor(demands, surely, arm, true),
  ]);
  const pending: (readonly Row<C>[])[] = space.cases.length > 0 ? [all] : [];
  for (let branch = pending.pop(); branch; branch = pending.pop()) {
    spend(branch.length);
    const last = branch.findIndex(({ takes, demand }) => takes && isMet(demand));
    const live = last < 0 ? branch : branch.slice(0, last + 1);
    // An arm that is settled elsewhere matters only for what it takes from the arms below it.
    const rows = live.slice(0, live.findLastIndex(isWanted) + 1).filter((row) => row.takes || isWanted(row));
    const [first] = rows;
    if (!first) continue;
    if (isMet(first.demand)) {
      waiting.delete(first.arm);
      if (!first.takes) pending.push(rows);
      continue;
    }
    const key = keyOf(rows, idOf);
    if (!seen.has(key)) for (const inner of split(rows, demands).reverse()) pending.push(inner.rows);
    seen.add(key);
  }
  return [...waiting];
}

function keyOf<C>(rows: readonly Row<C>[], idOf: (row: Row<C>) => number | string): string {
  spend(rows.length);
  return rows.map(idOf).join();
}

function rowsFor<C extends Constructor<C>>(
  demands: Demands<C>,
  pattern: Pattern<C>,
  arm: number,
  takes: boolean,
): Row<C>[] {
  const demand = demands.of(new Map(isAnything(pattern) ? [] : [[demands.root, pattern]]));
  return isNothing(pattern) ? [] : [{ arm, takes, isRelevant: true, demand }];
}

/** Splits by a slot that the first row asks about: one branch for each case that is mentioned, and one for the rest. */
function split<C extends Constructor<C>>(rows: readonly Row<C>[], demands: Demands<C>): Branch<C>[] {
  const slot = rows[0] && firstSlotOf(rows[0].demand);
  if (!slot) return [];
  const asked = rows.map((row) => ({ row, patterns: patternsAt(row.demand, slot) }));
  // The rest goes by `undefined`.
  const branches = new Map<C | undefined, { row: Row<C>; isAsking: boolean }[]>();
  for (const { mentions } of asked.flatMap(({ patterns }) => patterns)) {
    spend(mentions.size);
    for (const which of mentions.keys()) branches.set(which, []);
  }
  const rest = slot.space.cases.filter((which) => !branches.has(which));
  spend(slot.space.cases.length);
  if (rest.length > 0) branches.set(undefined, []);

  for (const { row, patterns } of asked) {
    const own = row.demand.questions.get(slot);
    for (const which of (own && !own.takesOthers ? own.mentions : branches).keys()) {
      const isAsking = patterns.length > 0;
      spend(1);
      for (const demand of isAsking ? demands.given(row.demand, slot, which) : [row.demand])
        branches.get(which)?.push({ row: isAsking ? { ...row, demand } : row, isAsking });
    }
  }
  const least = [...branches.values()].findLast((entries) => !entries.some(({ isAsking }) => isAsking));
  return [...branches].map(([which, entries]) => ({
    slot,
    cases: which === undefined ? rest : [which],
    rows: entries.map(({ row, isAsking }) =>
      isAsking || !least || entries === least ? row : { ...row, isRelevant: false },
    ),
    isLeast: entries === least,
  }));
}

function branchesOn<C>(last: Path<C> | undefined): Branch<C>[] {
  const branches: Branch<C>[] = [];
  for (let path = last; path; path = path.earlier) branches.push(path.branch);
  spend(branches.length);
  return branches.reverse();
}

function regionAt<C>(root: Slot<C>, branches: readonly Branch<C>[]): Region<C> {
  const built = new Map<Slot<C>, Region<C> & { fields: Map<Key<C>, Region<C>> }>();
  for (const { slot, cases } of branches) {
    const region = { space: slot.space, cases, fields: new Map<Key<C>, Region<C>>() };
    built.set(slot, region);
    if (slot.owner) built.get(slot.owner.slot)?.fields.set(slot.owner.key, region);
  }
  return built.get(root) ?? { space: root.space, cases: root.space.cases, fields: new Map() };
}
