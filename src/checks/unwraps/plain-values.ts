import { isErrorUnion } from "../../patterns/errors.js";
import type { LintedFile } from "../../linting/file.js";
import { PAYLOAD_NAMES, sidesOf } from "../../types/results/containers.js";
import type { Node } from "../../syntax/nodes.js";
import { isObject, type Space } from "../../types/cases.js";

/** Whether a value's declaration shows that it is neither a Result nor an error. */
export function isPlain(value: Node, file: LintedFile): boolean {
  if (file.spaces.settings.resultTypes.length > 0) return false;
  const mayBeOutcome = (space: Space): boolean =>
    space.isTop === true ||
    space.cases.some((which) => isObject(which) && which.role) ||
    !!sidesOf(space, file.spaces) ||
    isErrorUnion(space, undefined, file);
  const isPayload = PAYLOAD_NAMES.has(file.places.of(value).path.at(-1) ?? "");
  return (
    !isPayload && file.outlines.of(file.tsNodeOf(value))?.some((type) => mayBeOutcome(file.spaces.of(type))) === false
  );
}
