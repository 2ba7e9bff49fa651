import { spend } from "../coverage/budget.js";
import { allOf, ANY, anyOf, atPath, GUARD, not, type Test } from "../patterns/test.js";
import { runsThrough, type FunctionNode } from "../syntax/functions.js";
import type { Flow } from "./flow.js";
import type { Fact } from "./model.js";
import { factOf } from "./walk.js";

/** Paths that meet again double the size of a test. Past this many facts, a predicate is a guard. */
const MOST_FACTS = 2000;

/** What a predicate asks of one of its parameters, as an arm needs it. */
export function summaryTestOf(written: FunctionNode, index: number, flow: Flow): Test {
  const body = runsThrough(written) ? flow.summaryOf(written)?.body() : undefined;
  const parameter = body?.placeOf(index, body.entry);
  if (!body || !parameter) return GUARD;
  let left = MOST_FACTS;
  const testOf = (fact: Fact | undefined): Test => {
    spend(1);
    if (!fact || left-- < 0) return ANY;
    if (fact.kind === "both") return allOf(fact.facts.map(testOf));
    if (fact.kind === "either")
      return anyOf(fact.ways.filter(({ flowNode }) => flow.isReached(flowNode)).map((way) => testOf(way.fact)));
    const own = fact.kind === "test" && !fact.path.some((key) => key.startsWith("[")) ? fact.test() : undefined;
    return allOf([testOf(fact.before), own && fact.kind === "test" ? atPath(fact.path, own) : ANY]);
  };
  const [passes, fails] = [true, false].map((outcome) => {
    const exit = body.exit(outcome);
    return flow.isReached(exit.flowNode) ? testOf(factOf(exit, parameter)) : not(ANY);
  }) as [Test, Test];
  const asksNothing = [passes, fails].every((test) => test === ANY || test === not(ANY) || test.kind === "guard");
  return asksNothing || left < 0 ? GUARD : { kind: "predicate", test: allOf([passes, anyOf([not(fails), GUARD])]) };
}
