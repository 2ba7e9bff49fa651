import type ts from "typescript";
import { is, type Node } from "../compiler/syntax.js";
import { equals, not } from "../patterns/test.js";
import {
  hasModifier,
  isBindingPattern,
  isMember,
  keyOf,
  skipOuterExpressions,
  valueOf,
  type Member,
} from "../syntax/nodes.js";
import { isBinary } from "../syntax/operators.js";
import { isReassigned, variableOf } from "../syntax/scopes.js";
import { textOf } from "../syntax/text.js";
import { addElements, elementsOf, missingAt } from "./lists.js";
import type { Place } from "./model.js";
import { isSamePlace, literalAt, seenAt } from "./places.js";
import { indexKeyOf } from "./store.js";
import { withCopiedFacts, withTest, type Walk } from "./walk.js";

/** Reads a property. An index also has all that is known of every element, as has a field after `Object.values`. */
export function memberAt(owner: Place, key: string, node: Node, walk: Walk): Place {
  const place = walk.store.member(walk.state, owner, key, node);
  const { records } = walk.versions;
  const isListed = records.size > 0 && place.root === owner.root && records.has(indexKeyOf(owner));
  if (!isListed && !/^(?:\d+$|\[)/.test(key)) return place;
  const element = walk.oneOf(node, [elementsOf(owner, walk), missingAt(node, walk)]);
  walk.state = withCopiedFacts(walk.state, place, walk.here(element));
  const index = is(node, "ElementAccessExpression") ? walk.flow.placeOf(node.argumentExpression) : undefined;
  const iteration = index?.root.iteration;
  // `list[list.findIndex(test)]` passed the test, unless the list has been written to since.
  if (iteration?.method.endsWith("Index") && isSamePlace(iteration.elements, elementsOf(owner, walk)))
    walk.state = withCopiedFacts(walk.state, place, { place: iteration.element, state: iteration.passed });
  return place;
}

/** Evaluates the object and the index of a member. */
export function addressOf(node: Member, walk: Walk): { owner: Place; key: string } {
  const owner = walk.value(node.expression);
  const index = is(node, "ElementAccessExpression") ? walk.value(node.argumentExpression) : undefined;
  const constant = index && literalAt(index);
  return { owner, key: keyOf(node) ?? (constant ? String(constant.value) : indexKeyOf(index ?? owner)) };
}

export function bindTarget(outer: Node, value: Place, walk: Walk): void {
  const target = skipOuterExpressions(outer);
  const { store, trace } = walk;
  if (is(target, "Identifier") || is(target, "ShorthandPropertyAssignment")) {
    const variable = variableOf(target);
    if (variable && isReassigned(variable)) walk.write(store.variable(variable), value);
    else walk.versions.fixed.set(variable ?? textOf(target), value);
  } else if (isMember(target)) {
    const { owner, key } = addressOf(target, walk);
    walk.write(store.property(owner, key), value);
    if (is(target, "ElementAccessExpression")) addElements(owner, [value], walk);
  } else if (isBinary(target, "=")) {
    bindTarget(target.left, orDefault(value, target.right, walk), walk);
  } else {
    bindParts(target, value, walk);
  }
  trace.places.set(target, seenAt(value, target));
  trace.states.set(target, walk.state);
}

function orDefault(value: Place, fallback: Node | undefined, walk: Walk): Place {
  if (!fallback) return value;
  const given = { place: value, state: withTest(walk.state, value, () => not(equals(undefined))) };
  const place = walk.value(fallback);
  return walk.fresh(value.node, { sources: [given, walk.here(place)] });
}

/** An element of a pattern, in a declaration or on the left of an assignment. */
type PatternPart = Partial<
  Record<"name" | "expression" | "dotDotDotToken" | "initializer" | "objectAssignmentInitializer", Node>
>;

function bindParts(pattern: Node, whole: Place, walk: Walk): void {
  const isList = is(pattern, "ArrayBindingPattern") || is(pattern, "ArrayLiteralExpression");
  const elements = isList || isBindingPattern(pattern) ? pattern.elements : [];
  const parts = is(pattern, "ObjectLiteralExpression") ? pattern.properties : elements;
  for (const [index, part] of [...parts].entries()) {
    const { name, expression, dotDotDotToken, initializer, objectAssignmentInitializer } = part as PatternPart;
    const isBinding = is(part, "BindingElement");
    const isSpread = is(part, "SpreadElement") || is(part, "SpreadAssignment");
    const written = isSpread ? expression : valueOf(part);
    const target = isBinding ? name : written;
    if (!target || is(part, "OmittedExpression")) continue;
    const key = isList ? String(index) : keyOf(part);
    let value: Place;
    if (isSpread || dotDotDotToken) {
      value = walk.fresh(target, { elements: isList ? walk.oneOf(target, [elementsOf(whole, walk)]) : undefined });
    } else {
      value = key === undefined ? walk.fresh(target, {}) : memberAt(whole, key, target, walk);
    }
    bindTarget(target, orDefault(value, isBinding ? initializer : objectAssignmentInitializer, walk), walk);
  }
}

export function declare({ declarations, parent }: ts.VariableDeclarationList, walk: Walk): void {
  for (const { name, initializer, exclamationToken } of declarations) {
    const variable = variableOf(name);
    const startsEmpty =
      variable && isReassigned(variable) && !exclamationToken && !hasModifier(parent, "DeclareKeyword");
    walk.bind(name, initializer ? walk.value(initializer) : startsEmpty ? missingAt(name, walk) : walk.fresh(name, {}));
  }
}
