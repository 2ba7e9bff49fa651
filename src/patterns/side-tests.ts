import type { Side } from "../libraries/library.js";
import { isObject, type Case } from "../types/cases.js";
import { loneSideOf, payloadKeyOf } from "../types/results/containers.js";
import type { Spaces } from "../types/spaces.js";
import { where, type Test } from "./test.js";

/** Takes the variants on one side of a Result or an Option, and cannot tell for any other object. */
export const onSide = (side: Side): Test =>
  where((which) => {
    const own = loneSideOf(which);
    return own === undefined && isObject(which) && !which.role ? undefined : own === side;
  });

/** Takes the cases that `holds` picks, if their payload passes `test`. */
export function withPayload(holds: (which: Case) => boolean, test: Test, spaces: Spaces): Test {
  if (test.kind === "any") return { kind: "where", holds };
  return { kind: "where", holds, payload: { keyOf: (which) => payloadKeyOf(which, spaces), test } };
}
