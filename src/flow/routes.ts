// After `if (strict && result.isErr()) return`, either `strict` is false or the Result is fine. Facts are kept value by
// value, so they do not say that. A later `if (strict)` shows it, by closing the route on which the Result was not checked.

import { joined } from "../coverage/hull.js";
import { NOTHING } from "../coverage/pattern.js";
import { cached } from "../memo.js";
import type { Pattern, Space } from "../types/cases.js";
import { perFlow, type Flow } from "./flow.js";
import type { Fact, Judge, Place, Point, Route, State } from "./model.js";
import { precedes } from "./places.js";
import { judgeFor, strictSolverFor } from "./reachability.js";
import type { Solver } from "./solver.js";
import { factOf } from "./walk.js";

// These keep the work for one question the same in a function of any length.
const MOST_JOINS = 4;
const MOST_FACTS = 32;
const MOST_POINTS = 128;

/** The ways through the last few joins at which paths knew different things of a value. */
function routesThrough(latest: Fact | undefined, joins = MOST_JOINS): Route[] {
  let fact = latest;
  for (let step = 0; fact && fact.kind !== "either" && step < MOST_FACTS; step++)
    fact = fact.kind === "both" ? fact.facts[0] : fact.before;
  if (fact?.kind !== "either" || joins === 0) return [new Map()];
  const { join, ways } = fact;
  return ways.flatMap((way, side) => routesThrough(way.fact, joins - 1).map((route) => new Map(route).set(join, side)));
}

const solverOf = perFlow((space: Space, flow: Flow) =>
  strictSolverFor(space, flow.spaces, (point) => flow.isReached(point)),
);

/** Tells which points a path gets to if it takes a route. */
function judgeAlong(route: Route, flow: Flow): Judge {
  const known = new Map<Point, boolean>();
  const isReached = (point: Point): boolean => {
    if (!flow.isReached(point)) return false;
    if (!known.has(point) && known.size < MOST_POINTS && !precedes(point, route)) {
      known.set(point, true);
      known.set(point, (point.before.length === 0 || point.before.some(isReached)) && !point.ends?.(judge));
    }
    return known.get(point) ?? true;
  };
  const solvers = new Map<Space, Solver>();
  const judge = judgeFor(flow, isReached, (space) =>
    cached(solvers, space, () => solverOf(space, flow).along(route, isReached)),
  );
  return judge;
}

/** The values that a place can have in a state, on the routes that get there. */
export function valuesOnOpenRoutes(place: Place, state: State, solver: Solver, flow: Flow): Pattern {
  const routes = routesThrough(factOf(state, place));
  const judged = routes.length > 1 ? routes.map((route) => ({ route, judge: judgeAlong(route, flow) })) : [];
  const open = judged.filter(({ judge }) => judge.isReached(state.point));
  if (open.length === judged.length) return solver.valuesAt(place, state);
  return open
    .map(({ route, judge }) => solver.along(route, (point) => judge.isReached(point)).valuesAt(place, state))
    .reduce(joined, NOTHING);
}
