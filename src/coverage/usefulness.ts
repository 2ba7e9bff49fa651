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
 */
import type { Budget } from "./budget.js";
import { alternativesFor, fieldOf, isAnything, isNothing } from "./pattern.js";
import type { Constructor, Fields, Key, Pattern, Space } from "./pattern.js";
import type { Region } from "./region.js";

/** A guard sets the two apart: `surely` is what an arm takes if its guards fail, `possibly` if they pass. */
export interface Bounds<C> {
  readonly surely: Pattern<C>;
  readonly possibly: Pattern<C>;
}

interface Slot<C> {
  readonly space: Space<C>;
  readonly owner?: { readonly slot: Slot<C>; readonly key: Key<C> };
}

interface Row<C> {
  readonly arm: number;
  readonly takes: boolean;
  readonly questions: ReadonlyMap<Slot<C>, Pattern<C>>;
}

interface Choice<C> {
  readonly slot: Slot<C>;
  readonly cases: readonly C[];
  readonly earlier: Choice<C> | undefined;
}

interface Branch<C> {
  readonly rows: Row<C>[];
  readonly choice: Choice<C> | undefined;
}

/** The values of `space` that no pattern takes, as disjoint regions. It stops once it has found `limit`. */
export function uncovered<C extends Constructor<C>>(
  space: Space<C>,
  patterns: readonly Pattern<C>[],
  budget: Budget,
  limit = Infinity,
): Region<C>[] {
  const root: Slot<C> = { space };
  const found: Region<C>[] = [];
  const rows = patterns.flatMap((pattern, arm) => rowsFor(root, pattern, arm, true));
  const pending: Branch<C>[] = space.cases.length > 0 ? [{ rows, choice: undefined }] : [];
  for (let branch = pending.pop(); branch && found.length < limit; branch = pending.pop()) {
    if (branch.rows.length === 0) found.push(regionAt(root, branch.choice, budget));
    else if (branch.rows.every(({ questions }) => questions.size > 0)) split(branch, pending, budget);
  }
  return found;
}

/** The indexes of the arms that no value reaches. */
export function unreached<C extends Constructor<C>>(
  space: Space<C>,
  arms: readonly Bounds<C>[],
  budget: Budget,
): number[] {
  const root: Slot<C> = { space };
  const waiting = new Set(arms.keys());
  const all = arms.flatMap(({ surely, possibly }, arm) => [
    ...(surely === possibly ? [] : rowsFor(root, possibly, arm, false)),
    ...rowsFor(root, surely, arm, true),
  ]);
  const pending: Branch<C>[] = space.cases.length > 0 ? [{ rows: all, choice: undefined }] : [];
  for (let branch = pending.pop(); branch; branch = pending.pop()) {
    budget.spend(branch.rows.length);
    const last = branch.rows.findIndex(({ takes, questions }) => takes && questions.size === 0);
    const live = last < 0 ? branch.rows : branch.rows.slice(0, last + 1);
    // An arm that was reached elsewhere matters only for what it takes from the arms below it.
    const rows = live
      .slice(0, live.findLastIndex(({ arm }) => waiting.has(arm)) + 1)
      .filter(({ arm, takes }) => takes || waiting.has(arm));
    const [first] = rows;
    if (!first) continue;
    if (first.questions.size > 0) split({ rows, choice: undefined }, pending, budget);
    else if (waiting.delete(first.arm) && !first.takes) pending.push({ rows, choice: undefined });
  }
  return [...waiting];
}

function rowsFor<C>(root: Slot<C>, pattern: Pattern<C>, arm: number, takes: boolean): Row<C>[] {
  if (isNothing(pattern)) return [];
  return [{ arm, takes, questions: new Map(isAnything(pattern) ? [] : [[root, pattern]]) }];
}

function split<C extends Constructor<C>>({ rows, choice }: Branch<C>, pending: Branch<C>[], budget: Budget): void {
  const [slot] = rows[0]?.questions.keys() ?? [];
  if (!slot) return;
  const mentioned = new Map<C, { rows: Row<C>[]; slots: Map<Key<C>, Slot<C>> }>();
  for (const { questions } of rows) {
    for (const which of questions.get(slot)?.mentions.keys() ?? []) {
      if (!mentioned.has(which)) mentioned.set(which, { rows: [], slots: new Map() });
    }
  }

  const answered = (row: Row<C>, asked: readonly [Slot<C>, Pattern<C>][]): Row<C> => {
    budget.spend(row.questions.size + asked.length);
    const questions = new Map([...asked, ...row.questions]);
    questions.delete(slot);
    return { ...row, questions };
  };

  const restRows: Row<C>[] = [];
  for (const row of rows) {
    const pattern = row.questions.get(slot);
    if (!pattern) {
      budget.spend(1 + mentioned.size);
      for (const branch of mentioned.values()) branch.rows.push(row);
      restRows.push(row);
      continue;
    }
    if (pattern.takesOthers) restRows.push(answered(row, []));
    for (const which of (pattern.takesOthers ? mentioned : pattern.mentions).keys()) {
      const branch = mentioned.get(which);
      for (const fields of alternativesFor(pattern, which)) {
        branch?.rows.push(answered(row, questionsAbout(fields, which, slot, branch.slots)));
      }
    }
  }

  const rest = slot.space.cases.filter((which) => !mentioned.has(which));
  if (rest.length > 0) pending.push({ rows: restRows, choice: { slot, cases: rest, earlier: choice } });
  for (const [which, branch] of [...mentioned].reverse()) {
    pending.push({ rows: branch.rows, choice: { slot, cases: [which], earlier: choice } });
  }
}

/** The rows of one branch share a slot for each field, which is how they are seen to ask about the same thing. */
function questionsAbout<C extends Constructor<C>>(
  fields: Fields<C>,
  which: C,
  owner: Slot<C>,
  slots: Map<Key<C>, Slot<C>>,
): [Slot<C>, Pattern<C>][] {
  return [...fields].map(([key, pattern]) => {
    const slot = slots.get(key) ?? { space: fieldOf(which, key), owner: { slot: owner, key } };
    slots.set(key, slot);
    return [slot, pattern];
  });
}

function regionAt<C>(root: Slot<C>, last: Choice<C> | undefined, budget: Budget): Region<C> {
  const choices: Choice<C>[] = [];
  for (let choice = last; choice; choice = choice.earlier) choices.push(choice);
  budget.spend(choices.length);
  const built = new Map<Slot<C>, Region<C> & { fields: Map<Key<C>, Region<C>> }>();
  for (const { slot, cases } of choices.reverse()) {
    const region = { space: slot.space, cases, fields: new Map<Key<C>, Region<C>>() };
    built.set(slot, region);
    if (slot.owner) built.get(slot.owner.slot)?.fields.set(slot.owner.key, region);
  }
  return built.get(root) ?? { space: root.space, cases: root.space.cases, fields: new Map() };
}
