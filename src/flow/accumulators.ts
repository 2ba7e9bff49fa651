import { literalIn } from "../syntax/nodes.js";
import type { Place, Iteration, Source, Version } from "./model.js";
import { expressionAt } from "./places.js";
import type { Walk } from "./walk.js";

/** A cell that a loop writes: its version at the loop's head, and for the elements of a list, that list. */
export interface Carried {
  readonly place: Place;
  readonly list?: Place;
}

const MOST_SOURCES = 32;

/** The values that meet in one, through every join. */
export function incomingValuesOf(
  start: Source,
  stopsAt: (root: Version) => boolean = () => false,
): Source[] | undefined {
  const incoming: Source[] = [];
  const pending = [start];
  for (const source of pending) {
    const { root, path } = source.place;
    if (root.sources && path.length === 0 && !root.isCarried && !root.node && !stopsAt(root))
      pending.push(...root.sources);
    else incoming.push(source);
    if (pending.length > MOST_SOURCES) return undefined;
  }
  return incoming;
}

export function flagIn({ place }: Source): boolean | undefined {
  const value = literalIn(expressionAt(place) ?? place.node)?.value;
  return typeof value === "boolean" ? value : undefined;
}

/**
 * A loop that sets `failed = true`, or pushes to `errors`, for some elements is a `some` or a `filter` by hand: if the
 * flag or the list is as it was, every element took a path that left it alone.
 */
export function noteAccumulators(
  carried: readonly Carried[],
  iteration: Pick<Iteration, "list" | "elements" | "element">,
  walk: Walk,
): void {
  // A push makes a value whose sources share one state, which a join's never do.
  const isPush = ({ sources = [] }: Version): boolean => sources.every(({ state }) => state === sources[0]?.state);
  for (const { place, list } of carried) {
    const [entry, end] = place.root.sources ?? [];
    const incoming = end && incomingValuesOf(end, isPush);
    if (!entry || !incoming) continue;
    const isUnchanged = (source: Source): boolean => source.place.root === place.root;
    const state = walk.join(incoming.filter(isUnchanged).map((source) => source.state));
    const first = flagIn(entry);
    const isFlag = first !== undefined && incoming.every((source) => isUnchanged(source) || flagIn(source) === !first);
    const method = list ? "filter" : first ? "every" : "some";
    if (list ? list.path.length === 0 : isFlag)
      (list ?? place).root.iteration = { ...iteration, method, passed: state, failed: state };
  }
}
