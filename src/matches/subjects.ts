import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { LintedFile } from "../linting/file.js";
import { lazy } from "../memo.js";
import { keyOf, uncast, type Node } from "../syntax/nodes.js";
import { groupCase, isObject, isSameCase, type Space } from "../types/cases.js";
import type { Subject } from "./match.js";

export function subjectAt(node: Node, file: LintedFile): Subject {
  const literal = uncast(node);
  const members = membersOf(literal);
  if (!members) return { node, place: file.places.of(node), space: () => file.spaceOf(node) };
  const keys = [...members.keys()];
  const shape = literal.type === T.ArrayExpression ? "array" : "object";
  return {
    node,
    parts: new Map([...members].map(([key, member]) => [key, file.places.of(member)])),
    // The checker would widen `[a, b]` to an array, or resolve the whole call to learn that it is a tuple.
    space: lazy(() => ({
      cases: combinationsOf([...members.values()], file).map((spaces) =>
        groupCase(shape, new Map(spaces.map((space, index) => [keys[index] ?? "", space]))),
      ),
    })),
  };
}

function membersOf(node: Node): Map<string, Node> | undefined {
  const members = new Map<string, Node>();
  if (node.type === T.ArrayExpression) {
    for (const element of node.elements) {
      if (!element || element.type === T.SpreadElement) return undefined;
      members.set(String(members.size), element);
    }
  }
  if (node.type === T.ObjectExpression) {
    for (const property of node.properties) {
      const key = property.type === T.Property ? keyOf(property) : undefined;
      if (property.type !== T.Property || key === undefined) return undefined;
      members.set(key, property.value);
    }
  }
  return members.size > 0 ? members : undefined;
}

/** What several expressions can be at once: one row, or a row a variant where they are fields of the same union. */
export function combinationsOf(nodes: readonly Node[], file: LintedFile): Space[][] {
  const spaces = nodes.map((node) => subjectAt(node, file).space());
  const places = nodes.map((node) => file.places.of(node));
  const owners = places.map(({ root, path }) => ({
    root,
    id: path.length > 0 ? JSON.stringify(path.slice(0, -1)) : "",
  }));
  const siblingsOf = (index: number): boolean[] =>
    owners.map(({ root, id }) => id !== "" && root === owners[index]?.root && id === owners[index].id);
  const first = places.findIndex((_, index) => siblingsOf(index).filter(Boolean).length > 1);
  const owner = places[first]?.parent;
  const variants = owner ? file.spaceOf(owner.node) : undefined;
  if (!variants || variants.isTop || variants.cases.length < 2 || !variants.cases.every(isObject)) return [spaces];
  const isSibling = siblingsOf(first);
  const rows = variants.cases.map((variant) =>
    spaces.map((space, index) => {
      if (!isSibling[index]) return space;
      const own = variant.field(places[index]?.path.at(-1) ?? "").cases;
      return { ...space, cases: space.cases.filter((which) => own.some((other) => isSameCase(which, other))) };
    }),
  );
  return rows.filter((row) => row.every(({ cases }) => cases.length > 0));
}
