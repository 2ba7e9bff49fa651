// A helper may let one handler stand in for another, as in `(on.onBadIdea ?? on.onFailure)(message)`.
import type ts from "typescript";
import { SymbolFlags } from "../../compiler/checker.js";
import { is, type Node } from "../../compiler/syntax.js";
import type { Flow } from "../../flow/index.js";
import { calleeOf, type Call } from "../../syntax/calls.js";
import { ancestorOf, descendantsOf, keyOf } from "../../syntax/nodes.js";
import { isStatement, siblingOf } from "../../syntax/statements.js";
import { textOf } from "../../syntax/text.js";
import { implementationOf } from "../../types/implementations.js";
import { keysIn } from "./keys.js";

/** The code that decides what happens without a handler: its binding, its statement, or its `if` and what follows that. */
function codeAround(mention: Node): Node[] {
  const outer = ancestorOf(
    mention,
    (node) => isStatement(node) || is(node, "BindingElement") || is(node, "PropertyAssignment"),
  );
  return outer ? [outer, ...(is(outer, "IfStatement") ? [siblingOf(outer, 1) ?? []].flat() : [])] : [];
}

/** The optional keys of a helper's handlers that a call leaves out, and for which a required one is run. */
export function keysFallingBack(call: Call, table: Node, flow: Flow): string[] {
  if (!is(table, "ObjectLiteralExpression")) return [];
  const keys = keysIn(flow.spaces.checker.getContextualType(table));
  const required = new Set(keys.filter(({ flags }) => !(flags & SymbolFlags.Optional)).map(({ name }) => name));
  const given = new Set(table.properties.map((each) => keyOf(each)));
  const omitted =
    required.size > 0 ? keys.map(({ name }) => name).filter((name) => !required.has(name) && !given.has(name)) : [];
  const written = omitted.length > 0 ? implementationOf(calleeOf(call), flow.spaces) : undefined;
  // Without its body, a required handler beside that for the success is all that tells.
  if (!written?.body) return required.size > 1 ? omitted : [];
  const namesIn = (node: Node): ts.Identifier[] => descendantsOf(node).filter((each) => is(each, "Identifier"));
  const mentions = [...namesIn(written.body), ...written.parameters.flatMap(({ name }) => namesIn(name))];
  const bindings = mentions.map(({ parent }) => parent).filter((each) => is(each, "BindingElement"));
  const keysByName = new Map(bindings.map(({ name, propertyName }) => [textOf(name), textOf(propertyName ?? name)]));
  const keyNamedBy = ({ text }: ts.Identifier): string => keysByName.get(text) ?? text;
  const hasRequired = (node: Node): boolean => namesIn(node).some((name) => required.has(keyNamedBy(name)));
  return omitted.filter((key) =>
    mentions.some((mention) => keyNamedBy(mention) === key && codeAround(mention).some(hasRequired)),
  );
}
