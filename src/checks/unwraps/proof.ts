import { isInhabited } from "../../patterns/errors.js";
import { possibilityAt } from "../../flow/possibility.js";
import { regionOf } from "../../patterns/regions.js";
import type { Witness } from "../../patterns/witnesses.js";
import type { Library } from "../../types/libraries/library.js";
import type { LintedFile } from "../../linting/file.js";
import { ANY, anyOf, atPath, not } from "../../patterns/test.js";
import { builtSideOf } from "../../types/results/constructors.js";
import { sideIn } from "../../types/results/containers.js";
import { onSide } from "../../patterns/side-tests.js";
import type { Node } from "../../syntax/nodes.js";
import type { Place } from "../../flow/places.js";
import { isIgnored } from "../../types/aliases.js";
import type { Case, Space } from "../../types/cases.js";

/** A value that code opens as if it could not be any of the `wrong` cases. */
export interface Opening {
  readonly kind: "accessor" | "cast" | "assertion";
  /** The accessor, the cast or the `!`. */
  readonly node: Node;
  readonly space: Space;
  /** Left out where no expression stands for the value, as in `results.map(unwrap)`. */
  readonly place?: Place;
  readonly wrong: readonly Case[];
  readonly library?: Library;
}

/** The wrong cases that no check rules out. The opening is safe if there is none. */
export function risksOf({ node, space, place, wrong, library }: Opening, file: LintedFile): Witness[] {
  const { spaces } = file;
  const risks = wrong
    .map((which) => regionOf(space, [which]))
    .filter((witness) => library?.alwaysFallible ?? isInhabited(witness, spaces));
  if (risks.length === 0 || isIgnored(space, spaces)) return [];
  if (!place) return risks;
  const built = builtSideOf(place.node, file);
  if (built) return risks.filter(({ cases }) => cases.some((which) => sideIn(space, which, spaces) === built));
  if (isIgnored(file.declaredSpaceOf(place.node), spaces)) return [];
  const flag = library?.successFlag;
  const always = flag ? anyOf([not(atPath(flag, { kind: "truthy" })), onSide("success")]) : ANY;
  const isPossible = possibilityAt(node, place, file, always);
  return isPossible ? risks.filter(isPossible) : [];
}
