// Conditions in a row may test several values, and one of them may still be dead. This reads them once for each value.
import type ts from "typescript";
import { is, type Node } from "../../compiler/syntax.js";
import { checksIn, conditionAt, idOf, perFlow, testOf, type Flow } from "../../flow/index.js";
import { groupBy } from "../../memo.js";
import { nodesOfKinds } from "../../syntax/inventory.js";
import { isReference, literalIn, skipOuterExpressions, skipParentheses } from "../../syntax/nodes.js";
import { isBinary, isEquality, isNegation, operandsOf } from "../../syntax/operators.js";
import { siblingOf, statementsIn } from "../../syntax/statements.js";
import { textOf } from "../../syntax/text.js";
import type { Match } from "../match.js";
import { branchOf, type Branch, type Branching } from "./chains.js";

function jumpsAway(statement: Node | undefined): boolean {
  if (is(statement, "Block")) return jumpsAway(statement.statements.at(-1));
  return (["ReturnStatement", "ThrowStatement", "ContinueStatement", "BreakStatement"] as const).some((kind) =>
    is(statement, kind),
  );
}

/** The condition that is tried if one fails, where no other path leads to it. */
function nextOf(node: Branching): Branching | undefined {
  if (is(node, "ConditionalExpression")) {
    const rest = skipParentheses(node.whenFalse);
    return is(rest, "ConditionalExpression") ? rest : undefined;
  }
  const isInRun = statementsIn(node.parent) !== undefined && jumpsAway(node.thenStatement);
  const rest = node.elseStatement ?? (isInRun ? siblingOf(node, 1) : undefined);
  return is(rest, "IfStatement") ? rest : undefined;
}

/** What a check looks at, and a key that two checks share if the one may imply the other. */
function claimOf(outer: Node): string | undefined {
  const node = skipOuterExpressions(outer);
  if (isBinary(node, "instanceof")) return `${textOf(node.left)} instanceof`;
  const isConstant =
    isEquality(node) && (literalIn(node.right) !== undefined || is(node.right, "PropertyAccessExpression"));
  const isPlain =
    isConstant ||
    isReference(isNegation(node) ? node.operand : node) ||
    is(node, "CallExpression") ||
    isBinary(node, "in");
  return isPlain ? textOf(node) : undefined;
}

const partsOf = (outer: Node, ...operators: string[]): Node[] => {
  const node = skipParentheses(outer);
  return isBinary(node, ...operators) ? operandsOf(node).flatMap((each) => partsOf(each, ...operators)) : [node];
};

/** Whether a condition repeats a check that an earlier one made alone. Most rows do not, and are spared their types. */
function repeatsCheck(branches: readonly Branch[]): boolean {
  const settled = new Set<string | undefined>();
  return branches.some(({ test }) => {
    const repeats = partsOf(test, "&&", "||").some((part) => claimOf(part) !== undefined && settled.has(claimOf(part)));
    for (const part of partsOf(test, "||")) settled.add(claimOf(part));
    return repeats;
  });
}

/** The `else if`s, nested `?:` and `if`s that each leave, in which an arm may be dead. */
export function rowsOfConditionsIn(file: ts.SourceFile): Branch[][] {
  const next = new Map(nodesOfKinds(file, "IfStatement", "ConditionalExpression").map((node) => [node, nextOf(node)]));
  const followers = new Set(next.values());
  return [...next].flatMap(([head, second]) => {
    if (!second || followers.has(head)) return [];
    const branches: Branch[] = [];
    for (let node: Branching | undefined = head; node; node = next.get(node)) branches.push(branchOf(node));
    return repeatsCheck(branches) ? [branches] : [];
  });
}

/** One match for each value that two of the conditions test. What they ask of other values is a guard. */
export const matchesInRow = perFlow((branches: readonly Branch[], flow: Flow): Match[] => {
  const tested = branches.flatMap(({ test }) =>
    checksIn(conditionAt(test, flow)).flatMap(({ narrowings }) =>
      narrowings.filter((each) => !each.isOrder).map(({ place }) => ({ test, place })),
    ),
  );
  return [...groupBy(tested, ({ place }) => idOf(place)).values()].flatMap(([first, ...others]): Match | [] => {
    if (!first || others.every(({ test }) => test === first.test)) return [];
    const { place } = first;
    const own = branches.slice(branches.findIndex(({ test }) => test === first.test));
    const arms = own.map(({ test, body }) => ({ node: test, body, test: testOf(conditionAt(test, flow), place) }));
    const subject = { node: place.node, place, space: () => flow.spaces.at(place.node) };
    return { form: "If chain", node: place.node, start: first.test, subject, arms, demands: "nothing" };
  });
});
