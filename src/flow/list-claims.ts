import type { Node } from "../compiler/syntax.js";
import { literalIn } from "../syntax/nodes.js";
import { isBinary, isEquality, operatorOf } from "../syntax/operators.js";
import { isNullishValue } from "../types/cases.js";
import type { Flow } from "./flow.js";
import type { Iteration, Place, Source } from "./model.js";
import { literalAt, pathWithin } from "./places.js";

/** When a check comes out as `when`, what is known of `source` holds of every element. */
export interface ListClaim {
  readonly when: boolean;
  readonly elements: Place;
  readonly source: Source;
}

const COMPARISONS = new Map<string, (left: number, right: number) => boolean>([
  ["<", (left, right) => left < right],
  ["<=", (left, right) => left <= right],
  [">", (left, right) => left > right],
  [">=", (left, right) => left >= right],
]);

const claimOf = (iteration: Iteration, when: boolean, state = iteration.failed): ListClaim => ({
  when,
  elements: iteration.elements,
  source: { place: iteration.element, state },
});

/** The pass that decided how long a list is. Mapping and sorting it change nothing of that. */
function countingPassOf({ root }: Place): Iteration | undefined {
  let { iteration } = root;
  while (iteration && /^(?:map|sort|toSorted)$/.test(iteration.method) && iteration.list.path.length === 0)
    iteration = iteration.list.root.iteration;
  return iteration;
}

/** The number that an iteration gives when it accepted no element. */
function countForNone(place: Place): number | undefined {
  const { path } = place;
  const iteration = countingPassOf(place);
  if (iteration?.method === "count") return path.length === 0 ? 0 : undefined;
  if (iteration?.method === "filter") return path.join() === "length" ? 0 : undefined;
  return iteration?.method.endsWith("Index") && path.length === 0 ? -1 : undefined;
}

const isFound = ({ root, path }: Place): boolean =>
  path.length === 0 && /^find(?:Last)?$/.test(root.iteration?.method ?? "");

/** A side of a comparison, the other side, and how it comes out for two numbers. */
type Comparison = readonly [own: Place, other: Place, compare: (own: number, other: number) => boolean];

/** A comparison as each of its sides sees it. An inequality is read as its equality. */
function comparisonsIn(check: Node, flow: Flow): Comparison[] | undefined {
  if (!isEquality(check) && !isBinary(check, ...COMPARISONS.keys())) return undefined;
  const compare = COMPARISONS.get(operatorOf(check)) ?? ((one, other) => one === other);
  const left = flow.placeOf(check.left);
  const right = flow.placeOf(check.right);
  return [
    [left, right, compare],
    [right, left, (own, other) => compare(other, own)],
  ];
}

/** Reads `list.some(…)`, `found === undefined`, `errors.length > 0` and the like. */
export function listClaimOf(check: Node, flow: Flow): ListClaim | undefined {
  const comparisons = comparisonsIn(check, flow);
  if (comparisons) return comparisons.map(claimIn).find(Boolean);
  const place = flow.placeOf(check);
  const iteration = countingPassOf(place);
  if (iteration?.method === "every" && place.path.length === 0) return claimOf(iteration, true, iteration.passed);
  const isSearch = iteration && (iteration.method === "some" || isFound(place) || countForNone(place) === 0);
  return isSearch ? claimOf(iteration, false) : undefined;
}

function claimIn([own, other, compare]: Comparison): ListClaim | undefined {
  const iteration = countingPassOf(own);
  if (!iteration) return undefined;
  const literal = literalIn(other.node);
  if (isFound(own)) return literal && isNullishValue(literal.value) ? claimOf(iteration, true) : undefined;
  const none = countForNone(own);
  if (none === 0 && pathWithin(iteration.list, other)?.join() === "length") {
    return compare(1, 1) === compare(0, 1) ? undefined : claimOf(iteration, compare(1, 1), iteration.passed);
  }
  const when = none === undefined ? undefined : outcomeAt(none, other, compare);
  return when === undefined ? undefined : claimOf(iteration, when);
}

/** How a comparison with a literal comes out for the least count, if it comes out the other way for all others. */
function outcomeAt(least: number, other: Place, compare: Comparison[2]): boolean | undefined {
  const limit = literalAt(other)?.value;
  if (typeof limit !== "number") return undefined;
  const when = compare(least, limit);
  return [least + 1, Infinity].every((count) => compare(count, limit) !== when) ? when : undefined;
}

/** Reads a test of whether a count is 0, in any spelling. `when` is how it comes out then. */
export function zeroTestOf(check: Node, flow: Flow): { readonly count: Place; readonly when: boolean } | undefined {
  const comparisons = comparisonsIn(check, flow);
  for (const [count, other, compare] of comparisons ?? []) {
    const when = outcomeAt(0, other, compare);
    if (when !== undefined) return { count, when };
  }
  return comparisons ? undefined : { count: flow.placeOf(check), when: false };
}
