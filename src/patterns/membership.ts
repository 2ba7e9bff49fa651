import { is, type Node } from "../compiler/syntax.js";
import { writtenNameOf } from "../types/callees.js";
import { Spaces } from "../types/spaces.js";
import { elementsIn, isFilledLater, literalBehind, tableBehind } from "./tables.js";
import { allOf, anyOf, equals, GUARD, isTypeof, not, UNREADABLE, type Test } from "./test.js";
import { equalTo } from "./values.js";

/** What `list.includes(x)` and `set.has(x)` ask of `x`, where the collection is written out somewhere. */
export function memberOfTest(collection: Node, spaces: Spaces): Test | undefined {
  const node = literalBehind(collection, spaces);
  const isSet = is(node, "NewExpression") && writtenNameOf(node.expression) === "Set";
  const list = isSet ? node.arguments?.[0] : node;
  const literal = list && literalBehind(list, spaces);
  if (!is(literal, "ArrayLiteralExpression"))
    return is(node, "NewExpression") ? keyOfTest(node, spaces, collection) : undefined;
  if (literal.elements.length === 0) return undefined;
  const elements = isFilledLater(collection, node) ? undefined : elementsIn(literal, spaces);
  return elements ? anyOf(elements.map((element) => equalTo(element, spaces))) : UNREADABLE;
}

/** What `x in table` and `map.has(x)` ask of `x`. */
export function keyOfTest(owner: Node, spaces: Spaces, mention = owner): Test | undefined {
  const table = tableBehind(owner, spaces);
  if (!table?.entries.length) return undefined;
  return isFilledLater(mention, table.node) ? UNREADABLE : anyOf(table.entries);
}

/** `x < limit`, or with `orEqual` `x <= limit`. The other two comparisons are the opposites of these. */
export function orderTest(limit: number, { orEqual, isBelow }: { orEqual: boolean; isBelow: boolean }): Test {
  const below: Test = {
    kind: "refinement",
    primitive: "number",
    id: `${orEqual ? "<=" : "<"} ${String(limit)}`,
    passes: (value) => typeof value === "number" && (value < limit || (orEqual && value === limit)),
  };
  const isNumber = isTypeof("number");
  const onNumbers = allOf([isNumber, isBelow ? below : not(below)]);
  // It splits literals, while on an open number it is a guard, as a predicate is.
  return { kind: "predicate", test: anyOf([onNumbers, allOf([not(isNumber), not(equals(undefined)), GUARD])]) };
}
