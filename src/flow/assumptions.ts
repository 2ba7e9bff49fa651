import { is, type Node } from "../compiler/syntax.js";
import { not } from "../patterns/test.js";
import { literalIn, skipOuterExpressions } from "../syntax/nodes.js";
import { writtenNameOf } from "../types/callees.js";
import { markOfWord } from "../types/results/marks.js";
import {
  flagIn,
  incomingValuesOf,
  isEmptyList,
  isIncrement,
  isZero,
  stateAfter,
  stateKeeping,
  waysInto,
} from "./accumulators.js";
import type { Condition, Narrowing } from "./conditions.js";
import { listClaimOf, zeroTestOf } from "./list-claims.js";
import { ELEMENTS, type Fact, type Place, type Source, type State } from "./model.js";
import { readCondition } from "./narrowings.js";
import { answeringIn, opaqueCallsIn, withOpaqueCalls } from "./opaque-calls.js";
import { expressionAt } from "./places.js";
import { withSummary } from "./summaries.js";
import { deadEnd, factOf, withCopiedFacts, withTest, type Fork, type Walk } from "./walk.js";

/** The states in which a condition is true and false. The condition has been evaluated already. */
export function assume(condition: Condition, state: State, walk: Walk): Fork {
  const [yes, no] = forkOf(condition, state, walk);
  const narrowings = condition.alias ?? [];
  return [tested(narrowings, true, yes, walk), tested(narrowings, false, no, walk)];
}

function forkOf(condition: Condition, state: State, walk: Walk): Fork {
  if (condition.kind === "not") return swapped(assume(condition.parts[0], state, walk));
  if (condition.kind !== "check")
    return inTurn(condition.kind === "and", condition.parts, state, walk, (part, before) => assume(part, before, walk));

  const { node, narrowings } = condition;
  if (is(node, "TrueKeyword")) return [state, deadEnd(state)];
  if (is(node, "FalseKeyword")) return [deadEnd(state), state];
  const claim = listClaimOf(node, walk.flow);
  const [yes, no] = forkOnFlag(walk.flow.placeOf(node), state, walk) ??
    forkOnCount(node, state, walk) ?? [state, state];
  const opaqueCalls = opaqueCallsIn(node, state, walk);
  const answering = answeringIn(node, walk.flow);
  const outcome = (holds: boolean, before: State): State => {
    const checked = withOpaqueCalls(opaqueCalls, holds, tested(narrowings, holds, before, walk));
    const after = answering ? withSummary(answering.node, holds !== answering.isNegated, checked, walk) : checked;
    return claim?.when === holds ? withCopiedFacts(after, claim.elements, claim.source) : after;
  };
  return [outcome(true, yes), outcome(false, no)];
}

export const swapped = ([yes, no]: Fork): Fork => [no, yes];

/** The operands of `&&`, or else of `||`: each is tried only where the earlier ones left the answer open. */
export function inTurn<Part>(
  isAnd: boolean,
  parts: readonly Part[],
  start: State,
  walk: Walk,
  split: (part: Part, state: State) => Fork,
): Fork {
  const settled: State[] = [];
  let open = start;
  for (const part of parts) {
    const fork = split(part, open);
    settled.push(fork[isAnd ? 1 : 0]);
    open = fork[isAnd ? 0 : 1];
  }
  return isAnd ? [open, walk.join(settled)] : [walk.join(settled), open];
}

/** Adds the outcome of a check. A path ends where that contradicts what was known. */
export function tested(narrowings: readonly Narrowing[], holds: boolean, state: State, walk: Walk): State {
  return narrowings.reduce((before, { place, test, isOrder }) => {
    const after = withTest(before, place, () => {
      const asked = test();
      return asked && !holds ? not(asked) : asked;
    });
    if (isOrder) return after;
    // The first check of a value has nothing to contradict.
    const { sources, node } = place.root;
    const isBuilt =
      node &&
      (literalIn(skipOuterExpressions(node)) ??
        (is(node, "CallExpression") && markOfWord(writtenNameOf(node.expression) ?? "")));
    if (walk.flow.spaces.takesShortcuts && !saysSomething(factOf(before, place)) && !sources && !isBuilt) return after;
    return walk.endingIf(after, (queries) => test() !== undefined && queries.isEmpty(place, after, true));
  }, state);
}

function saysSomething(fact: Fact | undefined): boolean {
  while (fact?.kind === "opaque call" || fact?.kind === "summary") fact = fact.before;
  return fact !== undefined;
}

/** `if (failed)`, where some paths have set `failed = true`, goes on with what was known on those paths. */
function forkOnFlag(flag: Place, state: State, walk: Walk): Fork | undefined {
  const start = { place: flag, state };
  const incoming = flag.root.sources ? (incomingValuesOf(start) ?? []) : [];
  if (incoming.length < 2 || incoming.every((source) => flagIn(source) === undefined)) return undefined;
  const forkAt = ({ place, state: then }: Source): Fork => {
    const node = expressionAt(place);
    const sources = waysInto(place);
    if (node && !place.root.sources && !is(node, "Parameter"))
      return assume(readCondition(node, walk.flow), then, walk);
    if (!sources) return [then, then];
    const forks = sources.map((source) => forkAt(source));
    const yes = walk.join(forks.map(([each]) => each));
    const no = walk.join(forks.map(([, each]) => each));
    return [stateAfter(then, yes, walk), stateAfter(then, no, walk)];
  };
  return forkAt(start);
}

/** A list that is still empty, or a count that is still 0, has come by paths that added nothing to it. */
function forkOnCount(check: Node, state: State, walk: Walk): Fork | undefined {
  const { count, when } = zeroTestOf(check, walk.flow) ?? {};
  const list = count?.key === "length" && count.parent && isEmptyList(count.parent) ? count.parent : undefined;
  const place = list ? walk.store.member(state, list, ELEMENTS, list.node) : count;
  if (!place?.root.sources) return undefined;
  const isKept = ({ place: each }: Source): boolean | undefined => {
    if (!list) return isZero(each) || (isIncrement(each) ? false : undefined);
    return each.root.isCarried ?? (each.root === list.root || each.root === list.root.elements?.root);
  };
  const zero = stateKeeping({ place, state }, isKept, walk);
  return zero && (when ? [zero, state] : [state, zero]);
}
