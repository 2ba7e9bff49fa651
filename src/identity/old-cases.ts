// Which cases of one state of the code are those of another.
import { cached, groupBy, memoize } from "../memo.js";
import { keyOfCase, traitsIn, wordOfTrait, wordsOfId, type CaseId } from "./case-ids.js";
import type { UnionCase, UnionEvent } from "./unions.js";

/** For each word that was renamed, what it may be called now. */
export type Renames = ReadonlyMap<string, ReadonlySet<string>>;

const NO_RENAMES: Renames = new Map();

export function renamesOf(events: readonly Pick<UnionEvent, "renamed">[]): Renames {
  const renames = new Map<string, Set<string>>();
  const ownWordsOf = (which: UnionCase, other: UnionCase): string[] => {
    const shared = [...other.words, ...wordsOfId(other.id)];
    return [...which.words, ...wordsOfId(which.id)].filter((word) => !shared.includes(word));
  };
  for (const [old, now] of events.flatMap(({ renamed }) => renamed))
    for (const word of ownWordsOf(old, now))
      for (const heir of ownWordsOf(now, old)) cached(renames, word, () => new Set()).add(heir);
  return renames;
}

/** A variant stays itself when it gains or loses a field or a second tag. */
function isSameLayer(old: readonly string[], now: readonly string[], renames: Renames): boolean {
  const agree = (before: string, after: string | undefined): boolean =>
    before === after || (after !== undefined && renames.get(wordOfTrait(before))?.has(wordOfTrait(after)) === true);
  if (old.length === now.length) return old.every((trait, index) => agree(trait, now[index]));
  return old.length < now.length
    ? old.every((trait) => now.some((other) => agree(trait, other)))
    : now.every((trait) => old.some((other) => agree(other, trait)));
}

type Relation = (old: CaseId, now: CaseId, renames: Renames) => boolean;

/** `"declined"` covers `"declined" with "stolen"`. */
const covers: Relation = (old, now, renames) =>
  Object.entries(old).every(([path, traits]) => now[path] !== undefined && isSameLayer(traits, now[path], renames));

export const isSameCase: Relation = (old, now, renames) =>
  Object.keys(old).length === Object.keys(now).length && covers(old, now, renames);

export interface Lineage {
  readonly renames?: Renames;
  readonly relation?: Relation;
  /** Cases of the same union that are known to be old. */
  readonly beside?: readonly CaseId[];
}

/** For each of today's cases, the old one that accounts for it. One that is still there accounts for itself alone. */
export function predecessorsOf(
  now: readonly CaseId[],
  old: readonly CaseId[],
  { renames = NO_RENAMES, relation = covers, beside = [] }: Lineage = {},
): (CaseId | undefined)[] {
  const oldByKey = new Map(old.map((id) => [keyOfCase(id), id]));
  const keys = new Set(now.map(keyOfCase));
  const goneByWord = new Map<string | undefined, CaseId[]>();
  for (const [key, id] of oldByKey) {
    const words = wordsOfId(id).flatMap((word) => [word, ...(renames.get(word) ?? [])]);
    if (!keys.has(key))
      for (const word of words.length > 0 ? words : [undefined]) cached(goneByWord, word, () => []).push(id);
  }
  // An old case that has only got a second tag is still one variant. What lies inside that may be many cases.
  const heirs = new Map<CaseId, string>();
  const layersOf = (id: CaseId, gone: CaseId): string => String(Object.keys(gone).map((path) => id[path]));
  const fits = (gone: CaseId, id: CaseId): boolean =>
    relation(gone, id, renames) && cached(heirs, gone, () => layersOf(id, gone)) === layersOf(id, gone);
  function goneFor(id: CaseId): CaseId | undefined {
    const candidates = [...wordsOfId(id), undefined].map((word) => goneByWord.get(word) ?? []);
    for (const some of candidates.sort((left, right) => left.length - right.length)) {
      const found = some.find((gone) => fits(gone, id));
      if (found) return found;
    }
    return undefined;
  }
  const found = new Map(likeliestOldFirst(now, beside).map((id) => [id, oldByKey.get(keyOfCase(id)) ?? goneFor(id)]));
  return now.map((id) => found.get(id));
}

/** A field was no tag while all variants had one value in it, so the old variants are those that share theirs. */
function likeliestOldFirst(ids: readonly CaseId[], beside: readonly CaseId[]): CaseId[] {
  const uses = groupBy([...ids, ...beside].flatMap(traitsIn), (trait) => trait);
  const weightOf = memoize((id: CaseId) =>
    traitsIn(id).reduce((sum, trait) => sum + (uses.get(trait)?.length ?? 0), 0),
  );
  return ids.toSorted((left, right) => weightOf(right) - weightOf(left));
}

/** Those of today's cases that no old one accounts for. */
export function newCasesIn(now: readonly CaseId[], old: readonly CaseId[], lineage?: Lineage): CaseId[] {
  const predecessors = predecessorsOf(now, old, lineage);
  return now.filter((_, index) => !predecessors[index]);
}
