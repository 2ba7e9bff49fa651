import type { Node } from "../compiler/syntax.js";
import { fieldOf } from "../coverage/pattern.js";
import { isIgnored, unionNamesOf } from "../types/aliases.js";
import { isObject, withoutNullish, type Case, type Key, type Space } from "../types/cases.js";
import { loneSideOf, payloadKeyOf, payloadNameOf, sideIn, sidesOf } from "../types/results/containers.js";
import type { Spaces } from "../types/spaces.js";
import { tagKeysOf } from "../types/tags.js";
import { fieldsBesideTag, regionOf, withField } from "./regions.js";
import type { Witness } from "./witnesses.js";

const isDiscriminated = (space: Space): boolean => tagKeysOf(space).length > 0 && space.cases.every(isObject);

/** The field that holds the error, if the witness is the failing side of a Result. */
export function errorKeyOf({ space, cases: [which] }: Witness, spaces: Spaces): Key | undefined {
  const isResult = which?.kind === "named" || sidesOf(space, spaces)?.kind === "result";
  return which && isResult && sideIn(space, which, spaces) === "failure" ? payloadKeyOf(which, spaces) : undefined;
}

/** `Result<T, HttpError>` has three outcomes, so its error side is listed variant by variant. */
export function withErrorsSpelledOut(witness: Witness, spaces: Spaces): Witness[] {
  const [which] = witness.cases;
  const inner = fieldsBesideTag(witness);
  const [only] = inner;

  // In a tuple, that would multiply the list.
  if (!which || (isObject(which) && which.members) || inner.length > 1) return [witness];
  if (only) return withErrorsSpelledOut(only[1], spaces).map((field) => withField(witness, only[0], field));
  const key = which.kind === "named" ? undefined : errorKeyOf(witness, spaces);
  const errors: Space | undefined = key === undefined ? undefined : fieldOf(which, key);
  if (key === undefined || !errors || !isDiscriminated(errors) || isIgnored(errors, spaces)) return [witness];
  return errors.cases.map((error) => withField(witness, key, regionOf(errors, [error])));
}

/** An error union by its name, or because it is what a Result of type `owner` has under `key`. */
export function isErrorUnion(space: Space, spaces: Spaces, owner?: Node, key?: string): boolean {
  const isNamedSo = space.cases.length > 1 && unionNamesOf(space, spaces).some(({ name }) => name.endsWith("Error"));
  if (isNamedSo && isDiscriminated(withoutNullish(space))) return true;
  const sides = owner && sidesOf(spaces.declaredAt(owner), spaces);
  const holdsIt = (which: Case): boolean => loneSideOf(which) === "failure" && payloadNameOf(which, spaces) === key;
  return sides?.kind === "result" && [...sides.variants.keys()].some(holdsIt);
}
