import { is, type Node } from "../../compiler/syntax.js";
import { isText, keyOf, skipOuterExpressions } from "../../syntax/nodes.js";
import { rangeOf } from "../../syntax/text.js";
import type { Enumeration, Item } from "../enumeration.js";

/** What a form makes of a node. The reader adds the name and the range. */
export type Reading = Pick<Enumeration, "form" | "items" | "subject"> & {
  readonly declares?: boolean;
  readonly node?: Node;
};

/** One kind of enumeration in code. Most nodes are none. */
export type EnumerationReader = (node: Node) => Reading | readonly Reading[] | undefined;

/** `"s"` or `Size.S`, which stands for the `element` that holds it. */
export function itemAt(outer: Node | undefined, element = outer): Item | undefined {
  const wrapped = outer && skipOuterExpressions(outer);
  const node = is(wrapped, "LiteralType") ? wrapped.literal : wrapped;
  if (!node || !element) return undefined;
  if (isText(node)) return { word: node.text, kind: "text", range: rangeOf(element), wordRange: rangeOf(node), node };
  if (!is(node, "PropertyAccessExpression")) return undefined;
  const owner = is(node.expression, "Identifier") ? node.expression.text : keyOf(node.expression);
  // An enum or an object of constants has a capital, and `user.name` is a variable.
  if (!/^\$?[A-Z]/.test(owner ?? "")) return undefined;
  return { word: node.name.text, kind: "member", range: rangeOf(element), wordRange: rangeOf(node.name), node };
}

/** All of some items, if none is missing and there are enough to be a set. */
export const allOf = (items: readonly (Item | undefined)[], fewest = 2): Item[] | undefined =>
  items.length >= fewest && items.every((item) => item !== undefined) ? [...items] : undefined;

export const areDistinct = (items: readonly Item[]): boolean =>
  new Set(items.map(({ word }) => word)).size === items.length;

/** For each key that every row has with a word of its own, those words. */
export function columnsOf(rows: readonly ReadonlyMap<string, Item | undefined>[]): [key: string, items: Item[]][] {
  return [...(rows[0]?.keys() ?? [])].flatMap((key): [string, Item[]][] => {
    const items = allOf(rows.map((row) => row.get(key)));
    return items && areDistinct(items) ? [[key, items]] : [];
  });
}
