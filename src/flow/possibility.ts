import { Budget, TooComplex } from "../coverage/budget.js";
import { regionsOf } from "../coverage/region.js";
import { factsAt } from "./facts.js";
import type { LintedFile } from "../linting/file.js";
import { Unreadable } from "../patterns/lowerer.js";
import { Lowering } from "../patterns/lowering.js";
import { allOf, ANY, type Test } from "../patterns/test.js";
import type { Step } from "../matches/match.js";
import type { Node } from "../syntax/nodes.js";
import { lineageOf, type Place } from "./places.js";
import { isObject, type Space } from "../types/cases.js";
import { enclosuresOf, pathsTo, valuesEntering } from "../matches/enclosing.js";
import { graft, regionOf, type Region } from "../patterns/regions.js";
import { viewOf } from "../matches/views.js";

/** All the values that something can have at some point, and the way from it to the place in question. */
interface Limit {
  readonly space: Space;
  readonly regions: readonly Region[];
  readonly path: readonly Step[];
}

/**
 * Tells which values a place can still have at a node, after the checks and the arms that lead there.
 * `undefined` means that a check could not be read, so nothing is sure.
 *
 * `ofResult` is what always holds of the place, when the question is whether a Result was looked at. Then `if (error)`
 * counts as a check too.
 */
export function possibilityAt(
  node: Node,
  place: Place,
  file: LintedFile,
  ofResult?: Test,
): ((region: Region) => boolean) | undefined {
  const limits: Limit[] = [];
  try {
    limits.push(...limitsFromChecks(node, place, file, ofResult));
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    if (!(error instanceof TooComplex)) throw error;
  }
  for (const enclosure of enclosuresOf(node, file)) {
    const paths = pathsTo(place, node, enclosure, file);
    const regions = paths.length > 0 ? valuesEntering(enclosure, file) : undefined;
    if (regions) limits.push(...paths.map((path) => ({ space: viewOf(enclosure.match, file).space, regions, path })));
  }
  const meets = (outer: Region, { path }: Limit, inner: Region): boolean =>
    graft(outer, path, inner, file.spaces).length > 0;
  return (region) =>
    limits.every(
      (limit) =>
        limit.regions.some((outer) => meets(outer, limit, region)) || !meets(regionOf(limit.space), limit, region),
    );
}

function limitsFromChecks(node: Node, place: Place, file: LintedFile, ofResult: Test | undefined): Limit[] {
  // A check on one field of a union tells about its other fields, so start from the outermost union.
  const isUnion = (outer: Place): boolean => {
    const { cases, isTop } = file.spaceOf(outer.node);
    return !isTop && cases.filter(isObject).length > 1;
  };
  const subject = lineageOf(place).slice(1).findLast(isUnion) ?? place;
  const facts = factsAt(node, subject, place, file);
  if (facts === ANY) return [];
  const test = ofResult && subject === place ? allOf([facts, ofResult]) : facts;
  const space = file.spaceOf(subject.node);
  const leniency = { trustUnreadable: true, payloadsAreTruthy: ofResult !== undefined };
  const pattern = new Lowering(file.spaces, [test], leniency).lower(test, space, "possibly");
  return [{ space, regions: regionsOf(pattern, space, new Budget()), path: place.path.slice(subject.path.length) }];
}
