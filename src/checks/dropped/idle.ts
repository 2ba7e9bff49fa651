// Some values do nothing until they are awaited or called. Whoever drops one loses the work, and not just its error.
import { is, type Node } from "../../compiler/syntax.js";
import { libraryNamed } from "../../libraries/table.js";
import { isFunction, runsThrough } from "../../syntax/functions.js";
import { ancestorOf, hasModifier, skipOuterExpressions } from "../../syntax/nodes.js";
import { isLazy } from "../../types/results/containers.js";
import type { Spaces } from "../../types/spaces.js";
import { unawaited } from "./losses.js";

/** What it takes to run a value. */
export interface Start {
  readonly isCalled: boolean;
  readonly isAwaited: boolean;
  /** The method that makes it throw its error. */
  readonly throwsWith?: string;
  /** It can be run as it stands: it needs no argument, and an `await` compiles there. */
  readonly isPossible: boolean;
}

/** How to run a dropped value, if nothing does. */
export function startOf(expression: Node, spaces: Spaces): Start | undefined {
  const node = unawaited(expression);
  const type = spaces.typeOf(node).getNonNullableType();
  const origin = spaces.origins.ofSymbol(type.getSymbol());
  const { queries } = libraryNamed(origin?.package) ?? {};
  const isQuery = queries?.types.includes(origin?.name ?? "") === true;
  if (!isQuery && !isLazy(type, spaces)) return undefined;
  const [signature] = type.getCallSignatures();
  const scope = ancestorOf(expression, isFunction);
  const isStatement = is(expression.parent, "ExpressionStatement") || is(expression.parent, "VoidExpression");
  // An `async` function awaits what it returns.
  const isWaitedFor =
    node !== skipOuterExpressions(expression) || (!isStatement && scope !== undefined && !runsThrough(scope));
  if (!signature && isWaitedFor) return undefined;
  const isAwaited = (signature?.getReturnType() ?? type).getProperty("then") !== undefined;
  const mayAwait = scope !== undefined && hasModifier(scope, "AsyncKeyword");
  const isPossible = isStatement && node === expression && !signature?.parameters.length && (mayAwait || !isAwaited);
  return {
    isCalled: signature !== undefined,
    isAwaited,
    throwsWith: isQuery ? queries.throwsWith : undefined,
    isPossible,
  };
}
