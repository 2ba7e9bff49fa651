import { is, type Node } from "../compiler/syntax.js";
import { memoize } from "../memo.js";
import { descendantsOf, isFunction } from "./nodes.js";
import { isReassigned, variableOf } from "./scopes.js";

/** The names that an expression mentions, and those that they were declared from. `undefined` means that it may be any. */
const namesBehind = memoize((expression: Node): ReadonlySet<string> | undefined => {
  const names = new Set<string>();
  const sources = new Set([expression]);
  for (const source of sources) {
    for (const node of descendantsOf(source, (inner) => !isFunction(inner))) {
      if (is(node, "ThisKeyword")) names.add("this");
      if (!is(node, "Identifier") || (is(node.parent, "PropertyAccessExpression") && node.parent.name === node))
        continue;
      const variable = variableOf(node);
      if (variable && isReassigned(variable)) return undefined;
      names.add(node.text);
      let declaration = variable?.parent;
      while (is(declaration, "BindingElement")) declaration = declaration.parent.parent;
      // The names that one pattern binds are parts of one value.
      if (declaration !== variable?.parent) names.add(String(declaration?.pos));
      if (is(declaration, "VariableDeclaration") && declaration.initializer) sources.add(declaration.initializer);
    }
  }
  return names;
});

/** Whether some expressions can all be about one value. If they cannot, their flow need not be followed. */
export function mayShareValue(expressions: readonly Node[]): boolean {
  const [first, ...others] = expressions.flatMap((expression) => namesBehind(expression) ?? []);
  return !first || [...first].some((name) => others.every((names) => names.has(name)));
}
