// The old sites that lack a new case and are still not worth a warning. The preset's own reports never come here.
import { isNullishId, keyOfCase, traitsIn, type CaseId } from "../identity/case-ids.js";
import type { Site } from "../identity/records.js";

const FEWEST_TO_PICK_FROM = 3;

/** Those of the `gained` cases which a site omits that it ought to hear of. */
export function casesWorthTelling({ named, omitted, declared }: Site, gained: readonly CaseId[]): CaseId[] {
  const keys = new Set(gained.map(keyOfCase));
  const isOld = (id: CaseId): boolean => !keys.has(keyOfCase(id)) && !isNullishId(id);
  // A filter for one case means "this one, whatever else there is".
  const picksOne = named.filter((id) => !isNullishId(id)).length === 1 && omitted.some(isOld);
  if (picksOne && declared.filter(isOld).length >= FEWEST_TO_PICK_FROM) return [];
  // A site that leaves out all that is "sent" goes by that tag, and a new size that is "sent" is no news to it.
  const namedTraits = new Set(named.flatMap(traitsIn));
  const leftOut = new Set(omitted.filter(isOld).flatMap(traitsIn));
  return gained.filter((id) => !traitsIn(id).some((trait) => leftOut.has(trait) && !namedTraits.has(trait)));
}
