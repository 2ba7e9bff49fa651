import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { cached, memoize } from "../memo.js";
import { descendantsOf, isFunction, wrapped, type Node } from "./nodes.js";
import { pathWithin, type Place, type Places } from "../flow/places.js";

export function isAssignedTo(member: Node): boolean {
  const node = wrapped(member);
  const { parent } = node;
  if (parent?.type === T.AssignmentExpression || parent?.type === T.AssignmentPattern) return parent.left === node;
  if (parent?.type === T.Property) return parent.value === node && parent.parent.type === T.ObjectPattern;
  if (parent?.type === T.UnaryExpression) return parent.operator === "delete";
  return parent?.type === T.UpdateExpression || parent?.type === T.ArrayPattern;
}

const propertyWritesIn = memoize((scope: Node, places: Places): ReadonlyMap<object, readonly Place[]> => {
  const byRoot = new Map<object, Place[]>();
  for (const node of descendantsOf(scope)) {
    if (node.type !== T.MemberExpression || !isAssignedTo(node)) continue;
    const place = places.of(node);
    cached(byRoot, place.root, () => []).push(place);
  }
  return byRoot;
});

/** The outermost function around a node, or else the file. */
export function scopeOf(node: Node): Node {
  const ancestors = [node];
  for (const { parent } of ancestors) if (parent) ancestors.push(parent);
  return ancestors.findLast(isFunction) ?? ancestors.at(-1) ?? node;
}

/** The assignments that can give a place another value. */
export class Writes {
  private readonly targets: readonly Node[];

  constructor(place: Place, places: Places) {
    const variables = place.variables.flatMap(({ references }) =>
      references.filter((reference) => reference.isWrite() && !reference.init).map(({ identifier }) => identifier),
    );
    const isProperty = place.path.length > 0 || place.node.type !== T.Identifier;
    const properties = isProperty ? (propertyWritesIn(scopeOf(place.node), places).get(place.root) ?? []) : [];
    this.targets = [
      ...variables,
      ...properties.filter((written) => pathWithin(written, place)).map(({ node }) => node),
    ];
  }

  between(start: number, end: number): boolean {
    return this.targets.some(({ range }) => range[0] >= start && range[1] <= end);
  }

  within({ range }: Node): boolean {
    return this.between(...range);
  }
}
