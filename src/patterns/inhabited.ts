import { isIntersection } from "../compiler/type-kinds.js";
import { fieldOf } from "../coverage/pattern.js";
import { memoize } from "../memo.js";
import { isInPackage, isLibFile } from "../paths.js";
import { isObject, type Case, type ObjectCase, type Space } from "../types/cases.js";
import { arrayShapeOf } from "../types/objects.js";
import { loneSideOf, payloadKeyOf } from "../types/results/containers.js";
import type { Spaces } from "../types/spaces.js";
import { dataKeysOf } from "../types/tags.js";
import { layersOf } from "./regions.js";
import type { Witness } from "./witnesses.js";

/** A type can lead to thousands of others. Past this many, a case is taken to have values. */
const MOST_CASES = 100;

/** Whether a case holds `never`, however deep. The fields of a library's variant that only carry types do not count. */
export const isEmptyCase = memoize((start: Case, spaces: Spaces): boolean => {
  const seen = new Set<Case>();
  const empty = new Set<Case>();
  const isEmpty = (which: Case): boolean => {
    if (seen.has(which) || seen.size > MOST_CASES || !isObject(which)) return empty.has(which);
    seen.add(which);
    if (partsOfCase(which, spaces).some(({ cases }) => cases.every(isEmpty))) empty.add(which);
    return empty.has(which);
  };
  return isEmpty(start);
});

function partsOfCase(which: ObjectCase, spaces: Spaces): readonly Space[] {
  const payload = loneSideOf(which) ? payloadKeyOf(which, spaces) : undefined;
  if (payload !== undefined || which.role) return payload === undefined ? [] : [fieldOf(which, payload)];
  const shape = arrayShapeOf(which, spaces);
  if (shape) return [...shape.leading.slice(0, shape.minimum), ...shape.trailing];
  // A class or another package's type may well have a `never` field as a brand.
  const symbol = which.type?.getSymbol();
  const isForeign = symbol && spaces.checker.filesOf(symbol).some((file) => isLibFile(file) || isInPackage(file));
  if (which.type && (isForeign === true || isIntersection(which.type))) return [];
  const keys = dataKeysOf(which).filter((key) => !key.startsWith("_"));
  return spaces.each(keys, (key) => which.field(key));
}

/** `Err<never>` is a variant that no value has. */
export const isInhabited = (witness: Witness, spaces: Spaces): boolean =>
  layersOf(witness).every(({ cases }) => !cases.every((which) => isEmptyCase(which, spaces)));
