// `ensureLoaded(result);` may throw on the wrong side though it is not declared to assert anything.

import { is, type Node } from "../compiler/syntax.js";
import { lazy, memoize } from "../memo.js";
import {
  ancestorOf,
  argumentsOf,
  calleeOf,
  contains,
  descendantsOf,
  isFunction,
  isReference,
  parametersIn,
  runsThrough,
  unparenthesized,
  valueOf,
  wrapped,
  type Call,
  type FunctionNode,
} from "../syntax/nodes.js";
import { namesIn, usesOf } from "../syntax/scopes.js";
import type { Spaces } from "../types/spaces.js";
import type { Flow } from "./flow.js";
import type { OpaqueCall } from "./model.js";

const throws = memoize((written: FunctionNode): boolean =>
  descendantsOf(written, (node) => node === written || !isFunction(node)).some((node) => is(node, "ThrowStatement")),
);

/** Whether a function can throw, and decides something by one of its parameters. */
function validates(written: FunctionNode, index: number): boolean {
  const decides = (use: Node): boolean =>
    ancestorOf(
      use,
      (outer): boolean =>
        outer === written ||
        ((is(outer, "IfStatement") || is(outer, "SwitchStatement") || is(outer, "ForOfStatement")) &&
          contains(outer.expression, use)),
    ) !== written;
  return throws(written) && namesIn([parametersIn(written)[index]]).some((name) => usesOf(name).some(decides));
}

function functionsCalledBy(call: Call, { origins }: Spaces): FunctionNode[] {
  const callee = calleeOf(call);
  const declarations = origins.ofValue(callee)?.isBuiltIn ? [] : (origins.symbolOf(callee)?.declarations ?? []);
  return declarations
    .map((node) =>
      is(node, "VariableDeclaration") || is(node, "PropertyDeclaration") ? node.initializer : valueOf(node),
    )
    .map((node) => node && unparenthesized(node))
    .filter(isFunction);
}

/** What a call that stands as a statement may have checked by returning at all. Its callee is read only if that matters. */
export function validatorCallsAt(call: Call, flow: Flow): OpaqueCall[] {
  const { parent } = wrapped(call);
  const isAwaited = is(parent, "AwaitExpression");
  if (!is(isAwaited ? wrapped(parent).parent : parent, "ExpressionStatement")) return [];
  const hasRun = (written: FunctionNode): boolean => runsThrough(written) || (isAwaited && !written.asteriskToken);
  return argumentsOf(call).flatMap((value, index) => {
    const isOpaque = (): boolean =>
      functionsCalledBy(call, flow.spaces).some((written) => hasRun(written) && validates(written, index));
    return isReference(value) ? [{ place: flow.placeOf(value), isDirect: true, isOpaque: lazy(isOpaque) }] : [];
  });
}
