import { is, type Node } from "../compiler/syntax.js";
import { Budget } from "../coverage/budget.js";
import { regionsOf } from "../coverage/region.js";
import { cached } from "../memo.js";
import { isInhabited } from "../patterns/inhabited.js";
import { unlessUndecided } from "../patterns/lowerer.js";
import { ANY, atPath } from "../patterns/test.js";
import { listingOf } from "../patterns/witnesses.js";
import { isObject, type Pattern, type Space } from "../types/cases.js";
import type { Flow } from "./flow.js";
import type { Judge, Place, Point, State } from "./model.js";
import { lineageOf } from "./places.js";
import { Solver } from "./solver.js";
import { factOf } from "./walk.js";

/** A check on one field of a union tells about its other fields, so questions start from the outermost union. */
export function outermostUnion(place: Place, spaceAt: (node: Node) => Space): Place {
  const isUnionAt = ({ node }: Place): boolean => {
    const { cases, isTop } = spaceAt(node);
    return !isTop && cases.filter(isObject).length > 1;
  };
  return lineageOf(place).slice(1).findLast(isUnionAt) ?? place;
}

/** Adds the points of a unit that some path gets to. A loop can open paths above it, so it goes round until none opens. */
export function markReached(points: readonly Point[], reached: Set<Point>, flow: Flow): void {
  for (let before = -1; before < reached.size;) {
    before = reached.size;
    const judge = judgeFor(flow);
    for (const point of points) {
      if (reached.has(point) || (point.before.length > 0 && !point.before.some((other) => reached.has(other))))
        continue;
      if (!point.ends?.(judge)) reached.add(point);
    }
  }
}

function judgeFor(flow: Flow): Judge {
  const { spaces } = flow;
  const isReached = (point: Point): boolean => flow.isReached(point);
  const solvers = new Map<Space, Solver>();
  const isEmpty = (place: Place, state: State, beyondType: boolean): boolean => {
    const fact = factOf(state, place);
    if (
      fact?.kind !== "test" ||
      (beyondType && !fact.before && !place.root.sources && is(place.root.node, "Parameter"))
    )
      return false;
    const spaceAt = (node: Node): Space => (beyondType ? spaces.declaredAt(node) : spaces.at(node));
    const subject = outermostUnion(place, spaceAt);
    const space = spaceAt(subject.node);
    if (space.isTop === true || place.cast) return false;
    const solver = cached(solvers, space, () => new Solver(space, spaces, isReached, { doubtTypeGuards: true }));
    const takesNone = (pattern: Pattern): boolean =>
      !regionsOf(pattern, space, new Budget()).some((region) =>
        listingOf([region]).witnesses.some((each) => beyondType || isInhabited(each, spaces)),
      );
    if (!takesNone(solver.valuesAt(subject, state))) return false;
    // A check for what the type rules out is written because the type may be wrong.
    return !beyondType || !takesNone(solver.lower(atPath(place.path.slice(subject.path.length), fact.test() ?? ANY)));
  };
  return { isReached, isEmpty: (...given) => unlessUndecided(() => isEmpty(...given)) ?? false };
}
