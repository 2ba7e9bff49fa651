// Code that compares one value with words: a switch, a condition, a chain of them, or a single test with two ways.
import { anyKind, is, type Node } from "../../compiler/syntax.js";
import { groupBy } from "../../memo.js";
import { literalIn, skipOuterExpressions, skipParentheses, walkUpWrappers } from "../../syntax/nodes.js";
import { isBinary, operandsOf, operatorOf } from "../../syntax/operators.js";
import { siblingOf, statementsIn } from "../../syntax/statements.js";
import { textOf } from "../../syntax/text.js";
import type { Item } from "../enumeration.js";
import { allOf, itemAt, type EnumerationReader } from "./items.js";

export const readSwitch: EnumerationReader = (node) => {
  if (!is(node, "SwitchStatement")) return undefined;
  const clauses = node.caseBlock.clauses.filter((clause) => is(clause, "CaseClause"));
  const items = allOf(clauses.map((clause) => itemAt(clause.expression, clause)));
  return items && { form: "Switch", items, subject: node.expression, node: node.expression };
};

interface Tests {
  readonly subject: Node;
  readonly items: readonly Item[];
}

function testAt(outer: Node, operators: readonly string[]): Tests | undefined {
  const node = skipParentheses(outer);
  if (!isBinary(node, ...operators)) return undefined;
  const right = itemAt(node.right, node);
  const left = itemAt(node.left, node);
  const item = right ?? left;
  const subject = skipOuterExpressions(right ? node.left : node.right);
  return item && !is(subject, "TypeOfExpression") ? { subject, items: [item] } : undefined;
}

function joined(all: readonly (Tests | undefined)[]): Tests | undefined {
  const [first] = all;
  const isAlike = first && all.every((each) => each && textOf(each.subject) === textOf(first.subject));
  return isAlike ? { subject: first.subject, items: all.flatMap((each) => each?.items ?? []) } : undefined;
}

const EQUAL = ["===", "=="];
const UNEQUAL = ["!==", "!="];

/** `x === "s"`, or several with `||` between them. */
function alternativesAt(outer: Node): Tests | undefined {
  const node = skipParentheses(outer);
  return isBinary(node, "||") ? joined(operandsOf(node).map((each) => testAt(each, EQUAL))) : testAt(node, EQUAL);
}

const isBranching = anyKind("IfStatement", "ConditionalExpression");
const conditionOf = (node: Node): Node =>
  is(node, "ConditionalExpression") ? node.condition : is(node, "IfStatement") ? node.expression : node;

function returnsValue(statement: Node | undefined): boolean {
  const last = statement && (statementsIn(statement)?.at(-1) ?? statement);
  return is(last, "ReturnStatement") && last.expression !== undefined;
}

/** What runs if a test fails: its `else`, or the statement after an `if` that returns. */
function otherwiseOf(node: Node): Node | undefined {
  if (is(node, "ConditionalExpression")) return skipParentheses(node.whenFalse);
  if (!is(node, "IfStatement")) return undefined;
  return node.elseStatement ?? (returnsValue(node.thenStatement) ? siblingOf(node, 1) : undefined);
}

const testsOfBranch = (node: Node | undefined): Tests | undefined =>
  isBranching(node) ? alternativesAt(conditionOf(node)) : undefined;

function continuesChain(node: Node): boolean {
  const { parent } = walkUpWrappers(node);
  const previous = [parent, is(node, "IfStatement") ? siblingOf(node, -1) : undefined].find(
    (each) => each && otherwiseOf(each) === node,
  );
  return joined([testsOfBranch(previous), testsOfBranch(node)]) !== undefined;
}

/** `size === "l" ? <Badge /> : null` picks one case out, whatever others there are. */
function givesOthersNothing(node: Node): boolean {
  if (!is(node, "ConditionalExpression")) return false;
  const others = literalIn(skipOuterExpressions(testAt(node.condition, EQUAL) ? node.whenFalse : node.whenTrue));
  return others !== undefined && [null, undefined, false, ""].some((blank) => blank === others.value);
}

export const readChain: EnumerationReader = (node) => {
  if (!isBranching(node) || continuesChain(node)) return undefined;
  const own = testsOfBranch(node);
  const next = otherwiseOf(node);
  const branches = [own];
  for (let branch = next; branch && joined([own, testsOfBranch(branch)]); branch = otherwiseOf(branch))
    branches.push(testsOfBranch(branch));
  const chain = branches.length > 1 ? joined(branches) : undefined;
  if (chain) return { form: "Condition", ...chain, node: conditionOf(node) };
  const single = testAt(conditionOf(node), [...EQUAL, ...UNEQUAL]);
  const hasTwoWays =
    next && !isBranching(next) && (!is(node, "IfStatement") || next === node.elseStatement || returnsValue(next));
  return single && hasTwoWays && !givesOthersNothing(node)
    ? { form: "Two-way test", ...single, node: conditionOf(node) }
    : undefined;
};

/** `x === "s" || x === "m"`, and `x !== "s" && x !== "m"`, unless that is a branch of a chain. */
export const readCondition: EnumerationReader = (node) => {
  if (!isBinary(node, "||", "&&") || isBinary(node.parent, operatorOf(node))) return undefined;
  const { parent } = walkUpWrappers(node);
  if (
    isBranching(parent) &&
    (continuesChain(parent) || joined([testsOfBranch(parent), testsOfBranch(otherwiseOf(parent))]))
  )
    return undefined;
  const all = operandsOf(node).flatMap((each) => testAt(each, operatorOf(node) === "||" ? EQUAL : UNEQUAL) ?? []);
  const bySubject = groupBy(all, ({ subject }) => textOf(subject));
  return [...bySubject.values()].flatMap((some) => {
    const tests = some.length > 1 ? joined(some) : undefined;
    return tests ? { form: "Condition" as const, ...tests } : [];
  });
};
