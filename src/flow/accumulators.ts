import { is } from "../compiler/syntax.js";
import { spend } from "../coverage/budget.js";
import { cached } from "../memo.js";
import { literalIn } from "../syntax/nodes.js";
import { isBinary, operatorOf } from "../syntax/operators.js";
import { NOWHERE, type Iteration, type Place, type Source, type State, type Version } from "./model.js";
import { expressionAt, literalAt } from "./places.js";
import { deadEnd, withFactsOf, type Walk } from "./walk.js";

/** A cell that a loop writes: its version at the loop's head, and for the elements of a list, that list. */
export interface Carried {
  readonly place: Place;
  readonly list?: Place;
}

const MOST_SOURCES = 32;

/** The values that meet in one at a join, if that is what it is. */
export const waysInto = ({ root, path }: Place): Source[] | undefined =>
  path.length > 0 || root.isCarried || root.node ? undefined : root.sources;

/** The values that meet in one, through every join. */
export function incomingValuesOf(start: Source): Source[] | undefined {
  const incoming: Source[] = [];
  const pending = [start];
  for (const source of pending) {
    const sources = waysInto(source.place);
    if (sources) pending.push(...sources);
    else incoming.push(source);
    if (pending.length > MOST_SOURCES) return undefined;
  }
  return incoming;
}

export function flagIn({ place }: Source): boolean | undefined {
  const value = literalAt(place)?.value;
  return typeof value === "boolean" ? value : undefined;
}

/** A push makes a value whose sources share one state, which a join's never do. */
const isPush = ({ sources = [] }: Version): boolean => sources.every(({ state }) => state === sources[0]?.state);

/** Whether a value is what `count++` or `count += 1` made. */
export function isIncrement({ root, node }: Place): boolean {
  const step = isBinary(node, "+=") ? literalIn(node.right)?.value : operatorOf(node) === "++" ? 1 : undefined;
  return !root.sources && typeof step === "number" && step > 0;
}

export const isZero = (place: Place): boolean => literalAt(place)?.value === 0;

export function isEmptyList(place: Place): boolean {
  const node = expressionAt(place);
  return is(node, "ArrayLiteralExpression") && node.elements.length === 0;
}

/**
 * What is known on the paths on which a value that several joins have made is one that `isKept` picks. It is `undefined`
 * if that says nothing, since the value may be one that `isKept` cannot tell.
 */
export function stateKeeping(
  start: Source,
  isKept: (source: Source) => boolean | undefined,
  walk: Walk,
): State | undefined {
  const known = new Map<Version, State | undefined>();
  const visit = (source: Source): State | undefined => {
    spend(1);
    const { place, state } = source;
    const sources = waysInto(place);
    if (!sources || isPush(place.root)) {
      const verdict = isKept(source);
      return verdict === undefined ? undefined : verdict ? state : deadEnd(state);
    }
    const inner = cached(known, place.root, () => {
      const states = sources.map(visit);
      return states.every((each) => each !== undefined) ? walk.join(states) : undefined;
    });
    return inner && stateAfter(state, inner, walk);
  };
  return visit(start);
}

/** A state, on those paths alone that have come through an earlier one. */
export function stateAfter(state: State, earlier: State, walk: Walk): State {
  if (earlier.flowNode === NOWHERE) return deadEnd(state);
  return walk.endingIf(withFactsOf(state, earlier, state), (queries) => !queries.isReached(earlier.flowNode));
}

/**
 * A loop that sets `failed = true`, counts or pushes to `errors` for some elements is a `some` or a `filter` by hand: if
 * the flag, the count or the list is as it was, every element took a path that left it alone.
 */
export function noteAccumulators(
  carried: readonly Carried[],
  iteration: Pick<Iteration, "list" | "elements" | "element">,
  walk: Walk,
): void {
  for (const { place, list } of carried) {
    const [entry, end] = place.root.sources ?? [];
    if (!entry || !end || list?.path.length) continue;
    const first = flagIn(entry);
    const method = list ? "filter" : isZero(entry.place) ? "count" : first ? "every" : "some";
    const isStep = (source: Source): boolean =>
      method === "filter" ||
      (method === "count" ? isIncrement(source.place) : first !== undefined && flagIn(source) === !first);
    const isKept = (source: Source): boolean | undefined =>
      source.place.root === place.root || (isStep(source) ? false : undefined);
    const state = stateKeeping(end, isKept, walk);
    if (state) (list ?? place).root.iteration = { ...iteration, method, passed: state, failed: state };
  }
}
