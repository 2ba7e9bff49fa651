// After `if (strict && result.isErr()) return`, either `strict` is false or the Result is fine. Facts are kept value by
// value, so they do not say that. A later `if (strict)` shows it, by ruling out the path on which the Result was not checked.

import { joined } from "../coverage/hull.js";
import { NOTHING } from "../coverage/pattern.js";
import { cached } from "../memo.js";
import type { Pattern, Space } from "../types/cases.js";
import { perFlow, type Flow } from "./flow.js";
import type { Fact, FlowQueries, Place, FlowNode, PathCondition, State } from "./model.js";
import { precedes } from "./places.js";
import { queriesFor, strictSolverFor } from "./reachability.js";
import type { Solver } from "./solver.js";
import { factOf } from "./walk.js";

// These keep the work for one question the same in a function of any length.
const MOST_JOINS = 4;
const MOST_FACTS = 32;
const MOST_FLOW_NODES = 128;

/** The ways through the last few joins at which paths knew different things of a value. */
function pathConditionsOf(latest: Fact | undefined, joins = MOST_JOINS): PathCondition[] {
  let fact = latest;
  for (let step = 0; fact && fact.kind !== "either" && step < MOST_FACTS; step++)
    fact = fact.kind === "both" ? fact.facts[0] : fact.before;
  if (fact?.kind !== "either" || joins === 0) return [new Map()];
  const { join, ways } = fact;
  return ways.flatMap((way, side) =>
    pathConditionsOf(way.fact, joins - 1).map((pathCondition) => new Map(pathCondition).set(join, side)),
  );
}

const solverOf = perFlow((space: Space, flow: Flow) =>
  strictSolverFor(space, flow.spaces, (flowNode) => flow.isReached(flowNode)),
);

/** Tells which flow nodes a path gets to under a path condition. */
function queriesUnder(pathCondition: PathCondition, flow: Flow): FlowQueries {
  const known = new Map<FlowNode, boolean>();
  const isReached = (flowNode: FlowNode): boolean => {
    if (!flow.isReached(flowNode)) return false;
    if (!known.has(flowNode) && known.size < MOST_FLOW_NODES && !precedes(flowNode, pathCondition)) {
      known.set(flowNode, true);
      const isEntered = flowNode.antecedents.length === 0 || flowNode.antecedents.some(isReached);
      known.set(flowNode, isEntered && !flowNode.ends?.(queries));
    }
    return known.get(flowNode) ?? true;
  };
  const solvers = new Map<Space, Solver>();
  const queries = queriesFor(flow, isReached, (space) =>
    cached(solvers, space, () => solverOf(space, flow).along(pathCondition, isReached)),
  );
  return queries;
}

/** The values that a place can have in a state, on the paths that can get there. */
export function valuesOnFeasiblePaths(place: Place, state: State, solver: Solver, flow: Flow): Pattern {
  const pathConditions = pathConditionsOf(factOf(state, place));
  if (pathConditions.length < 2) return solver.valuesAt(place, state);
  const open = pathConditions
    .map((each) => ({ each, ...queriesUnder(each, flow) }))
    .filter(({ isReached }) => isReached(state.flowNode));
  if (open.length === pathConditions.length) return solver.valuesAt(place, state);
  return open
    .map(({ each, isReached }) => solver.along(each, isReached).valuesAt(place, state))
    .reduce(joined, NOTHING);
}
