import type { Node } from "../compiler/syntax.js";
import { intersection } from "../coverage/algebra.js";
import { ANYTHING } from "../coverage/pattern.js";
import { takesSome } from "../coverage/values.js";
import { cached, lazy } from "../memo.js";
import { meets, valuesBelow, type Values } from "../patterns/projection.js";
import type { RegionTest } from "../patterns/regions.js";
import type { Test } from "../patterns/test.js";
import { isMember, skipOuterExpressions } from "../syntax/nodes.js";
import { baseOf } from "../syntax/writes.js";
import type { Space } from "../types/cases.js";
import { perFlow, type Flow } from "./flow.js";
import type { Path, Place } from "./model.js";
import { valuesOnFeasiblePaths } from "./path-conditions.js";
import { isWidened, outermostUnion } from "./reachability.js";
import { Solver, type Assumption } from "./solver.js";

export interface Question {
  /** The place's type, where its node does not have it. */
  readonly space?: Space;
  /** What always holds of a Result, when the question is whether it was looked at. Then `if (error)` is a check too. */
  readonly ofResult?: Test;
  /** Leaves out the paths on which an opaque call on the place had this outcome, or its answer equalled a label. */
  readonly provenWhen?: Assumption["holds"];
  /** Leaves out the values that only a called function puts there. */
  readonly ignoresWrites?: true;
}

const solversFor = perFlow<Space, Map<string, Solver>>(() => new Map());

/** What is known of a place at a node, as the values of the outermost union that holds it, and the way from there. */
function valuesAt(node: Node, place: Place, flow: Flow, question: Question): (Values & { path: Path }) | undefined {
  const { space: own, ofResult, provenWhen, ignoresWrites } = question;
  const { spaces } = flow;
  const state = flow.stateAt(node);
  if (!flow.isReached(state.flowNode)) return undefined;
  const subject = outermostUnion(place, (outer) => spaces.at(outer));
  const space = (subject === place ? own : undefined) ?? spaces.at(subject.node);
  const path = place.path.slice(subject.path.length);
  const since = !ofResult && isWidened(place, spaces) ? place : undefined;
  const assumption = provenWhen === undefined ? undefined : { holds: provenWhen, path };
  const readFrom = ignoresWrites ? Infinity : readFromOf(place, flow);
  const options = { trustUnreadable: true, payloadsAreTruthy: ofResult !== undefined, since, assumption, readFrom };
  const solverFor = (): Solver => new Solver(space, spaces, (flowNode) => flow.isReached(flowNode), options);
  const solver = since ? solverFor() : cached(solversFor(space, flow), JSON.stringify(options), solverFor);
  const always = ofResult && subject === place ? solver.lower(ofResult) : ANYTHING;
  return { space, pattern: intersection(valuesOnFeasiblePaths(subject, state, solver, flow), always), path };
}

/** `this.entry` is read from `this` where it stands, while a name may hold what was there long before. */
function readFromOf({ node, root }: Place, flow: Flow): number {
  if (!isMember(skipOuterExpressions(node))) return Infinity;
  const base = flow.placeOf(baseOf(node));
  return base.root === root ? base.path.length : -1;
}

const isEmpty = ({ pattern, space }: Values): boolean => !takesSome(pattern, space);

/** Whether every path to a node has compared the answer of an opaque call on a value with a label. Nothing tells which cases are left. */
export function isBehindOpaqueLabel(node: Node, place: Place, flow: Flow): boolean {
  const values = valuesAt(node, place, flow, { provenWhen: "labelled" });
  return values !== undefined && isEmpty(values);
}

/** Tells whether a place can have some value of a region at a node. It can, if the region lies outside its type. */
export function canOccurAt(node: Node, place: Place, flow: Flow, question: Question = {}): RegionTest {
  const values = valuesAt(node, place, flow, question);
  if (!values || isEmpty(values)) return () => false;
  const { space, path } = values;
  const left = valuesBelow(values, path);
  const all = lazy(() => valuesBelow({ pattern: ANYTHING, space }, path));
  return (region) => left.some((each) => meets(each, region)) || !all().some((each) => meets(each, region));
}
