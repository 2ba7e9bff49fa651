import type { Node } from "../compiler/syntax.js";
import { contains, literalIn, type Literal } from "../syntax/nodes.js";
import type { FlowNode, Join, PathCondition, Place, Version } from "./model.js";

export const startsWith = (path: readonly string[], prefix: readonly string[]): boolean =>
  prefix.length <= path.length && prefix.every((key, index) => key === path[index]);

/** The way from `outer` down to `inner`, if `inner` is part of it. */
export function pathWithin(outer: Place, inner: Place): readonly string[] | undefined {
  const isPart = outer.root === inner.root && startsWith(inner.path, outer.path);
  return isPart ? inner.path.slice(outer.path.length) : undefined;
}

export const isSamePlace = (left: Place, right: Place): boolean => pathWithin(left, right)?.length === 0;

/** A place and those that it is part of, innermost first. A property that was written to is no longer part of one. */
export function lineageOf(place: Place): Place[] {
  const lineage = [place];
  for (const inner of lineage) if (inner.parent && pathWithin(inner.parent, inner)) lineage.push(inner.parent);
  return lineage;
}

// A walk makes places, versions and states for every node. Each kind is built with all its fields in one order, and not by
// a spread, since V8 is quicker with objects of one shape.

type Through = Place["cast"];
const WHOLE: readonly string[] = [];

export function placeAt(root: Version, node: Node, path = WHOLE, cast?: Through, parent?: Place, key?: string): Place {
  return { root, path, node, parent, key, cast };
}

/** The same value, as another node has it. */
export const seenAt = ({ root, path, cast, parent, key }: Place, node: Node, through = cast): Place =>
  placeAt(root, node, path, through, parent, key);

/** The expression that gave a place its value, as `typeof x` did in `const kind = typeof x`. */
export const expressionAt = ({ root, path }: Place): Node | undefined =>
  path.length === 0 && !root.isCarried ? root.node : undefined;

/** Whether a flow node or a join comes before all the joins of a path condition, which then makes no difference to it. */
export function precedes({ container, index }: FlowNode | Join, pathCondition: PathCondition): boolean {
  for (const join of pathCondition.keys()) {
    if (join.container === container ? index >= join.index : container && contains(join.container, container))
      return false;
  }
  return true;
}

/** The same for two places of one file just when they are the same. */
export const idOf = ({ root, path }: Place): string => [root.id, ...path].join(".");

export const literalAt = (place: Place): { value: Literal } | undefined => literalIn(expressionAt(place) ?? place.node);
