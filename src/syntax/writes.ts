import type ts from "typescript";
import { is, type Node } from "../compiler/syntax.js";
import { groupBy, memoize } from "../memo.js";
import { methodNameOf, receiverOf } from "./calls.js";
import { nodesOfKinds } from "./inventory.js";
import { isMember, keyOf, skipOuterExpressions } from "./nodes.js";
import { targetsIn } from "./scopes.js";
import { itemsWithin } from "./text.js";

/** The methods by which a list takes in elements. */
export const ADDS_ELEMENTS: ReadonlySet<string> = new Set(["push", "unshift", "splice", "fill"]);

/** A variable or a property that is given another value, or with `isList` a list that is given another element. */
export interface Write {
  readonly target: Node;
  readonly isList: boolean;
}

const writesOfFile = memoize((file: ts.SourceFile): readonly Write[] => {
  const own = targetsIn(file).flatMap((target) => [
    { target, isList: false },
    ...(is(target, "ElementAccessExpression") ? [{ target: target.expression, isList: true }] : []),
  ]);
  const lists = nodesOfKinds(file, "CallExpression")
    .filter((call) => ADDS_ELEMENTS.has(methodNameOf(call) ?? ""))
    .flatMap((call) => receiverOf(call) ?? []);
  const added = lists.map((target) => ({ target, isList: true }));
  return [...own, ...added].sort((left, right) => left.target.pos - right.target.pos);
});

export const writesIn = (node: Node): readonly Write[] =>
  itemsWithin(node, writesOfFile(node.getSourceFile()), ({ target }) => target.pos);

/** A file's writes by the name of the variable or property. */
export const writesByName = memoize((file: ts.SourceFile) =>
  groupBy(writesOfFile(file), ({ target }) => nameWritten(target)),
);

export function nameWritten(target: Node): string | undefined {
  const inner = skipOuterExpressions(target);
  return is(inner, "Identifier") ? inner.text : isMember(inner) ? keyOf(inner) : undefined;
}

/** The start of `a.b[c].d`. */
export function baseOf(reference: Node): Node {
  const inner = skipOuterExpressions(reference);
  return isMember(inner) ? baseOf(inner.expression) : inner;
}
