// What a framework's converter writes around the code of a component.
import { is, type Node } from "../compiler/syntax.js";
import { isMember, lastNameIn, skipOuterExpressions } from "./nodes.js";

/** The converters of Vue and Svelte put such names around a component's code, and change them from version to version. */
export const isGeneratedName = (name: string): boolean => name.startsWith("__VLS_") || name === "$$render";

const isGenerated = (node: Node): boolean => is(node, "Identifier") && isGeneratedName(node.text);

/** The `size` that a template has for `__VLS_ctx.size` or `__VLS_unwrap(size, …)[0]`. Any other node is its own answer. */
export function writtenIn(node: Node): Node {
  if (!isMember(node)) return node;
  const object = skipOuterExpressions(node.expression);
  if (isGenerated(object)) return lastNameIn(node);
  return (is(object, "CallExpression") && isGenerated(object.expression) ? object.arguments[0] : undefined) ?? node;
}
