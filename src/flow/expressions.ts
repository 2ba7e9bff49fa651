import type ts from "typescript";
import { anyKind, is, type Node } from "../compiler/syntax.js";
import { isNeverType } from "../compiler/type-kinds.js";
import { not, NULLISH } from "../patterns/test.js";
import { isFunction } from "../syntax/functions.js";
import {
  skipWrappers,
  isCast,
  isMember,
  isTypeOnly,
  isUndefined,
  literalIn,
  skipOuterExpressions,
} from "../syntax/nodes.js";
import { isBinary, isNegation, operandsOf, operatorOf } from "../syntax/operators.js";
import { isWritten } from "../syntax/scopes.js";
import { textOf } from "../syntax/text.js";
import { assume, inTurn, swapped } from "./assumptions.js";
import { addressOf, memberAt } from "./bindings.js";
import { evaluateCall } from "./calls.js";
import { isFlowContainer } from "./containers.js";
import { itemAt, listOf, staysInSight } from "./lists.js";
import type { Place, Source } from "./model.js";
import { readCondition } from "./narrowings.js";
import { seenAt } from "./places.js";
import { factOf, withTest, type Fork, type Walk } from "./walk.js";

const mayThrow = anyKind("NewExpression", "AwaitExpression", "YieldExpression", "TaggedTemplateExpression");

export function evaluate(node: Node, walk: Walk): Place {
  const place = valueAt(node, walk);
  walk.trace.places.set(node, place);
  walk.trace.states.set(node, walk.state);
  return place;
}

function valueAt(node: Node, walk: Walk): Place {
  if (is(node, "Identifier") || is(node, "ThisKeyword") || is(node, "ShorthandPropertyAssignment")) {
    return isUndefined(node) ? walk.fresh(node) : walk.store.named(walk.state, node);
  }
  if (isMember(node)) {
    const { owner, key } = addressOf(node, walk);
    return memberAt(owner, key, node, walk);
  }
  if (is(node, "CallExpression")) return evaluateCall(node, walk);
  if (skipWrappers(node) !== node) return walk.value(skipWrappers(node));
  if (isCast(node)) {
    const inner = walk.value(node.expression);
    const isLiteral = literalIn(skipOuterExpressions(node)) !== undefined && textOf(node.type) !== "const";
    return isLiteral ? walk.fresh(node) : seenAt(inner, node, { node, fact: factOf(walk.state, inner) });
  }
  if (is(node, "BinaryExpression")) return evaluateBinary(node, walk);
  if (is(node, "ConditionalExpression")) return evaluateChoice(node, walk);
  if (is(node, "PropertyAssignment")) return walk.value(node.initializer);
  if (isFunction(node) || isFlowContainer(node) || isTypeOnly(node)) return walk.fresh(node);

  node.forEachChild((child) => void walk.value(child));
  if (mayThrow(node)) walk.send(walk.thrown);
  if (is(node, "YieldExpression") && node.asteriskToken) {
    // The value of `yield* Effect.fail(…)` is `never`: the generator is not resumed.
    walk.state = walk.endingIf(walk.state, () => isNeverType(walk.flow.spaces.typeOf(node)));
  }
  const operand = is(node, "DeleteExpression") ? node.expression : (node as { operand?: Node }).operand;
  if (operand && isWritten(operand)) walk.bind(operand, walk.fresh(node, {}));
  if (!is(node, "ArrayLiteralExpression") || !staysInSight(node)) return walk.fresh(node);
  const sources = node.elements.map((element) => walk.here(itemAt(element, walk)));
  return listOf(node, walk.fresh(node, { sources, isEachSource: true }), walk);
}

function evaluateBinary(node: ts.BinaryExpression, walk: Walk): Place {
  const operator = operatorOf(node);
  if (["&&", "||", "??"].includes(operator)) return evaluateLogical(node, operandsOf(node), operator, walk);
  if (["&&=", "||=", "??="].includes(operator)) {
    const value = evaluateLogical(node, [node.left, node.right], operator.slice(0, 2), walk);
    walk.bind(node.left, value);
    return value;
  }
  if (operator === "=") {
    const value = walk.value(node.right);
    walk.bind(node.left, value);
    return seenAt(value, node);
  }
  const values = (operator === "+=" ? [node.left, node.right] : chainedOperandsOf(node)).map((operand) =>
    walk.value(operand),
  );
  if (operator === "+=") walk.bind(node.left, walk.fresh(node, {}));
  return (operator === "," ? values.at(-1) : undefined) ?? walk.fresh(node);
}

/** A long sum is taken flat, since nothing asks about its parts. */
const chainedOperandsOf = (node: ts.BinaryExpression): Node[] =>
  ["+", ",", ""].includes(operatorOf(node)) ? operandsOf(node) : [node.left, node.right];

function evaluateLogical(node: Node, operands: readonly Node[], operator: string, walk: Walk): Place {
  const sources: Source[] = [];
  for (const [index, operand] of operands.entries()) {
    const place = walk.value(operand);
    let stops = walk.state;
    let goesOn = walk.state;
    if (index < operands.length - 1 && operator === "??") {
      [stops, goesOn] = [withTest(stops, place, () => not(NULLISH)), withTest(goesOn, place, () => NULLISH)];
    } else if (index < operands.length - 1) {
      const fork = assume(readCondition(operand, walk.flow), walk.state, walk);
      [stops, goesOn] = operator === "||" ? fork : swapped(fork);
    }
    sources.push({ place, state: stops });
    walk.state = goesOn;
  }
  walk.state = walk.join(sources.map(({ state }) => state));
  return walk.fresh(node, { node, sources });
}

function evaluateChoice(node: ts.ConditionalExpression, walk: Walk): Place {
  const sources: Source[] = [];
  const take = (branch: Node): void => void sources.push(walk.here(walk.value(branch)));
  let rest: Node = node;
  for (; is(rest, "ConditionalExpression"); rest = rest.whenFalse) {
    const [yes, no] = walk.branch(rest.condition);
    walk.state = yes;
    take(rest.whenTrue);
    walk.state = no;
  }
  take(rest);
  walk.state = walk.join(sources.map(({ state }) => state));
  return walk.fresh(node, { sources });
}

/** Evaluates a condition, and gives the states in which it is true and false. */
export function branchOn(outer: Node, walk: Walk): Fork {
  const node = skipWrappers(outer);
  const isNested =
    isNegation(node) && (isNegation(skipWrappers(node.operand)) || isBinary(skipWrappers(node.operand), "&&", "||"));
  if (!isNested && !isBinary(node, "&&", "||")) {
    walk.value(outer);
    return assume(readCondition(node, walk.flow), walk.state, walk);
  }
  walk.trace.states.set(outer, walk.state);
  if (isNegation(node)) return swapped(branchOn(node.operand, walk));
  return inTurn(operatorOf(node) === "&&", operandsOf(node), walk.state, walk, (operand, state) => {
    walk.state = state;
    return branchOn(operand, walk);
  });
}
