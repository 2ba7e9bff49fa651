import type { Node } from "../compiler/syntax.js";
import { isBinary, isEquality, literalIn, operatorOf } from "../syntax/nodes.js";
import { isNullishValue } from "../types/cases.js";
import type { Flow } from "./flow.js";
import type { Place, Scan, Source } from "./model.js";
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

const claimOf = (scan: Scan, when: boolean, state = scan.failed): ListClaim => ({
  when,
  elements: scan.elements,
  source: { place: scan.element, state },
});

/** The number that a scan gives when it accepted no element. */
function countForNone({ root: { scan }, path }: Place): number | undefined {
  if (scan?.method === "filter") return path.join() === "length" ? 0 : undefined;
  return scan?.method.endsWith("Index") && path.length === 0 ? -1 : undefined;
}

const isFound = ({ root, path }: Place): boolean =>
  path.length === 0 && /^find(?:Last)?$/.test(root.scan?.method ?? "");

/** Reads `list.some(…)`, `found === undefined`, `errors.length > 0` and the like. An inequality is read as its equality. */
export function listClaimOf(check: Node, flow: Flow): ListClaim | undefined {
  if (!isEquality(check) && !isBinary(check, ...COMPARISONS.keys())) {
    const place = flow.placeOf(check);
    const { scan } = place.root;
    if (scan?.method === "every" && place.path.length === 0) return claimOf(scan, true, scan.passed);
    return scan && (scan.method === "some" || isFound(place) || countForNone(place) === 0)
      ? claimOf(scan, false)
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
  const { scan } = own.root;
  if (!scan) return undefined;
  const literal = literalIn(other.node);
  if (isFound(own)) return literal && isNullishValue(literal.value) ? claimOf(scan, true) : undefined;
  const none = countForNone(own);
  if (none === 0 && pathWithin(scan.list, other)?.join() === "length") {
    return compare(1, 1) === compare(0, 1) ? undefined : claimOf(scan, compare(1, 1), scan.passed);
  }
  if (none === undefined || typeof literal?.value !== "number") return undefined;
  const limit = literal.value;
  const when = compare(none, limit);
  return [none + 1, Infinity].every((count) => compare(count, limit) !== when) ? claimOf(scan, when) : undefined;
}
