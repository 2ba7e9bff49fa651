// TanStack Query calls `onSuccess` whenever `mutationFn` does not throw, and so for a reply that says it has failed.
import type ts from "typescript";
import { is, type Node } from "../../compiler/syntax.js";
import { isFunction } from "../../syntax/functions.js";
import { nodesOfKinds } from "../../syntax/inventory.js";
import { keyOf, skipOuterExpressions, valueOf } from "../../syntax/nodes.js";

/** The `mutationFn` of each object of options whose callbacks take no parameter through which they could see the reply. */
export function blindMutationsIn(file: ts.SourceFile): Node[] {
  const all = nodesOfKinds(file, "PropertyAssignment", "MethodDeclaration").filter(
    (node) => keyOf(node) === "mutationFn",
  );
  return all.flatMap((member) => {
    const options = member.parent;
    if (!is(options, "ObjectLiteralExpression") || options.properties.some((each) => is(each, "SpreadAssignment")))
      return [];
    const callbacks = options.properties.filter((each) => ["onSuccess", "onSettled"].includes(String(keyOf(each))));
    const isBlind = (each: Node): boolean => {
      const callback = skipOuterExpressions(valueOf(each));
      return isFunction(callback) && callback.parameters.length === 0;
    };
    return callbacks.some((each) => keyOf(each) === "onSuccess") && callbacks.every(isBlind)
      ? skipOuterExpressions(valueOf(member))
      : [];
  });
}
