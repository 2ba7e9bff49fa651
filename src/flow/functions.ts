import { is } from "../compiler/syntax.js";
import type { Call } from "../syntax/calls.js";
import { parametersIn, type FunctionNode } from "../syntax/functions.js";
import type { Place, Source } from "./model.js";
import { seenAt } from "./places.js";
import type { Walk } from "./walk.js";

/** Binds a function's parameters and runs its body. `returns` takes each value that it gives, and has to jump. */
export function runFunction(
  node: FunctionNode,
  given: readonly (Place | undefined)[],
  walk: Walk,
  returns = walk.returns,
): void {
  const outer = walk.returns;
  walk.returns = returns;
  for (const [index, parameter] of parametersIn(node).entries()) {
    const { name, initializer, dotDotDotToken } = parameter;
    if (initializer) walk.value(initializer);
    const argument = (initializer ?? dotDotDotToken) ? undefined : given[index];
    walk.bind(name, argument ? seenAt(argument, name) : walk.fresh(name, { node: parameter }));
  }
  if (is(node.body, "Block")) walk.run(node.body);
  returns(is(node.body, "Block") ? undefined : node.body);
  walk.returns = outer;
}

/** A function that is called where it is written. */
export function runOnTheSpot(node: FunctionNode, call: Call, walk: Walk): Place {
  const end = walk.label();
  const sources: Source[] = [];
  const isSpread = call.arguments.some((argument) => is(argument, "SpreadElement"));
  runFunction(node, isSpread ? [] : call.arguments.map((argument) => walk.flow.placeOf(argument)), walk, (value) => {
    const place = value ? walk.value(value) : walk.fresh(call, {});
    sources.push(walk.here(place));
    walk.jump(end);
  });
  walk.state = walk.join(end.states);
  return walk.fresh(call, { sources });
}
