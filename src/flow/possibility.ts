import type { Node } from "../compiler/syntax.js";
import { Budget } from "../coverage/budget.js";
import { ANYTHING, intersection } from "../coverage/pattern.js";
import { regionsOf } from "../coverage/region.js";
import { cached } from "../memo.js";
import { unlessUndecided } from "../patterns/lowerer.js";
import { graft, regionOf, type Region, type Step } from "../patterns/regions.js";
import type { Test } from "../patterns/test.js";
import type { Space } from "../types/cases.js";
import type { Spaces } from "../types/spaces.js";
import { perFlow, type Flow } from "./flow.js";
import type { Place } from "./model.js";
import { isWidened, outermostUnion } from "./reachability.js";
import { valuesOnOpenRoutes } from "./routes.js";
import { Solver, type Guess } from "./solver.js";

/** Some values of a space, and the way from there to the place in question. */
export interface Limit {
  readonly space: Space;
  readonly regions: readonly Region[];
  readonly path: readonly Step[];
}

export interface Question {
  /** The place's type, where its node does not have it. */
  readonly space?: Space;
  /** What always holds of a Result, when the question is whether it was looked at. Then `if (error)` is a check too. */
  readonly ofResult?: Test;
  /** Leaves out the paths on which an opaque look at the place had this outcome, or sorted it under a label. */
  readonly provenWhen?: Guess["holds"];
}

const solversFor = perFlow<Space, Map<string, Solver>>(() => new Map());

/** The values that a place can still have at a node. `undefined` means that nothing is sure, or that no path gets there. */
export function limitAt(
  node: Node,
  place: Place,
  flow: Flow,
  { space: own, ofResult, provenWhen }: Question = {},
): Limit | undefined {
  const { spaces } = flow;
  const state = flow.stateAt(node);
  if (!flow.isReached(state.point)) return undefined;
  const subject = outermostUnion(place, (outer) => spaces.at(outer));
  const space = (subject === place ? own : undefined) ?? spaces.at(subject.node);
  const leniency = { trustUnreadable: true, payloadsAreTruthy: ofResult !== undefined };
  const path = place.path.slice(subject.path.length);
  const since = !ofResult && isWidened(place, spaces) ? place : undefined;
  const guess = provenWhen === undefined ? undefined : { holds: provenWhen, path };
  const solverFor = (): Solver => new Solver(space, spaces, (point) => flow.isReached(point), leniency, since, guess);
  const solver = since ? solverFor() : cached(solversFor(space, flow), JSON.stringify([leniency, guess]), solverFor);
  return unlessUndecided(() => {
    const always = ofResult && subject === place ? solver.lower(ofResult) : ANYTHING;
    const pattern = intersection(valuesOnOpenRoutes(subject, state, solver, flow), always, new Budget());
    return { space, regions: regionsOf(pattern, space, new Budget()), path };
  });
}

/** Whether every path to a node has sorted a value by code that we cannot read. Nothing tells which cases are left. */
export const isSortedAt = (node: Node, place: Place, flow: Flow): boolean =>
  limitAt(node, place, flow, { provenWhen: "sorted" })?.regions.length === 0;

/** Whether a limit leaves room for some value of a region. It says nothing of one that lies outside its space. */
export function allows({ space, regions, path }: Limit, region: Region, spaces: Spaces): boolean {
  const meets = (outer: Region): boolean => graft(outer, path, region, spaces).length > 0;
  return regions.some(meets) || (regions.length > 0 && !meets(regionOf(space)));
}
