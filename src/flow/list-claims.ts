import type { Node } from "../compiler/syntax.js";
import { isBinary, isEquality, literalIn, operatorOf } from "../syntax/nodes.js";
import { isNullishValue } from "../types/cases.js";
import type { Flow } from "./flow.js";
import type { Place, Iteration, Source } from "./model.js";
import { pathWithin } from "./places.js";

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

/** The number that an iteration gives when it accepted no element. */
function countForNone({ root: { iteration }, path }: Place): number | undefined {
  if (iteration?.method === "filter") return path.join() === "length" ? 0 : undefined;
  return iteration?.method.endsWith("Index") && path.length === 0 ? -1 : undefined;
}

const isFound = ({ root, path }: Place): boolean =>
  path.length === 0 && /^find(?:Last)?$/.test(root.iteration?.method ?? "");

/** Reads `list.some(…)`, `found === undefined`, `errors.length > 0` and the like. An inequality is read as its equality. */
export function listClaimOf(check: Node, flow: Flow): ListClaim | undefined {
  if (!isEquality(check) && !isBinary(check, ...COMPARISONS.keys())) {
    const place = flow.placeOf(check);
    const { iteration } = place.root;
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
  const { iteration } = own.root;
  if (!iteration) return undefined;
  const literal = literalIn(other.node);
  if (isFound(own)) return literal && isNullishValue(literal.value) ? claimOf(iteration, true) : undefined;
  const none = countForNone(own);
  if (none === 0 && pathWithin(iteration.list, other)?.join() === "length") {
    return compare(1, 1) === compare(0, 1) ? undefined : claimOf(iteration, compare(1, 1), iteration.passed);
  }
  if (none === undefined || typeof literal?.value !== "number") return undefined;
  const limit = literal.value;
  const when = compare(none, limit);
  return [none + 1, Infinity].every((count) => compare(count, limit) !== when) ? claimOf(iteration, when) : undefined;
}
