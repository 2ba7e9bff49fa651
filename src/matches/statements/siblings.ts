import { anyKind, is, type Node } from "../../compiler/syntax.js";
import { perFlow, type Flow } from "../../flow/index.js";
import { childrenOf, skipParentheses, walkUpWrappers } from "../../syntax/nodes.js";
import { isBinary } from "../../syntax/operators.js";
import type { Form } from "../form.js";
import { groupedByRoot, type Branch, type Chain } from "./chains.js";

/** `x === "a" && …` as an element of a list or a child in JSX. */
function branchIn(child: Node): Branch | undefined {
  const inner = is(child, "JsxExpression") ? child.expression : child;
  const node = inner && skipParentheses(inner);
  return isBinary(node, "&&") ? { node, test: node.left, body: node.right } : undefined;
}

const chainsIn = perFlow((list: Node, flow: Flow): ReadonlyMap<Node, Chain> => {
  const branches = childrenOf(list).flatMap((child) => branchIn(child) ?? []);
  const chains = new Map<Node, Chain>();
  for (const group of branches.length > 1 ? groupedByRoot(branches, ({ test }) => test, flow) : []) {
    const chain: Chain = { branches: group, isRun: true };
    if (group.length > 1) for (const { node } of group) chains.set(node, chain);
  }
  return chains;
});

const holdsSiblings = anyKind("ArrayLiteralExpression", "JsxElement", "JsxFragment");

/** The siblings that test the same value as an `&&` does. */
export function siblingChainAround(node: Node, flow: Flow): Chain | undefined {
  const { parent } = walkUpWrappers(node);
  const list = is(parent, "JsxExpression") ? parent.parent : parent;
  return holdsSiblings(list) ? chainsIn(list, flow).get(node) : undefined;
}

export const siblingsForm: Form<"BinaryExpression"> = {
  kinds: ["BinaryExpression"],
  option: "runs",
  mayStartAt: (node) => isBinary(node, "&&"),
  chainAt: siblingChainAround,
};
