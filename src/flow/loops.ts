import type ts from "typescript";
import { is, type Node } from "../compiler/syntax.js";
import { methodNameOf, receiverOf } from "../syntax/calls.js";
import { skipWrappers, literalIn } from "../syntax/nodes.js";
import { isBinary, operatorOf } from "../syntax/operators.js";
import { noteAccumulators } from "./accumulators.js";
import { declare } from "./bindings.js";
import type { Flow } from "./flow.js";
import { elementsOf } from "./lists.js";
import { ELEMENTS, type Place, type State } from "./model.js";
import { enterLoop } from "./repetition.js";
import { indexKeyOf } from "./store.js";
import { deadEnd, withCopiedFacts, type Walk } from "./walk.js";

export function runLoop(node: ts.IterationStatement, walk: Walk): void {
  const breaks = walk.label();
  const continues = walk.label();
  walk.exits.set(node, { breaks, continues });
  const runBody = (): State => {
    walk.run(node.statement);
    return (walk.state = walk.join([walk.state, ...continues.states]));
  };
  const isOverList = is(node, "ForOfStatement") || is(node, "ForInStatement");
  const done = isOverList
    ? runOverList(node, runBody, () => breaks.states.length > 0, walk)
    : runWhile(node, runBody, walk);
  walk.state = walk.join([done, ...breaks.states]);
}

function runWhile(node: Node, runBody: () => State, walk: Walk): State {
  const { initializer, condition, incrementor } = is(node, "ForStatement")
    ? node
    : { condition: (node as ts.WhileStatement).expression, initializer: undefined, incrementor: undefined };
  if (is(initializer, "VariableDeclarationList")) declare(initializer, walk);
  else if (initializer) walk.value(initializer);
  const close = enterLoop(node, walk);
  if (is(node, "DoStatement")) runBody();
  const [yes, no] = condition ? walk.branch(condition) : [walk.state, deadEnd(walk.state)];
  walk.state = yes;
  if (is(node, "DoStatement")) {
    close(yes);
    return no;
  }
  const end = runBody();
  if (incrementor) walk.value(incrementor);
  close(walk.state);
  const counted = is(node, "ForStatement") ? countedBy(node, walk.flow) : undefined;
  if (!counted) return no;
  const { store } = walk;
  const element = store.member(end, counted.list, indexKeyOf(counted.index), node);
  return withCopiedFacts(no, store.member(no, counted.list, ELEMENTS, node), { place: element, state: end });
}

/** The list and the index of `for (let i = 0; i < list.length; i++)`. */
function countedBy(loop: ts.ForStatement, flow: Flow): { list: Place; index: Place } | undefined {
  const { initializer, condition, incrementor } = loop;
  const start = is(initializer, "VariableDeclarationList") ? initializer.declarations[0]?.initializer : undefined;
  if (!start || literalIn(start)?.value !== 0 || !isBinary(condition, "<") || operatorOf(incrementor) !== "++")
    return undefined;
  const { parent, key } = flow.placeOf(condition.right);
  return parent && key === "length" ? { list: parent, index: flow.placeOf(condition.left) } : undefined;
}

function runOverList(node: ts.ForInOrOfStatement, runBody: () => State, canBreak: () => boolean, walk: Walk): State {
  const { initializer } = node;
  let target: Node | undefined = is(initializer, "VariableDeclarationList")
    ? initializer.declarations[0]?.name
    : initializer;
  let list = walk.value(node.expression);
  const source = skipWrappers(node.expression);
  const isEntries = is(source, "CallExpression") && methodNameOf(source) === "entries";
  const receiver = isEntries ? (source.arguments[0] ?? receiverOf(source)) : undefined;
  const second = is(target, "ArrayBindingPattern") ? target.elements[1] : undefined;
  if (target && receiver && is(second, "BindingElement")) {
    walk.bind(target, walk.fresh(target, {}));
    [list, target] = [walk.flow.placeOf(receiver), second.name];
  }
  const elements = is(node, "ForOfStatement") && !node.awaitModifier ? elementsOf(list, walk) : undefined;
  const element = elements ? walk.oneOf(target ?? node, [elements]) : walk.fresh(target ?? node, {});
  const close = enterLoop(node, walk);
  const head = walk.state;
  if (target) walk.bind(target, element);
  const end = runBody();
  const carried = close(end);
  if (elements && !canBreak()) noteAccumulators(carried, { list, elements, element }, walk);
  // When the loop has run out, every element has been through the whole body.
  return elements ? withCopiedFacts(head, elements, { place: element, state: end }) : head;
}
