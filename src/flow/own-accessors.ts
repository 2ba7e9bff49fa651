// A function of the project's own that opens a Result, as `unwrapOrThrow` does.
import { is, type Node } from "../compiler/syntax.js";
import { isNeverType } from "../compiler/type-kinds.js";
import { OWN_ACCESSOR } from "../libraries/conventions.js";
import type { Accessor, Side } from "../libraries/library.js";
import { regionOf } from "../patterns/regions.js";
import { ANY } from "../patterns/test.js";
import { parametersIn, type FunctionNode } from "../syntax/functions.js";
import { skipOuterExpressions } from "../syntax/nodes.js";
import { returnsOf } from "../syntax/statements.js";
import { implementationOf } from "../types/implementations.js";
import { sidesOf, variantsOn } from "../types/results/containers.js";
import type { Flow } from "./flow.js";
import { canOccurAt } from "./possibility.js";

const SIDES = ["success", "failure"] as const;

function branchesOf(outer: Node): Node[] {
  const node = skipOuterExpressions(outer);
  return is(node, "ConditionalExpression") ? [node.whenTrue, node.whenFalse].flatMap(branchesOf) : [node];
}

/** The sides that a function's first parameter can be on when it returns. */
const sidesAtReturnOf = (written: FunctionNode, flow: Flow): Side[] | undefined => {
  const [parameter] = parametersIn(written);
  const space = parameter && flow.spaces.declaredAt(parameter.name);
  const sides = space && sidesOf(space, flow.spaces);
  if (!sides || !written.body) return undefined;
  const exits = returnsOf(written).flatMap(branchesOf);
  const place = flow.placeOf(parameter.name);
  const canBeOn = (side: Side, at: Node): boolean => {
    const isPossible = canOccurAt(at, place, flow, { space, ofResult: ANY });
    return variantsOn(side, sides).some((which) => isPossible(regionOf(space, [which])));
  };
  // `return fail(error)` is no way out.
  const gives = (value: Node): boolean => !isNeverType(flow.spaces.typeOf(value));
  return !is(written.body, "Block") || flow.leaves(written.body)
    ? SIDES.filter((side) => exits.some((at) => gives(at) && canBeOn(side, at)))
    : undefined;
};

/** Its body decides. Where that cannot be read, as a method's of a class that hides its sides, only `OrThrow` says enough. */
export function ownAccessorAt(callee: Node, name: string, flow: Flow): Accessor | undefined {
  if (!OWN_ACCESSOR.test(name)) return undefined;
  const written = implementationOf(callee, flow.spaces);
  const own = written && flow.flowOfCallee(written);
  const [needs, another] = (own && sidesAtReturnOf(written, own)) ?? [];
  if (needs) return another ? undefined : { needs };
  return /OrThrow|[uU]nsafe/.test(name) && !/[eE]rr|[fF]ail|Left/.test(name) ? { needs: "success" } : undefined;
}
