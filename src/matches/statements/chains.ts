import type ts from "typescript";
import { anyKind, is, type Node } from "../../compiler/syntax.js";
import { checksIn, conditionAt, idOf, perFlow, type Flow } from "../../flow/index.js";
import { lazy, memoize } from "../../memo.js";
import { ANY } from "../../patterns/test.js";
import { literalIn, skipParentheses, walkUpWrappers, type Literal } from "../../syntax/nodes.js";
import { isBinary, operandsOf } from "../../syntax/operators.js";
import { mayShareValue } from "../../syntax/relations.js";
import { elseIfChainOf, siblingOf, statementsAfter, statementsIn } from "../../syntax/statements.js";
import { textOf } from "../../syntax/text.js";
import type { Form } from "../form.js";
import type { Arm, Match } from "../match.js";
import { concernsSubject, neverAssertedIn } from "./assertions.js";
import { isOnOneUnion, sharedSubjectOf } from "./shared-subject.js";

export type Branching = ts.IfStatement | ts.ConditionalExpression;

/** One condition of a chain, and the code that it leads to. */
export interface Branch {
  readonly node: Node;
  readonly test: Node;
  readonly body: Node;
}

/** Two or more conditions that are tried in turn: `else if`s, nested `?:`, `if`s that each leave, or sibling `&&`s. */
export interface Chain {
  readonly branches: readonly Branch[];
  /** The final `else`, or the code after a run. */
  readonly last?: Node;
  readonly asserted?: Node;
  /** Nothing in the syntax ties its branches together. */
  readonly isRun?: true;
}

export const isBranching = anyKind("IfStatement", "ConditionalExpression");

export const branchOf = (node: Branching): Branch =>
  is(node, "IfStatement")
    ? { node, test: node.expression, body: node.thenStatement }
    : { node, test: node.condition, body: node.whenTrue };

const otherwiseOf = (node: Branching): Node | undefined =>
  is(node, "IfStatement") ? node.elseStatement : node.whenFalse;

function nextBranchOf(node: Branching): Branching | undefined {
  const rest = otherwiseOf(node);
  const next = rest && skipParentheses(rest);
  return next?.kind === node.kind && isBranching(next) ? next : undefined;
}

function previousBranchOf(node: Branching): Branching | undefined {
  const { parent } = walkUpWrappers(node);
  return isBranching(parent) && nextBranchOf(parent) === node ? parent : undefined;
}

function branchesFrom(head: Branching): Branching[] {
  const branches: Branching[] = [];
  for (let branch: Branching | undefined = head; branch; branch = nextBranchOf(branch)) branches.push(branch);
  return branches;
}

/** Most branches stand alone, and show it without a look at their block. */
const hasNeighbour = (node: Branching): boolean =>
  nextBranchOf(node) !== undefined ||
  (is(node, "IfStatement") && !node.elseStatement && is(siblingOf(node, 1), "IfStatement"));

export const ifChainForm: Form<"IfStatement" | "ConditionalExpression"> = {
  kinds: ["IfStatement", "ConditionalExpression"],
  mayStartAt: hasNeighbour,
  chainAt,
};

/** The chain that `node` is a branch of. */
export function chainAround(node: Branching, flow: Flow): Chain | undefined {
  let head = node;
  for (let above = previousBranchOf(head); above; above = previousBranchOf(head)) head = above;
  return chainAt(head, flow, true);
}

/** The chain that has `node` at the head of one of its statements. Without `wantsRuns`, a run needs an assertion. */
function chainAt(node: Branching, flow: Flow, wantsRuns: boolean): Chain | undefined {
  if (previousBranchOf(node)) return undefined;
  const row = is(node, "IfStatement") && statementsIn(node.parent) ? rowsIn(node.parent).get(node) : undefined;
  const run = row && (wantsRuns || assertedAfter(row, flow)) ? runsIn(row, flow).get(node) : undefined;
  return run && (wantsRuns || run.asserted) ? run : elseIfChainAt(node, flow);
}

const elseIfChainAt = perFlow((head: Branching, flow: Flow): Chain | undefined => {
  const nodes = nextBranchOf(head) ? branchesFrom(head) : [];
  const final = nodes.at(-1);
  if (!final) return undefined;
  const branches = nodes.map(branchOf);
  const last = otherwiseOf(final);
  const isChain = (): boolean => mayShareValue(branches.map(({ test }) => test));
  const asserted = last && assertionAbout(branchOf(head), last, isChain, flow);
  return asserted ? { branches, asserted } : { branches, last };
});

/** Most branches have nothing like an assertion, so whether the branches `mayBeChain` is asked only where one has. */
function assertionAbout({ test }: Branch, branch: Node, mayBeChain: () => boolean, flow: Flow): Node | undefined {
  const concerns = concernsSubject([test], flow);
  if (!flow.spaces.takesShortcuts) return neverAssertedIn(branch, flow, concerns);
  const isChain = lazy(mayBeChain);
  const mayConcern = (value: Node): boolean => mayShareValue([test, value]) && isChain();
  return neverAssertedIn(branch, flow, (value) => isChain() && concerns(value), mayConcern);
}

type Row = readonly ts.IfStatement[];

/** The `if`s without a final `else` that stand next to each other in a block, by each of them. */
const rowsIn = memoize((block: Node): ReadonlyMap<Node, Row> => {
  const rows = new Map<Node, Row>();
  let row: ts.IfStatement[] = [];
  for (const statement of statementsIn(block) ?? []) {
    if (is(statement, "IfStatement") && !elseIfChainOf(statement).last) {
      row.push(statement);
      rows.set(statement, row);
    } else if (row.length > 0) row = [];
  }
  return rows;
});

const assertedAfter = perFlow((row: Row, flow: Flow): Node | undefined => {
  const final = row.at(-1);
  const next = final && (row.length > 1 || final.elseStatement) ? siblingOf(final, 1) : undefined;
  if (!final || !next) return undefined;
  const hasPartner = (): boolean =>
    final.elseStatement !== undefined ||
    row.some((other) => other !== final && mayShareValue([other.expression, final.expression]));
  return assertionAbout(branchOf(final), next, hasPartner, flow);
});

/** The runs in a row: `if`s that each leave and are about one value. */
const runsIn = perFlow((row: Row, flow: Flow): ReadonlyMap<Node, Chain> => {
  const ends = ({ body }: Branch): boolean => flow.jumpsAway(body) || flow.leaves(body);
  const leaves = (head: Branching): boolean => branchesFrom(head).map(branchOf).every(ends);
  const runs = new Map<Node, Chain>();
  const add = (heads: Row, ending: Omit<Chain, "branches">): void => {
    const chain = { branches: heads.flatMap(branchesFrom).map(branchOf), ...ending };
    if (chain.branches.length > 1) for (const head of heads) runs.set(head, chain);
  };
  const asserted = assertedAfter(row, flow);
  const final = row.at(-1);
  if (asserted && final) {
    // A run may have early returns among it that are about something else.
    const tail = row.slice(row.findLastIndex((head) => !leaves(head)) + 1);
    const isAbout = (head: Branching): boolean =>
      !!flow.spaces.at(asserted).isUnresolved || concernsSubject([branchOf(head).test], flow)(asserted);
    add(tail.filter(isAbout), { asserted });
  }
  const joins = (above: Branching, head: Branching): boolean =>
    siblingOf(above, 1) === head && leaves(above) && leaves(head);
  const others = row.length > 1 ? row.filter((head) => !runs.has(head)) : [];
  for (const heads of groupedByRoot(others, (head) => head.expression, flow, joins)) {
    const end = heads.at(-1);
    if (end && heads.length > 1) add(heads, { last: statementsAfter(end)[0], isRun: true });
  }
  return runs;
});

/** Splits a list where an item's condition shares no value with those before it, or where `joins` says no. */
export function groupedByRoot<Part>(
  parts: readonly Part[],
  testOfPart: (part: Part) => Node,
  flow: Flow,
  joins: (above: Part, part: Part) => boolean = () => true,
): Part[][] {
  const groups: Part[][] = [];
  let shared: string[] = [];
  for (const part of parts) {
    const own = askedIn(testOfPart(part), flow);
    const group = groups.at(-1);
    const above = group?.at(-1);
    shared = shared.filter((id) => own.includes(id));
    if (group && above && shared.length > 0 && joins(above, part)) group.push(part);
    else {
      groups.push([part]);
      shared = own;
    }
  }
  return groups;
}

const askedIn = (test: Node, flow: Flow): string[] =>
  checksIn(conditionAt(test, flow)).flatMap(({ narrowings }) =>
    narrowings.filter(({ isOrder }) => !isOrder).map(({ place }) => idOf(place)),
  );

export const readChain = perFlow(({ branches, last, asserted }: Chain, flow: Flow): Match | undefined => {
  const conditions = branches.map(({ test }) => test);
  const shared = sharedSubjectOf(conditions, asserted !== undefined, flow);
  const final = branches.at(-1);
  if (!shared || !final) return undefined;
  const { subject } = shared;
  const arms: Arm[] = branches.map(({ test, body }, index) => ({ node: test, test: shared.tests[index] ?? ANY, body }));
  const isMatch = asserted !== undefined || isOnOneUnion(conditions, subject, flow);
  if (last) arms.push({ node: last, test: ANY, body: last, catchAll: isMatch ? "else" : undefined });
  return {
    form: "If chain",
    node: subject.node,
    start: conditions[0],
    subject,
    arms,
    demands: isMatch ? "known cases" : "nothing",
    asserted,
    layout: { kind: "branches", last: final.node },
  };
});

/** Whether each branch compares one expression with another literal. Then none is dead, and the chain need not be read. */
export function hasDistinctBranches({ branches }: Chain): boolean {
  const comparisonsIn = (outer: Node): ({ subject: string; value: Literal } | undefined)[] => {
    const test = skipParentheses(outer);
    if (isBinary(test, "&&")) return comparisonsIn(operandsOf(test)[0] ?? test.left);
    if (isBinary(test, "||")) return operandsOf(test).flatMap(comparisonsIn);
    const literal = isBinary(test, "===") ? literalIn(test.right) : undefined;
    return [literal && isBinary(test, "===") ? { subject: textOf(test.left), ...literal } : undefined];
  };
  const comparisons = branches.flatMap(({ test }) => comparisonsIn(test));
  const distinct = (key: "subject" | "value"): number => new Set(comparisons.map((each) => each?.[key])).size;
  return !comparisons.includes(undefined) && distinct("subject") === 1 && distinct("value") === comparisons.length;
}
