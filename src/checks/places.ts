import type ts from "typescript";
import { is } from "../compiler/syntax.js";
import type { Flow } from "../flow/index.js";
import { analysisOf } from "../matches/analysis.js";
import { casesFrom, isIgnoredMatch, type Cases } from "../matches/cases.js";
import { EVERY_FORM, matchAt, matchStartsIn } from "../matches/forms.js";
import { subjectOfMatch, type Match } from "../matches/match.js";
import { withRest } from "../matches/rest.js";
import { lifted, scrutineeOf } from "../matches/scrutinees.js";
import { sharedSubjectOf } from "../matches/statements/shared-subject.js";
import { readList } from "../matches/tables/lists.js";
import { isClosedSet } from "../matches/tables/lookups.js";
import { witnessListOf } from "../patterns/witnesses.js";
import { nodesOfKinds } from "../syntax/inventory.js";
import { skipWrappers, isReference, literalIn, walkUpWrappers } from "../syntax/nodes.js";
import { isBinary, operandsOf } from "../syntax/operators.js";
import { catchAllAt } from "./catch-alls.js";
import { checkWithinBudget } from "./each-match.js";
import { tasksAt, type Finding, type Task } from "./findings.js";
import { gapsIn } from "./gaps.js";

/** Every match, list and run of `||` on a union, with the cases that it leaves out. One that has none is `redundant`. */
export function findPlaces(flow: Flow): Task[] {
  const check = (written: Match): Finding[] => {
    if (written.subject.space().isTop || isIgnoredMatch(written, flow)) return [];
    const match = withRest(written, flow);
    const place = { node: match.node, subject: subjectOfMatch(match), match };
    const gaps = leftOutByType(match, flow) ?? gapsIn(match, flow);
    if (gaps) return [{ kind: "missing", cases: gaps, ...place }];
    const arm = match.arms.find(({ catchAll }) => catchAll);
    const hidden = arm && catchAllAt(arm, match, flow, {});
    return [hidden ?? { kind: "redundant", ...place }];
  };
  const placeAt = (match: Match | string | undefined): readonly Finding[] =>
    typeof match === "object" ? checkWithinBudget(match, flow, check) : [];
  const lists = nodesOfKinds(flow.file, "ArrayLiteralExpression").filter(mayListCases);
  const alternatives = nodesOfKinds(flow.file, "BinaryExpression").filter(mayNameCases);
  return [
    ...tasksAt(matchStartsIn(flow, EVERY_FORM), (node) => placeAt(matchAt(node, flow, EVERY_FORM))),
    ...tasksAt(lists, (node) => placeAt(readList(node, flow))),
    ...tasksAt(alternatives, (node) => placeAt(readAlternatives(node, flow))),
  ];
}

/** Most lists pick a few cases of many. Their type tells which they leave out, and what can get there is not asked. */
function leftOutByType(match: Match, flow: Flow): Cases | undefined {
  if (match.form !== "List" || !isClosedSet(match.subject.space())) return undefined;
  const { witnesses, more } = witnessListOf(analysisOf(match, flow, { trustUnreadable: true }).unmatched());
  if (witnesses.length <= match.arms.length) return undefined;
  const scrutinee = scrutineeOf(match, flow);
  const items = witnesses.map((own) => ({ own, shown: lifted(own, scrutinee) }));
  return casesFrom(items, more);
}

const mayListCases = ({ elements }: ts.ArrayLiteralExpression): boolean =>
  elements.length > 1 && elements.every((each) => literalIn(each) ?? (isReference(each) || is(each, "SpreadElement")));

const mayNameCases = (node: ts.BinaryExpression): boolean =>
  isBinary(node, "||") &&
  !isBinary(walkUpWrappers(node).parent, "||") &&
  operandsOf(node).every((each) => isBinary(skipWrappers(each), "===", "=="));

/** `size === "s" || size === "m"` is a list by another spelling. */
function readAlternatives(node: ts.BinaryExpression, flow: Flow): Match | undefined {
  const shared = sharedSubjectOf(operandsOf(node), false, flow);
  if (!shared) return undefined;
  const arms = shared.tests.map((test) => ({ node: undefined, test }));
  return { form: "List", node, subject: shared.subject, start: operandsOf(node)[0], arms, demands: "known cases" };
}
