// Which cases of one state of the code are those of another.
import { keyOfCase, traitsIn, type CaseId } from "./case-ids.js";
import { cached } from "../memo.js";

/** For each trait that was renamed, what it may be called now. */
export type Renames = ReadonlyMap<string, ReadonlySet<string>>;

export const NO_RENAMES: Renames = new Map();

/** A variant stays itself when it gains or loses a field or a second tag. */
function isSameLayer(old: readonly string[], now: readonly string[], renames: Renames): boolean {
  const agree = (before: string, after = ""): boolean => before === after || renames.get(before)?.has(after) === true;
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

/** For each of today's cases, the old one that accounts for it. One that is still there accounts for itself alone. */
export function predecessorsOf(
  now: readonly CaseId[],
  old: readonly CaseId[],
  renames: Renames,
  relation = covers,
): (CaseId | undefined)[] {
  const oldByKey = new Map(old.map((id) => [keyOfCase(id), id]));
  const keys = new Set(now.map(keyOfCase));
  const goneByTrait = new Map<string | undefined, CaseId[]>();
  for (const [key, id] of oldByKey) {
    const traits = traitsIn(id).flatMap((trait) => [trait, ...(renames.get(trait) ?? [])]);
    if (!keys.has(key))
      for (const trait of traits.length > 0 ? traits : [undefined]) cached(goneByTrait, trait, () => []).push(id);
  }
  const goneFor = (id: CaseId): CaseId | undefined => {
    const candidates = [...traitsIn(id), undefined].map((trait) => goneByTrait.get(trait) ?? []);
    for (const some of candidates.sort((left, right) => left.length - right.length)) {
      const found = some.find((each) => relation(each, id, renames));
      if (found) return found;
    }
    return undefined;
  };
  return now.map((id) => oldByKey.get(keyOfCase(id)) ?? goneFor(id));
}

/** Those of today's cases that no old one accounts for. */
export function newCasesIn(
  now: readonly CaseId[],
  old: readonly CaseId[],
  renames: Renames,
  relation = covers,
): CaseId[] {
  const predecessors = predecessorsOf(now, old, renames, relation);
  return now.filter((_, index) => !predecessors[index]);
}
