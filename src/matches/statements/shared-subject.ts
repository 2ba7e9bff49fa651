import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { checksIn, testOf, type Check, type Reading } from "../conditions/condition.js";
import { conditionAt } from "../../patterns/readings.js";
import type { LintedFile } from "../../linting/file.js";
import type { Test } from "../../patterns/test.js";
import { contains, descendantsOf, type Node } from "../../syntax/nodes.js";
import { isReference, lineageOf, pathWithin, type Place } from "../../flow/places.js";
import { declares, isObject, isUnit, type Space } from "../../types/cases.js";
import { discriminates } from "../../types/tags.js";
import type { Subject } from "../match.js";

export interface SharedSubject {
  readonly subject: Subject;
  readonly tests: readonly Test[];
}

export const rootsIn = (condition: Node, file: LintedFile): Set<object> =>
  new Set(checksIn(conditionAt(condition, file)).flatMap(({ readings }) => readings.map(({ place }) => place.root)));

/** The one value that all the conditions are about. Before an assertion, they may check other things as well. */
export function sharedSubjectOf(
  nodes: readonly Node[],
  isAsserted: boolean,
  file: LintedFile,
): SharedSubject | undefined {
  const [first] = nodes;
  if (!first) return undefined;
  const checks = nodes.map((node) => checksIn(conditionAt(node, file)));
  for (const root of rootsIn(first, file)) {
    const isOnRoot = ({ place }: Reading): boolean => place.root === root && !place.isCast;
    if (!checks.every((arm) => arm.some(({ readings }) => readings.some(isOnRoot)))) continue;
    const readingOf = ({ readings }: Check): Reading | undefined =>
      readings.find((reading) => isOnRoot(reading) && reading.test());
    const isAboutRoot = (check: Check): boolean => readingOf(check) !== undefined || mentions(check.node, root, file);
    if (!isAsserted && !checks.every((arm) => arm.every(isAboutRoot))) continue;
    const tested = checks.map((arm) => arm.flatMap((check) => readingOf(check)?.place ?? []));
    const place = tested.every((arm) => arm.length > 0) ? commonPlaceOf(tested, isAsserted, file) : undefined;
    if (!place) continue;
    return {
      subject: { node: contains(first, place.node) ? place.node : first, place, space: () => file.spaceOf(place.node) },
      tests: nodes.map((node) => testOf(conditionAt(node, file), place)),
    };
  }
  return undefined;
}

const mentions = (node: Node, root: object, file: LintedFile): boolean =>
  descendantsOf(node).some(
    (inner) => inner.type !== T.AssignmentExpression && isReference(inner) && file.places.of(inner).root === root,
  );

function commonPlaceOf(arms: readonly (readonly Place[])[], isAsserted: boolean, file: LintedFile): Place | undefined {
  const all = arms.flat();
  const common = all[0] && lineageOf(all[0]).find((outer) => all.every((place) => pathWithin(outer, place)));
  if (!common) return undefined;
  const isSame = (left: Place, right: Place): boolean => pathWithin(left, right)?.length === 0;
  const inEveryArm = (place: Place): boolean => arms.every((arm) => arm.some((other) => isSame(place, other)));
  if (isAsserted || inEveryArm(common)) return common;
  // `options.a`, then `options.b`, are two flags and not one value, unless each tells the variants of a union apart.
  const space = file.spaceOf(common.node);
  const picksVariants = (place: Place): boolean => tellsApart(space, place.path.slice(common.path.length));
  if (arms.every((arm) => arm.some(picksVariants))) return common;
  const shared = arms[0]?.find(inEveryArm);
  return shared && all.every(({ node }) => file.spaceOf(node).cases.every(isUnit)) ? common : shared;
}

function tellsApart(space: Space, [key, ...deeper]: readonly string[]): boolean {
  if (key === undefined) return true;
  const objects = space.cases.filter(isObject);
  if (space.isTop || objects.length < 2) return false;
  if (discriminates(space, key) || !objects.every((which) => declares(which, key))) return true;
  return deeper.length > 0 && new Set(objects.map((which) => which.field(key))).size > 1;
}
