// `if (isReady(job))` may well prove `job.result.unwrap()` safe, and we cannot read how. Such a call is opaque.

import { SymbolFlags, type Type } from "../compiler/checker.js";
import { anyKind, is, type Node } from "../compiler/syntax.js";
import { GUARDS } from "../libraries/conventions.js";
import { lazy } from "../memo.js";
import { calleeOf, receiverOf, type Call } from "../syntax/calls.js";
import {
  childrenOf,
  isMember,
  isReference,
  isText,
  keyOf,
  literalIn,
  skipOuterExpressions,
  valueOf,
  type Member,
} from "../syntax/nodes.js";
import { isBinary, isEquality } from "../syntax/operators.js";
import { isImported } from "../syntax/scopes.js";
import { libraryOf, originOf } from "../types/callees.js";
import { isNullishValue, isObject } from "../types/cases.js";
import { markOfWord } from "../types/results/marks.js";
import type { Flow } from "./flow.js";
import type { Input, OpaqueCall, State } from "./model.js";
import { conditionAt } from "./narrowings.js";
import { expressionAt, isSamePlace } from "./places.js";
import { capturedByCallee, inputAt, isFollowed } from "./summaries.js";
import { factOf, withFact, type Walk } from "./walk.js";

/** How many expressions are followed back from one check. */
const FARTHEST = 24;

const isOperation = anyKind("AwaitExpression", "BinaryExpression", "PrefixUnaryExpression", "TypeOfExpression");
const isAwait = (node: Node): boolean => is(skipOuterExpressions(node), "AwaitExpression");
const isCollection = anyKind("ArrayLiteralExpression", "ObjectLiteralExpression");
const isSpread = anyKind("SpreadElement", "SpreadAssignment");

/** What the calls and getters in a check are given, and the calls that its variables came from. */
export function opaqueCallsIn(check: Node, state: State, walk: Walk, labelled = labelledIn(check)): OpaqueCall[] {
  const { flow } = walk;
  const compared = labelled && answerIn(labelled, flow);
  const answering = labelled ? undefined : answeringIn(check, flow)?.node;
  const isRead = (node: Call | Member, input: Input | undefined): boolean =>
    node === answering && isFollowed(node, input, flow);
  const opaqueCalls: OpaqueCall[] = [];
  const pending = [check];
  for (const outer of pending) {
    if (pending.length > FARTHEST) break;
    const node = skipOuterExpressions(outer);
    const isDirect = node.pos >= check.pos && node.end <= check.end;
    if (is(node, "CallExpression")) {
      const receiver = receiverOf(node);
      const given = [...(receiver && !isImported(receiver) ? [receiver] : []), ...node.arguments];
      // A promise is truthy whatever it will answer.
      const answers = (): boolean => pending.some(isAwait) || !isPromise(flow.spaces.typeOf(node));
      for (const value of given.flatMap((each) => referencesIn(each, flow))) {
        const isOpaque = lazy(
          () => answers() && !isRead(node, inputAt(node, value)) && isOpaqueCall(node, value, flow),
        );
        opaqueCalls.push({ place: flow.placeOf(value), isDirect, isComparedWithLabel: node === compared, isOpaque });
      }
      for (const name of isDirect && given.length === 0 ? capturedByCallee(node) : [])
        opaqueCalls.push({ place: walk.store.named(state, name), isDirect, isOpaque: lazy(() => !isRead(node, name)) });
      pending.push(...given);
    } else if (isMember(node)) {
      const isOpaque = (): boolean =>
        (isOwnGetter(node, flow) && !isRead(node, "this")) ||
        (!GUARDS.has(String(keyOf(node))) && hidesSides(node.expression, flow));
      if (isDirect) opaqueCalls.push({ place: flow.placeOf(node.expression), isDirect, isOpaque: lazy(isOpaque) });
      pending.push(node.expression);
    } else if (isBinary(node, "instanceof")) {
      if (isDirect)
        opaqueCalls.push({
          place: flow.placeOf(node.left),
          isDirect,
          isOpaque: lazy(() => hidesSides(node.left, flow)),
        });
      pending.push(node.left);
    } else if (isOperation(node)) pending.push(...childrenOf(node));
    else if (is(node, "Identifier")) {
      const { node: source, isCarried } = flow.placeOf(node).root;
      if (source && source !== node && !isCarried) pending.push(source);
    }
  }
  return opaqueCalls;
}

/** The call, or what may be a getter, whose answer is tested just for being truthy, or for being missing. */
export function answeringIn(check: Node, flow: Flow): { node: Call | Member; isNegated: boolean } | undefined {
  const other = isEquality(check) ? literalIn(check.right) : undefined;
  const isNegated = isEquality(check) && other !== undefined && isNullishValue(other.value);
  const written = skipOuterExpressions(isNegated ? check.left : check);
  const named = is(written, "Identifier")
    ? skipOuterExpressions(expressionAt(flow.placeOf(written)) ?? written)
    : written;
  const node = is(named, "AwaitExpression") ? skipOuterExpressions(named.expression) : named;
  return is(node, "CallExpression") || isMember(node) ? { node, isNegated } : undefined;
}

/** The side of an equality that is compared with a string, or with what may be an enum's member. */
function labelledIn(check: Node): Node | undefined {
  if (!isEquality(check)) return undefined;
  const isLabel = (node: Node): boolean => isText(node) || is(node, "PropertyAccessExpression");
  return isLabel(check.right) ? check.left : isLabel(check.left) ? check.right : undefined;
}

/** The expression whose value, or whose `typeof`, a node stands for. */
function answerIn(outer: Node, flow: Flow): Node {
  const written = skipOuterExpressions(outer);
  const node = is(written, "Identifier")
    ? skipOuterExpressions(expressionAt(flow.placeOf(written)) ?? written)
    : written;
  return is(node, "TypeOfExpression") || is(node, "AwaitExpression") ? answerIn(node.expression, flow) : node;
}

/** Adds which way the check went. */
export function withOpaqueCalls(opaqueCalls: readonly OpaqueCall[], holds: boolean, start: State): State {
  return opaqueCalls.reduce((state, opaqueCall) => {
    const { place } = opaqueCall;
    return withFact(state, place, { kind: "opaque call", opaqueCall, holds, before: factOf(state, place) });
  }, start);
}

/** An argument, and what it gathers if it is a literal, as in `combine([first, second])`. */
function referencesIn(argument: Node, flow: Flow): Node[] {
  const valueIn = (part: Node): Node => skipOuterExpressions(isSpread(part) ? part.expression : valueOf(part));
  const node = valueIn(argument);
  const literal = is(node, "Identifier") ? expressionAt(flow.placeOf(node)) : node;
  const parts = isCollection(literal) ? childrenOf(literal).slice(0, FARTHEST).map(valueIn) : [];
  return [node, ...parts].filter((value) => isReference(value) || is(value, "ShorthandPropertyAssignment"));
}

/** The language's own functions know nothing of Results, and a guard says exactly what it asks. */
function isOpaqueCall(call: Call, value: Node, flow: Flow): boolean {
  if (originOf(calleeOf(call), flow.spaces)?.isBuiltIn) return false;
  const condition = conditionAt(call, flow);
  const narrowings = condition.kind === "check" ? condition.narrowings : [];
  return !narrowings.some(
    ({ place, test }) => isSamePlace(place, flow.placeOf(value)) && test() && test()?.kind !== "predicate",
  );
}

const isPromise = (type: Type): boolean => type.getSymbol()?.name === "Promise";

/** The getters of a Result itself are told by their types. */
function isOwnGetter(member: Member, { spaces }: Flow): boolean {
  const flags = spaces.origins.symbolAt(member)?.flags ?? 0;
  return (flags & SymbolFlags.GetAccessor) !== 0 && !markOfWord(keyOf(member) ?? "") && !libraryOf(member, spaces);
}

/** Of one class for both sides that someone wrote themselves, any property or subclass may tell which side it is on. */
function hidesSides(value: Node, { spaces }: Flow): boolean {
  return spaces
    .at(value)
    .cases.some((which) => isObject(which) && which.role?.container.wrapper !== undefined && !which.role.library);
}
