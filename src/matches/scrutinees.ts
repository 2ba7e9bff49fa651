import type { Node } from "../compiler/syntax.js";
import { perFlow, type Flow, type Place } from "../flow/index.js";
import { regionOf } from "../patterns/regions.js";
import type { Witness } from "../patterns/witnesses.js";
import { isObject, isUnit, soleUnit, type Space } from "../types/cases.js";
import { discriminates, tagIndexOf } from "../types/tags.js";
import type { Match } from "./match.js";

/** A match as people think of it: `switch (result.kind)` is on `result`, and its cases are variants, not strings. */
export interface Scrutinee {
  readonly match: Match;
  readonly space: Space;
  /** Has the type of `space`. */
  readonly node: Node;
  readonly place: Place | undefined;
  readonly tag?: string;
}

export const scrutineeOf = perFlow((match: Match, flow: Flow): Scrutinee => {
  const { subject } = match;
  const space = subject.space();
  const { place } = subject;
  const tag = place?.key;
  if (place?.parent && tag !== undefined && space.cases.every(isUnit)) {
    const owner = flow.spaces.at(place.parent.node);
    if (!owner.isTop && discriminates(owner, tag))
      return { match, space: owner, node: place.parent.node, place: place.parent, tag };
  }
  return { match, space, node: place?.node ?? subject.node, place };
});

/** The variants that one value of the tag stands for. */
export function lifted(witness: Witness, { space, tag }: Scrutinee): Witness[] {
  const [which] = witness.cases;
  if (tag === undefined || !which || !isUnit(which)) return [witness];
  const owners = tagIndexOf(space, tag).variants.get(which.value)?.filter(isObject) ?? [];
  const [only] = owners;
  // The `undefined` of `payment?.type` belongs to no variant.
  if (!only) return [witness];
  if (owners.length === 1 && soleUnit(only.field(tag))) return [regionOf(space, owners, tag)];
  return owners.map((owner) => ({ space, cases: [owner], fields: new Map([[tag, witness]]), tag }));
}
