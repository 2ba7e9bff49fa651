import type ts from "typescript";
import { is, type Node } from "../compiler/syntax.js";
import { isFunction } from "../syntax/functions.js";
import { ancestorOf, isTypeOnly } from "../syntax/nodes.js";
import { usesOf, variableOf } from "../syntax/scopes.js";
import { elseIfChainOf, isLoop, statementsIn } from "../syntax/statements.js";
import { declare } from "./bindings.js";
import { runLoop } from "./loops.js";
import { runSwitch } from "./switches.js";
import { runTry } from "./try.js";
import type { Walk } from "./walk.js";

export function runStatement(node: Node, walk: Walk): void {
  walk.trace.states.set(node, walk.state);
  const statements = statementsIn(node);
  if (statements) runInOrder(statements, walk);
  else if (is(node, "VariableStatement")) declare(node.declarationList, walk);
  else if (is(node, "IfStatement")) runIf(node, walk);
  else if (isLoop(node)) runLoop(node, walk);
  else if (is(node, "TryStatement")) runTry(node, walk);
  else if (is(node, "ReturnStatement")) walk.returns(node.expression);
  else if (is(node, "BreakStatement") || is(node, "ContinueStatement")) runJump(node, walk);
  else if (is(node, "LabeledStatement")) runLabeled(node, walk);
  else if (is(node, "ModuleDeclaration") && node.body) walk.run(node.body);
  else if (is(node, "SwitchStatement")) {
    runSwitch(node, walk);
    return;
  } else if (!isFunction(node) && !isTypeOnly(node)) {
    node.forEachChild((child) => void walk.value(child));
    if (is(node, "ThrowStatement")) walk.jump(walk.thrown);
  }
  walk.trace.ends.set(node, walk.state);
}

function runInOrder(statements: readonly Node[], walk: Walk): void {
  const start = walk.state;
  for (const statement of statements) {
    walk.run(statement);
    // A function that is used above its declaration cannot count on the checks in between.
    const hasChanged = walk.state.facts !== start.facts || walk.state.cells !== start.cells;
    const name = hasChanged && is(statement, "FunctionDeclaration") ? statement.name : undefined;
    if (name && (usesOf(variableOf(name) ?? name)[0]?.pos ?? Infinity) < statement.pos)
      walk.trace.states.set(statement, start);
  }
}

function runIf(head: ts.IfStatement, walk: Walk): void {
  const { branches, last } = elseIfChainOf(head);
  const ends = branches.map(({ expression, thenStatement }) => {
    const [yes, no] = walk.branch(expression);
    const end = walk.runFrom(yes, thenStatement);
    walk.state = no;
    return end;
  });
  if (last) walk.run(last);
  walk.state = walk.join([...ends, walk.state]);
}

function runLabeled(node: ts.LabeledStatement, walk: Walk): void {
  const breaks = walk.label();
  walk.exits.set(node, { breaks });
  walk.run(node.statement);
  walk.state = walk.join([walk.state, ...breaks.states]);
}

function runJump(node: ts.BreakOrContinueStatement, walk: Walk): void {
  const isBreak = is(node, "BreakStatement");
  const name = node.label?.text;
  let target = ancestorOf(node, (outer): boolean =>
    name === undefined
      ? isLoop(outer) || (isBreak && is(outer, "SwitchStatement"))
      : is(outer, "LabeledStatement") && outer.label.text === name,
  );
  while (!isBreak && is(target, "LabeledStatement")) target = target.statement;
  const exits = target && walk.exits.get(target);
  walk.jump((isBreak ? exits?.breaks : exits?.continues) ?? walk.label());
}
