// A function may deal with a Result's error and still return the Result. Its caller then loses nothing by dropping that.
import type ts from "typescript";
import { is, type Node } from "../../compiler/syntax.js";
import { perFlow, type Flow } from "../../flow/index.js";
import { GUARDS } from "../../libraries/conventions.js";
import type { Side } from "../../libraries/library.js";
import { possibilityAt } from "../../matches/enclosing.js";
import { regionOf } from "../../patterns/regions.js";
import { ANY } from "../../patterns/test.js";
import { callOf } from "../../syntax/calls.js";
import { isFunction } from "../../syntax/functions.js";
import { ancestorOf, contains, descendantsOf, keyOf, memberOn, walkUpWrappers } from "../../syntax/nodes.js";
import { usesOf, variableOf } from "../../syntax/scopes.js";
import { writtenNameOf } from "../../types/callees.js";
import { payloadKeyOf, sidesOf, variantsOn } from "../../types/results/containers.js";
import { markOfWord } from "../../types/results/marks.js";

/** Whether a Result is given to a call, or has a method called, that does more than ask for its side. */
function isHandedOver(use: Node): boolean {
  const member = memberOn(use);
  const { parent } = walkUpWrappers(use);
  const call = member ? callOf(member) : parent;
  return is(call, "CallExpression") && !GUARDS.has(writtenNameOf(call.expression) ?? "");
}

/** Whether the code before a `return` has acted on the error of the Result that it returns, or has ruled the error out. */
export const isDealtWith = perFlow((name: ts.Identifier, flow: Flow): boolean => {
  const { spaces } = flow;
  const variable = variableOf(name);
  const scope = ancestorOf(name, isFunction);
  if (!variable || !scope) return false;
  const isBefore = (node: Node): boolean => variable.end <= node.pos && node.end <= name.pos;
  const isReturned = (use: Node): boolean =>
    ancestorOf(use, (outer) => is(outer, "ReturnStatement") || outer === scope) !== scope;
  const uses = usesOf(variable).filter((use) => isBefore(use) && !isReturned(use));

  const space = spaces.declaredAt(name);
  const sides = sidesOf(space, spaces);
  const mayBeOn = (side: Side, at: Node): boolean => {
    const isPossible = possibilityAt(at, flow.placeOf(name), flow, { space, ofResult: ANY });
    return !sides || variantsOn(side, sides).some((which) => isPossible(regionOf(space, [which])));
  };
  if (!mayBeOn("failure", name) || uses.some((use) => isHandedOver(use) && mayBeOn("failure", use))) return true;

  const payloadsOn = (side: Side): unknown[] => variantsOn(side, sides).map((which) => payloadKeyOf(which, spaces));
  const readsError = (use: Node): boolean => {
    const key = keyOf(memberOn(use) ?? use) ?? "";
    const isData = payloadsOn("success").includes(key) && !payloadsOn("failure").includes(key);
    return !memberOn(use) || payloadsOn("failure").includes(key) || (!isData && !markOfWord(key) && !GUARDS.has(key));
  };
  const actions = descendantsOf(scope, (node) => node === scope || !isFunction(node)).filter(
    (node) => is(node, "ExpressionStatement") && isBefore(node),
  );
  return actions.some(
    (action) =>
      mayBeOn("failure", action) &&
      (uses.some((use) => contains(action, use) && readsError(use)) || !mayBeOn("success", action)),
  );
});
