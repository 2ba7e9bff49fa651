// Every check starts from the nodes of a few kinds, so one pass over a file lists them all.

import type ts from "typescript";
import { kindNamed, type Kind, type Node, type NodeOf } from "../compiler/syntax.js";
import { memoize } from "../memo.js";
import { visitCode } from "./nodes.js";
import { itemsWithin } from "./text.js";

const nodesByKind = memoize((file: ts.SourceFile): ReadonlyMap<Kind, readonly Node[]> => {
  const lists: (Node[] | undefined)[] = [];
  visitCode(file, (node) => (lists[node.kind] ??= []).push(node));
  const byKind = new Map<Kind, Node[]>();
  lists.forEach((nodes = [], kind) => byKind.set(kindNamed(kind), nodes));
  return byKind;
});

/** The nodes of some kinds in a file's code: one kind after another, and each in source order. */
export function nodesOfKinds<const K extends Kind>(file: ts.SourceFile, ...kinds: K[]): readonly NodeOf<K>[] {
  const [first = [], ...others] = kinds.map((kind) => nodesByKind(file).get(kind) ?? []);
  return (others.length > 0 ? first.concat(...others) : first) as readonly NodeOf<K>[];
}

export const identifiersIn = (node: Node): readonly ts.Identifier[] =>
  itemsWithin(node, nodesOfKinds(node.getSourceFile(), "Identifier"), ({ pos }) => pos);
