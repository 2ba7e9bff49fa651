import type ts from "typescript";
import { anyKind, is, type Node } from "../../compiler/syntax.js";
import type { Flow } from "../../flow/index.js";
import { cached, memoize } from "../../memo.js";
import { anyOf, equals, type Test } from "../../patterns/test.js";
import { equalTo } from "../../patterns/values.js";
import { nodesOfKinds } from "../../syntax/inventory.js";
import { ancestorOf, callOf, keyOf, memberOn, methodNameOf, recast } from "../../syntax/nodes.js";
import { isWritten } from "../../syntax/scopes.js";
import { nameWritten } from "../../syntax/writes.js";
import { writtenNameOf } from "../../types/callees.js";
import { resolved } from "../../types/constants.js";
import type { Spaces } from "../../types/spaces.js";
import { membersIn } from "../builders/structure.js";

/** An object literal, or the list of pairs that a `Map` is made from. */
export interface LookupTable {
  readonly node: ts.ObjectLiteralExpression | ts.ArrayLiteralExpression;
  readonly entries: readonly { readonly key: Node; readonly test: Test }[];
}

/** The literal behind an expression, through constants and `Object.freeze`. */
function literalBehind(expression: Node, spaces: Spaces): Node {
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

/** A key is text, whatever value it was written as. */
const keyTestOf = (key: string): Test =>
  anyOf([key, Number(key), key === "true", null, undefined].filter((value) => String(value) === key).map(equals));

export function tableBehind(expression: Node, flow: Flow): LookupTable | undefined {
  const { spaces } = flow;
  const node = literalBehind(expression, spaces);
  if (is(node, "ObjectLiteralExpression")) {
    const entries = membersIn(node, flow)?.map(({ key, name }) => ({
      key: name,
      test: is(name, "ComputedPropertyName")
        ? anyOf([keyTestOf(key), equalTo(name.expression, spaces)])
        : keyTestOf(key),
    }));
    return entries && { node, entries };
  }
  const pairs = is(node, "NewExpression") && writtenNameOf(node.expression) === "Map" ? node.arguments?.[0] : undefined;
  const list = pairs && literalBehind(pairs, spaces);
  const keys = list && elementsIn(list, spaces)?.map((pair) => elementsIn(pair, spaces)?.[0]);
  if (!is(list, "ArrayLiteralExpression") || !keys?.every((key) => key !== undefined)) return undefined;
  return { node: list, entries: keys.map((key) => ({ key, test: equalTo(key, spaces) })) };
}

const MUTATORS = new Set(["set", "delete", "clear"]);

/** Whether code adds to a table or may do so, in the file of one of its mentions or in the file that declares it. */
export function isFilledLater(mention: Node, table: Node): boolean {
  const declaration = ancestorOf(table, anyKind("VariableDeclaration", "PropertyAssignment", "PropertyDeclaration"));
  const changes = (use: Node): boolean => {
    const member = memberOn(recast(use));
    if (member) return isWritten(member) || (callOf(member) !== undefined && MUTATORS.has(keyOf(member) ?? ""));
    const { parent } = recast(use);
    const isTarget = is(parent, "CallExpression") && parent.arguments[0] === recast(use);
    return isWritten(use) || (isTarget && /^(?:assign|defineProp|set)/.test(methodNameOf(parent) ?? ""));
  };
  const names = [
    { file: mention.getSourceFile(), name: nameWritten(mention) },
    { file: table.getSourceFile(), name: declaration && keyOf(declaration) },
  ];
  return names.some(({ file, name }) => mentionsIn(file).get(name)?.some(changes));
}

const mentionsIn = memoize((file: ts.SourceFile): ReadonlyMap<string | undefined, readonly Node[]> => {
  const byName = new Map<string | undefined, Node[]>();
  for (const node of nodesOfKinds(file, "Identifier", "PropertyAccessExpression", "ElementAccessExpression"))
    cached(byName, nameWritten(node), () => []).push(node);
  return byName;
});
