import type ts from "typescript";
import { anyKind, is, type Node } from "../compiler/syntax.js";
import { groupBy, memoize } from "../memo.js";
import { callOf, methodNameOf } from "../syntax/calls.js";
import { nodesOfKinds } from "../syntax/inventory.js";
import { ancestorOf, keyOf, memberOn, walkUpOuterExpressions, skipOuterExpressions, valueOf } from "../syntax/nodes.js";
import { isWritten } from "../syntax/scopes.js";
import { ADDS_ELEMENTS, nameWritten } from "../syntax/writes.js";
import { writtenNameOf } from "../types/callees.js";
import { propertyNameOf, resolved } from "../types/constants.js";
import type { Spaces } from "../types/spaces.js";
import { anyOf, equals, type Test } from "./test.js";
import { equalTo } from "./values.js";

/** An object literal, or the list of pairs that a `Map` is made from. */
export interface LookupTable {
  readonly node: ts.ObjectLiteralExpression | ts.ArrayLiteralExpression;
  /** What each key asks of the value that is looked up. */
  readonly entries: readonly Test[];
}

/** The literal behind an expression, through constants and `Object.freeze`. */
export function literalBehind(expression: Node, spaces: Spaces): Node {
  const node = resolved(expression, spaces.origins);
  const frozen = is(node, "CallExpression") && methodNameOf(node) === "freeze" ? node.arguments[0] : undefined;
  return frozen ? resolved(frozen, spaces.origins) : node;
}

/** The elements of a list, with those that it spreads in, if all can be read. */
export function elementsIn(expression: Node, spaces: Spaces, outer: readonly Node[] = []): Node[] | undefined {
  const node = literalBehind(expression, spaces);
  if (!is(node, "ArrayLiteralExpression") || outer.includes(node)) return undefined;
  const parts = node.elements.map((element) =>
    is(element, "SpreadElement") ? elementsIn(element.expression, spaces, [...outer, node]) : [element],
  );
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

export interface LiteralMember {
  readonly key: string;
  readonly name: Node;
  readonly value: Node;
}

/** The members of an object literal, with those that it spreads in. Of two with the same key, the later one counts. */
export function membersIn(expression: Node, spaces: Spaces, outer: readonly Node[] = []): LiteralMember[] | undefined {
  const node = resolved(expression, spaces.origins);
  if (!is(node, "ObjectLiteralExpression") || outer.includes(node)) return undefined;
  const memberAt = (name: ts.PropertyName, property: Node): LiteralMember[] | undefined => {
    const key = is(name, "ComputedPropertyName") ? propertyNameOf(name.expression, spaces) : name.text;
    return key === undefined ? undefined : [{ key, name, value: valueOf(property) }];
  };
  const members = new Map<string, LiteralMember>();
  for (const property of node.properties) {
    const own = is(property, "SpreadAssignment")
      ? membersIn(property.expression, spaces, [...outer, node])
      : memberAt(property.name, property);
    if (!own) return undefined;
    for (const member of own) members.set(member.key, member);
  }
  return [...members.values()];
}

/** A key is text, whatever value it was written as. */
const keyTestOf = (key: string): Test =>
  anyOf([key, Number(key), key === "true", null, undefined].filter((value) => String(value) === key).map(equals));

export function tableBehind(expression: Node, spaces: Spaces): LookupTable | undefined {
  const node = literalBehind(expression, spaces);
  if (is(node, "ObjectLiteralExpression")) {
    const testsOf = (name: Node): Test[] =>
      is(name, "ComputedPropertyName") ? [equalTo(name.expression, spaces)] : [];
    const entries = membersIn(node, spaces)?.map(({ key, name }) => anyOf([keyTestOf(key), ...testsOf(name)]));
    return entries && { node, entries };
  }
  const pairs = is(node, "NewExpression") && writtenNameOf(node.expression) === "Map" ? node.arguments?.[0] : undefined;
  const list = pairs && literalBehind(pairs, spaces);
  const keys = list && elementsIn(list, spaces)?.map((pair) => elementsIn(pair, spaces)?.[0]);
  if (!is(list, "ArrayLiteralExpression") || !keys?.every((key) => key !== undefined)) return undefined;
  return { node: list, entries: keys.map((key) => equalTo(key, spaces)) };
}

const MUTATORS = new Set(["set", "add", "delete", "clear", "pop", "shift", ...ADDS_ELEMENTS]);

/** Whether code adds to a table or may do so, in the file of one of its mentions or in the file that declares it. */
export function isFilledLater(mention: Node, table: Node): boolean {
  if (skipOuterExpressions(mention) === table) return false;
  const declaration = ancestorOf(table, anyKind("VariableDeclaration", "PropertyAssignment", "PropertyDeclaration"));
  const changes = (use: Node): boolean => {
    const member = memberOn(walkUpOuterExpressions(use));
    if (member) return isWritten(member) || (callOf(member) !== undefined && MUTATORS.has(keyOf(member) ?? ""));
    const { parent } = walkUpOuterExpressions(use);
    const isTarget = is(parent, "CallExpression") && parent.arguments[0] === walkUpOuterExpressions(use);
    return isWritten(use) || (isTarget && /^(?:assign|defineProp|set)/.test(methodNameOf(parent) ?? ""));
  };
  const names = [
    { file: mention.getSourceFile(), name: nameWritten(mention) },
    { file: table.getSourceFile(), name: declaration && keyOf(declaration) },
  ];
  return names.some(({ file, name }) => name !== undefined && mentionsIn(file).get(name)?.some(changes));
}

const mentionsIn = memoize((file: ts.SourceFile) =>
  groupBy(nodesOfKinds(file, "Identifier", "PropertyAccessExpression", "ElementAccessExpression"), nameWritten),
);
