import { is, type Node } from "../compiler/syntax.js";
import { checksIn, conditionAt, type Flow, type Narrowing } from "../flow/index.js";
import { Analysis, analysisOf } from "../matches/analysis.js";
import { isIgnoredMatch } from "../matches/cases.js";
import { matchAt, type FormFilter } from "../matches/forms.js";
import { hasConditions, subjectOfMatch, type Arm, type Match } from "../matches/match.js";
import { hasDistinctBranches, type Branch } from "../matches/statements/chains.js";
import { matchesInRow, rowsOfConditionsIn } from "../matches/statements/mixed-chains.js";
import { cached, lazy } from "../memo.js";
import type { LoweringOptions } from "../patterns/lowerer.js";
import { ANY, isUnreadable, partsOf, type Test } from "../patterns/test.js";
import { descendantsOf, skipOuterExpressions } from "../syntax/nodes.js";
import { isImported, isReassigned, variableOf } from "../syntax/scopes.js";
import { isNullishValue, UNKNOWN } from "../types/cases.js";
import { checkWithinBudget, eachMatch } from "./each-match.js";
import type { Finding, Task } from "./findings.js";

const PROOF: LoweringOptions = { doubtTypeGuards: true, needsProof: true };

/** 004: the arms that never run because earlier ones take all that they would. */
export function findDeadArms(flow: Flow): Task[] {
  const filter: FormFilter = { chain: (chain) => !flow.spaces.takesShortcuts || !hasDistinctBranches(chain) };
  const check = (match: Match): Finding[] =>
    deadArmsIn(match, flow).flatMap((index): Finding[] => {
      const node = match.arms[index]?.node;
      const subject = subjectOfMatch(match);
      return node ? [{ kind: "unreachable", node, subject, match, shadows: shadowsOf(index, match, flow) }] : [];
    });
  // An arm may be dead in several readings, and is told once.
  const firstReadings = new Map<Node, Match>();
  const once = (match: Match): Finding[] =>
    check(match).filter(({ node }) => cached(firstReadings, node, () => match) === match);
  const checkRow = (branches: readonly Branch[]): Finding[] => {
    const chains = branches.flatMap(({ node }) => matchAt(node, flow, filter) ?? []);
    return [...chains, ...matchesInRow(branches, flow)].flatMap((match) =>
      checkWithinBudget(match, flow, once).filter(() => !chains.includes(match)),
    );
  };
  const rows = rowsOfConditionsIn(flow.file).map((branches) => ({
    node: branches[0]?.node ?? flow.file,
    run: () => checkRow(branches),
  }));
  return [...eachMatch(flow, filter, check), ...rows];
}

function deadArmsIn(match: Match, flow: Flow): number[] {
  const { arms, subject } = match;
  if ((flow.spaces.takesShortcuts && areDistinctLiterals(arms)) || subject.space().isUnresolved) return [];
  const analysis = analysisOf(match, flow, PROOF);
  // An arm for a value outside the type is defensive, not shadowed.
  const isDead = (index: number): boolean =>
    arms[index]?.test !== ANY && !arms[index]?.catchAll && analysis.takenBy(index, "possibly").regions.length > 0;
  const dead = analysis.unreached().filter(isDead);
  if (dead.length === 0 || isIgnoredMatch(match, flow)) return [];

  // `if (cache[key]) … else if (other)` is written because the type leaves out `undefined`, and a label of a wide type
  // because values outside the type turn up. There the type is no proof.
  const isCondition = hasConditions(match);
  const doubtsType = isCondition && arms.some(({ test }) => asksForPresence(test));
  const whateverTheType = lazy(() => new Analysis(arms, UNKNOWN, flow, PROOF).unreached());
  return dead.filter((index) => {
    const isOpaque = partsOf(arms[index]?.test ?? ANY).some((part) => part.kind === "asked" || isUnreadable(part));
    if (isCondition && mayChangeBefore(index, match, flow)) return false;
    return !(doubtsType || isOpaque) || whateverTheType().includes(index);
  });
}

/** Whether a condition up to this one calls something that could write to the value, as `this.advance()` may. */
function mayChangeBefore(index: number, { arms, subject }: Match, flow: Flow): boolean {
  const conditions = arms.slice(0, index + 1).flatMap(({ node }) => node ?? []);
  const checks = conditions.flatMap((node) => checksIn(conditionAt(node, flow)));
  const narrowings = checks
    .flatMap((check) => check.narrowings)
    .filter(({ place, test }) => place.root === subject.place?.root && test());
  const isFixed = ({ place }: Narrowing): boolean => {
    const variable = variableOf(skipOuterExpressions(place.node));
    return variable !== undefined && !isReassigned(variable) && !isImported(place.node);
  };
  const known = new Set(
    checks.filter((check) => check.narrowings.some((each) => narrowings.includes(each))).map(({ node }) => node),
  );
  const isOpaque = (node: Node): boolean =>
    (is(node, "CallExpression") && !known.has(node)) || is(node, "AwaitExpression") || is(node, "YieldExpression");
  return !narrowings.every(isFixed) && conditions.some((node) => descendantsOf(node).some(isOpaque));
}

/** The one earlier arm that takes all of a dead one, or else those that take it between them. */
function shadowsOf(index: number, match: Match, flow: Flow): Node[] {
  const analysis = analysisOf(match, flow, PROOF);
  const earlier = [...match.arms.keys()].slice(0, index).filter((at) => analysis.overlaps(at, index));
  const single = earlier.find((at) => analysis.includes(at, index));
  return (single === undefined ? earlier : [single]).map((at) => match.arms[at]?.node ?? match.node);
}

/** Most matches are like this, and need no type at all. */
function areDistinctLiterals(arms: readonly Arm[]): boolean {
  const listed = arms.at(-1)?.test === ANY ? arms.slice(0, -1) : arms;
  const tests = listed.flatMap(({ test }) => (test.kind === "or" ? test.tests : [test]));
  return new Set(tests.flatMap((test) => (test.kind === "value" ? [test.value] : []))).size === tests.length;
}

const asksForPresence = (test: Test): boolean =>
  partsOf(test).some(
    (part) =>
      part.kind === "truthy" ||
      (part.kind === "value" && isNullishValue(part.value)) ||
      (part.kind === "shape" && part.access === "in") ||
      (part.kind === "typeof" && part.name === "undefined"),
  );
