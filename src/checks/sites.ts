import type ts from "typescript";
import { is, type Node } from "../compiler/syntax.js";
import type { Flow } from "../flow/index.js";
import { analysisOf } from "../matches/analysis.js";
import { casesFrom, isIgnoredMatch, type Cases } from "../matches/cases.js";
import { EVERY_FORM, matchAt, matchStartsIn } from "../matches/forms.js";
import { subjectOfMatch, type Match } from "../matches/match.js";
import { withRest } from "../matches/rest.js";
import { lifted, scrutineeOf } from "../matches/scrutinees.js";
import { chainAround, isBranching, readChain } from "../matches/statements/chains.js";
import { sharedSubjectOf } from "../matches/statements/shared-subject.js";
import { readList } from "../matches/tables/lists.js";
import { isClosedSet } from "../matches/tables/lookups.js";
import { memoize } from "../memo.js";
import { witnessListOf } from "../patterns/witnesses.js";
import { nodesOfKinds } from "../syntax/inventory.js";
import { isReference, literalIn, skipWrappers, walkUpWrappers } from "../syntax/nodes.js";
import { isBinary, operandsOf } from "../syntax/operators.js";
import { catchAllAt } from "./catch-alls.js";
import { checkWithinBudget } from "./each-match.js";
import type { Finding, Task } from "./findings.js";
import { gapsIn } from "./gaps.js";

/** A node at which a site may start. Reading it takes types. */
interface SiteReader {
  readonly node: Node;
  readonly read: () => Match | undefined;
}

export const siteReadersIn = memoize((flow: Flow): readonly SiteReader[] => {
  const readers = <At extends Node>(nodes: readonly At[], read: (node: At) => Match | undefined): SiteReader[] =>
    nodes.map((node) => ({ node, read: () => read(node) }));
  const listAt = (node: ts.ArrayLiteralExpression): Match | undefined => {
    const list = readList(node, flow);
    return typeof list === "string" ? undefined : list;
  };
  return [
    ...readers(matchStartsIn(flow, EVERY_FORM), (node) => matchAt(node, flow, EVERY_FORM)),
    ...readers(nodesOfKinds(flow.file, "ArrayLiteralExpression").filter(mayListCases), listAt),
    ...readers(nodesOfKinds(flow.file, "BinaryExpression").filter(mayNameCases), (node) =>
      readAlternatives(node, flow),
    ),
  ];
});

/** Every match, list and run of `||` on a union, with the cases that it leaves out. One that has none is `redundant`. */
export function findSites(flow: Flow): Task[] {
  const check = (written: Match): Finding[] => {
    if (written.subject.space().isTop)
      return written.form === "Switch"
        ? [{ kind: "redundant", node: written.node, subject: subjectOfMatch(written), match: written }]
        : [];
    if (isIgnoredMatch(written, flow)) return [];
    const match = withRest(written, flow);
    const whole = { node: match.node, subject: subjectOfMatch(match), match };
    const gaps = leftOutByType(match, flow) ?? gapsIn(match, flow);
    if (gaps) return [{ kind: "missing", cases: gaps, ...whole }];
    const arm = match.arms.find(({ catchAll }) => catchAll);
    const hidden = arm && catchAllAt(arm, match, flow, {});
    return [hidden ?? { kind: "redundant", ...whole }];
  };
  return siteReadersIn(flow).map(({ node, read }) => ({
    node,
    run() {
      const match = read();
      return match ? checkWithinBudget(match, flow, check) : [];
    },
  }));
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

/** A chain and the `||` that is one of its conditions are one site. */
function isArmOfMatch(condition: Node, flow: Flow): boolean {
  const { parent } = walkUpWrappers(condition);
  const chain = isBranching(parent) ? chainAround(parent, flow) : undefined;
  const match = chain
    ? readChain(chain, flow)
    : is(parent, "CaseClause")
      ? matchAt(parent.parent.parent, flow)
      : undefined;
  return match?.demands === "known cases" && match.arms.some(({ node }) => node && skipWrappers(node) === condition);
}

/** `size === "s" || size === "m"` is a list by another spelling. */
function readAlternatives(node: ts.BinaryExpression, flow: Flow): Match | undefined {
  const shared = isArmOfMatch(node, flow) ? undefined : sharedSubjectOf(operandsOf(node), false, flow);
  if (!shared) return undefined;
  const arms = shared.tests.map((test) => ({ node: undefined, test }));
  return { form: "List", node, subject: shared.subject, start: operandsOf(node)[0], arms, demands: "known cases" };
}
