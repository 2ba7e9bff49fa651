import type { Node } from "../../compiler/syntax.js";
import {
  checksIn,
  comparesSizes,
  conditionAt,
  isSamePlace,
  lineageOf,
  pathWithin,
  testOf,
  type Check,
  type Flow,
  type Narrowing,
  type Place,
  type Version,
} from "../../flow/index.js";
import type { Test } from "../../patterns/test.js";
import { contains, descendantsOf, isReference, skipOuterExpressions } from "../../syntax/nodes.js";
import { isBinary, isNegation, operandsOf } from "../../syntax/operators.js";
import { mayCheckOneValue } from "../../syntax/relations.js";
import { declares, isObject, isUnit, type Space } from "../../types/cases.js";
import { discriminates, tagKeysOf } from "../../types/tags.js";
import type { Subject } from "../match.js";

export interface SharedSubject {
  readonly subject: Subject;
  readonly tests: readonly Test[];
}

const rootsIn = (checks: readonly Check[]): Set<Version> =>
  new Set(checks.flatMap(({ narrowings }) => narrowings.map(({ place }) => place.root)));

/** What a condition is made of by `&&`, `||` and `!`. */
function checkedIn(condition: Node): Node[] {
  const node = skipOuterExpressions(condition);
  if (isBinary(node, "&&", "||")) return operandsOf(node).flatMap(checkedIn);
  return isNegation(node) ? checkedIn(node.operand) : [node];
}

function mayShareSubject(conditions: readonly Node[], isAsserted: boolean): boolean {
  const arms = conditions.map(checkedIn);
  return !arms.some((arm) => arm.every(comparesSizes)) && mayCheckOneValue(isAsserted ? conditions : arms.flat());
}

/** The one value that all the conditions are about. Before an assertion, they may check other things as well. */
export function sharedSubjectOf(nodes: readonly Node[], isAsserted: boolean, flow: Flow): SharedSubject | undefined {
  const [first] = nodes;
  if (!first || (flow.spaces.takesShortcuts && !mayShareSubject(nodes, isAsserted))) return undefined;
  const checks = nodes.map((node) => checksIn(conditionAt(node, flow)));
  for (const root of rootsIn(checks[0] ?? [])) {
    const isOnRoot = ({ place, isOrder }: Narrowing): boolean =>
      !isOrder && place.root === root && !(place.cast && contains(place.node, place.cast.node));
    if (!checks.every((arm) => arm.some(({ narrowings }) => narrowings.some(isOnRoot)))) continue;
    const narrowingOf = ({ narrowings }: Check): Narrowing | undefined =>
      narrowings.find((narrowing) => isOnRoot(narrowing) && narrowing.test());
    const isAboutRoot = (check: Check): boolean => narrowingOf(check) !== undefined || mentions(check.node, root, flow);
    if (!isAsserted && !checks.every((arm) => arm.every(isAboutRoot))) continue;
    const tested = checks.map((arm) => arm.flatMap((check) => narrowingOf(check)?.place ?? []));
    const place = tested.every((arm) => arm.length > 0) ? commonPlaceOf(tested, isAsserted, flow) : undefined;
    if (!place) continue;
    const node = contains(first, place.node) ? place.node : first;
    const subject = { node, place, space: () => flow.spaces.at(place.node) };
    return { subject, tests: nodes.map((each) => testOf(conditionAt(each, flow), place)) };
  }
  return undefined;
}

const mentions = (node: Node, root: Version, flow: Flow): boolean =>
  descendantsOf(node).some((inner) => isReference(inner) && flow.placeOf(inner).root === root);

/** Whether every condition asks about the same tag or value of one union. Other chains are just code with two steps. */
export function isOnOneUnion(nodes: readonly Node[], { place, space }: Subject, flow: Flow): boolean {
  const { cases, isTop } = space();
  if (!place || isTop === true || cases.length < 2) return false;
  const arms = nodes.map((node) =>
    checksIn(conditionAt(node, flow)).flatMap(({ narrowings }) => {
      const narrowing = narrowings.find((each) => !each.isOrder && each.place.root === place.root && each.test());
      return narrowing ? [pathWithin(place, narrowing.place)] : [];
    }),
  );
  if (arms.flat().includes(undefined)) return false;
  const picksVariant = (path: readonly string[] = []): boolean =>
    path[0] === undefined || (path.length === 1 && tagKeysOf(space()).includes(path[0]));
  return [picksVariant, (path: readonly string[] = []) => path.length > 0 && tellsApart(space(), path)].some((asks) =>
    arms.every((paths) => paths.some((path) => asks(path))),
  );
}

function commonPlaceOf(arms: readonly (readonly Place[])[], isAsserted: boolean, flow: Flow): Place | undefined {
  const all = arms.flat();
  const common = all[0] && lineageOf(all[0]).find((outer) => all.every((place) => pathWithin(outer, place)));
  if (!common) return undefined;

  const inEveryArm = (place: Place): boolean => arms.every((arm) => arm.some((other) => isSamePlace(place, other)));
  if (isAsserted || inEveryArm(common)) return common;
  // `options.a`, then `options.b`, are two flags and not one value, unless each tells the variants of a union apart.
  const space = flow.spaces.at(common.node);
  const picksVariants = (place: Place): boolean => tellsApart(space, place.path.slice(common.path.length));
  if (arms.every((arm) => arm.some(picksVariants))) return common;
  const shared = arms[0]?.find(inEveryArm);
  return shared && all.every(({ node }) => flow.spaces.at(node).cases.every(isUnit)) ? common : shared;
}

function tellsApart(space: Space, [key, ...deeper]: readonly string[]): boolean {
  if (key === undefined) return true;
  const objects = space.cases.filter(isObject);
  if (space.isTop || objects.length < 2) return false;
  if (discriminates(space, key) || !objects.every((which) => declares(which, key))) return true;
  return deeper.length > 0 && new Set(objects.map((which) => which.field(key))).size > 1;
}
