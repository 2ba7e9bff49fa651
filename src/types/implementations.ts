import { anyKind, is, type Node } from "../compiler/syntax.js";
import { isDeclarationFile } from "../extensions.js";
import { isFunction, type FunctionNode } from "../syntax/functions.js";
import { hasModifier, skipOuterExpressions } from "../syntax/nodes.js";
import { isConstant } from "../syntax/scopes.js";
import { libraryOf } from "./callees.js";
import { Spaces } from "./spaces.js";

const holdsValue = anyKind("PropertyDeclaration", "PropertyAssignment");

/** The one function of the program that a callee or a getter runs. What a library does is in its table instead. */
export function implementationOf(callee: Node, spaces: Spaces): FunctionNode | undefined {
  const { origins, checker } = spaces;
  const node = skipOuterExpressions(callee);
  if (isFunction(node)) return node;
  const symbol = origins.symbolOf(node);
  const hasCode = symbol && !checker.filesOf(symbol).every(isDeclarationFile);
  if (!hasCode || libraryOf(node, spaces)) return undefined;
  const [only, another] = (symbol.declarations ?? [])
    .map((each) => (isConstant(each) || holdsValue(each) ? each.initializer : each))
    .map((each) => each && skipOuterExpressions(each))
    .filter(isFunction)
    .filter((each) => each.body && !is(each, "SetAccessor"));
  // A decorator may put any function in its place.
  return only && !another && !hasModifier(only, "Decorator") ? only : undefined;
}
