import type { Node } from "../compiler/syntax.js";
import { isBinary, isEquality, literalIn, operatorOf } from "../syntax/nodes.js";
import { isNullishValue } from "../types/cases.js";
import type { Flow } from "./flow.js";
import type { Place, Iteration, Source } from "./model.js";
import { expressionAt, pathWithin } from "./places.js";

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

/** Reads `list.some(…)`, `found === undefined`, `errors.length > 0` and the like. An inequality is read as its equality. */
export function listClaimOf(check: Node, flow: Flow): ListClaim | undefined {
  if (!isEquality(check) && !isBinary(check, ...COMPARISONS.keys())) {
    const place = flow.placeOf(check);
    const iteration = countingPassOf(place);
    if (iteration?.method === "every" && place.path.length === 0) return claimOf(iteration, true, iteration.passed);
    return iteration && (iteration.method === "some" || isFound(place) || countForNone(place) === 0)
      ? claimOf(iteration, false)
      : undefined;
  }
  const compare = COMPARISONS.get(operatorOf(check)) ?? ((left, right) => left === right);
  return (
    comparedWith(flow.placeOf(check.left), flow.placeOf(check.right), compare) ??
    comparedWith(flow.placeOf(check.right), flow.placeOf(check.left), (right, left) => compare(left, right))
  );
}

function comparedWith(
  own: Place,
  other: Place,
  compare: (own: number, other: number) => boolean,
): ListClaim | undefined {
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
function outcomeAt(least: number, other: Place, compare: (own: number, other: number) => boolean): boolean | undefined {
  const limit = literalIn(expressionAt(other) ?? other.node)?.value;
  if (typeof limit !== "number") return undefined;
  const when = compare(least, limit);
  return [least + 1, Infinity].every((count) => compare(count, limit) !== when) ? when : undefined;
}

/** Reads a test of whether a count is 0, in any spelling. `when` is how it comes out then. */
export function zeroTestOf(check: Node, flow: Flow): { readonly count: Place; readonly when: boolean } | undefined {
  if (!isEquality(check) && !isBinary(check, ...COMPARISONS.keys())) return { count: flow.placeOf(check), when: false };
  const compare = COMPARISONS.get(operatorOf(check)) ?? ((one, other) => one === other);
  const [left, right] = [flow.placeOf(check.left), flow.placeOf(check.right)];
  const asWritten = outcomeAt(0, right, compare);
  const when = asWritten ?? outcomeAt(0, left, (own, other) => compare(other, own));
  return when === undefined ? undefined : { count: asWritten === undefined ? right : left, when };
}
