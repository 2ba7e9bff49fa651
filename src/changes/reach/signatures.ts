// What of a statement has a say in its type. An edit of the rest gives no value in another file another type.
import { anyKind, is, type Node } from "../../compiler/syntax.js";
import type { FileText } from "../../program/texts.js";
import { isFunction } from "../../syntax/functions.js";
import { childrenOf, skipParentheses } from "../../syntax/nodes.js";
import { returnsOf } from "../../syntax/statements.js";
import { textOf } from "../../syntax/text.js";

const isJsx = anyKind("JsxElement", "JsxSelfClosingElement", "JsxFragment");

function givesMarkup(outer: Node): boolean {
  const node = skipParentheses(outer);
  return (
    isJsx(node) ||
    is(node, "NullKeyword") ||
    (is(node, "ConditionalExpression") && givesMarkup(node.whenTrue) && givesMarkup(node.whenFalse))
  );
}

/** Whether a function's body has no say in what it returns. That of a constructor gives the fields their types. */
function hasFixedResult(node: Node): boolean {
  if (!isFunction(node) || is(node, "Constructor")) return false;
  const alwaysThrows = is(node.body, "Block") && is(node.body.statements.at(-1), "ThrowStatement");
  return node.type !== undefined || (!node.asteriskToken && !alwaysThrows && returnsOf(node).every(givesMarkup));
}

function hasNoSay(node: Node, statement: Node): boolean {
  const { parent } = node;
  // A call may be an assertion, which narrows what follows, but not under an `await`.
  if (isJsx(node) || (is(node, "ExpressionStatement") && is(node.expression, "AwaitExpression"))) return true;
  if (is(parent, "AsExpression")) return parent.expression === node && textOf(parent.type) !== "const";
  if (is(parent, "VariableDeclaration"))
    return parent.initializer === node && parent.type !== undefined && parent.parent.parent === statement;
  return isFunction(parent) && parent.body === node && hasFixedResult(parent);
}

export function signatureOf(statement: Node, { text, tree }: FileText): string {
  tree();
  const pieces: string[] = [];
  let done = statement.pos;
  const pending = [statement];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node === statement || !hasNoSay(node, statement))
      for (const child of childrenOf(node).reverse()) pending.push(child);
    else {
      // Markup that comes or goes may add a case to what is returned.
      pieces.push(text.slice(done, node.pos), isJsx(node) ? "<>" : "");
      done = node.end;
    }
  }
  return (pieces.join("") + text.slice(done, statement.end)).trim();
}
