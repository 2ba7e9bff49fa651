import type { TSESTree } from "@typescript-eslint/utils";
import type { LintedFile } from "../../linting/file.js";
import { PAYLOAD_NAMES, sidesOf } from "../../types/results/containers.js";
import { isReference } from "../../flow/places.js";
import { isNullish } from "../../types/cases.js";
import { isPlain } from "./plain-values.js";
import type { Opening } from "./proof.js";

/** `result.value!`, and `data!` after `const { data } = result`. */
export function assertionAt(node: TSESTree.TSNonNullExpression, file: LintedFile): Opening | undefined {
  const { spaces } = file;
  const own = isReference(node.expression) ? file.places.of(node.expression) : undefined;
  const key = own?.path.at(-1);
  const place = own?.parent;
  if (!place || key === undefined || !(PAYLOAD_NAMES.has(key) || spaces.settings.resultTypes.length > 0))
    return undefined;

  if (isPlain(place.node, file)) return undefined;

  const space = file.spaceOf(place.node);
  const sides = sidesOf(space, spaces) ?? sidesOf(file.declaredSpaceOf(place.node), spaces);
  const holder = [...(sides?.variants ?? [])].find(([which]) => !which.field(key).cases.every(isNullish));
  if (!sides || !holder || !file.spaceOf(node.expression).cases.some(isNullish)) return undefined;
  const wrong = space.cases.filter(
    (which) =>
      sides.variants.has(which) && sides.variants.get(which) !== holder[1] && which.field(key).cases.every(isNullish),
  );
  return { kind: "assertion", node, space, place, wrong, library: sides.library };
}
