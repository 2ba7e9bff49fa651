import { anyKind, is, type Node } from "../compiler/syntax.js";
import { checksIn, conditionAt, isSamePlace, pathWithin, perFlow, type Flow, type Place } from "../flow/index.js";
import { ANY } from "../patterns/test.js";
import { methodCallOn } from "../syntax/calls.js";
import {
  skipWrappers,
  descendantsOf,
  isMember,
  isReference,
  walkUpOuterExpressions,
  skipOuterExpressions,
} from "../syntax/nodes.js";
import { statementsAfter } from "../syntax/statements.js";
import { declares, isObject, type Case, type Space } from "../types/cases.js";
import { analysisOf } from "./analysis.js";
import { possibleCasesIn } from "./cases.js";
import { EVERY_FORM, matchAt } from "./forms.js";
import type { Arm, Match } from "./match.js";
import { scrutineeOf } from "./scrutinees.js";
import { ascriptionAt, concernsSubject, neverAssertedIn, runsWhole } from "./statements/assertions.js";
import { branchOf, isBranching } from "./statements/chains.js";

/** A switch together with the code that handles what it leaves out, in its `default` or after it. */
export const withRest = perFlow((match: Match, flow: Flow): Match => {
  const { layout, arms } = match;
  if (layout?.kind !== "switch" || match.asserted) return match;
  const fallback = arms.find(({ catchAll }) => catchAll);
  if (fallback) {
    if (!isPinnedIn(fallback, match, flow) && !isContinuedIn(fallback, match, flow)) return match;
    return { ...match, arms: arms.map((arm) => (arm === fallback ? { ...arm, catchAll: undefined } : arm)) };
  }
  const following = statementsAfter(layout.node);
  if (following.length === 0 || match.subject.space().isTop || analysisOf(match, flow).unmatched().regions.length === 0)
    return match;
  if (arms.length === 0 || !flow.leaves(layout.node)) return match;

  const concerns = concernsSubject([layout.node.expression, match.subject.node], flow);
  const discriminant = skipOuterExpressions(layout.node.expression);
  const place = is(discriminant, "TypeOfExpression")
    ? flow.placeOf(discriminant.expression)
    : scrutineeOf(match, flow).place;
  const isSubjectPlace = (other: Place): boolean =>
    [place, match.subject.place].some((own) => own && isSamePlace(own, other));
  const isSubject = (node: Node): boolean => isReference(node) && isSubjectPlace(flow.placeOf(node));
  for (const statement of following) {
    const asserted = neverAssertedIn(statement, flow, concerns);
    if (asserted) return { ...match, asserted };
    const parts = descendantsOf(statement, runsWhole);
    const asksAgain = (node: Node): boolean => {
      const inner = isBranching(node) ? undefined : matchAt(node, flow, EVERY_FORM);
      if (inner) return inner.form !== "Lookup" && pathTo(inner, match, flow)?.length === 0;
      const checks = isBranching(node) ? checksIn(conditionAt(branchOf(node).test, flow)) : [];
      return checks.some(({ narrowings }) => narrowings.some((each) => isSubjectPlace(each.place) && each.test()));
    };
    const readsOwnField = (node: Node): boolean => {
      const { parent, key } = isMember(node) || is(node.parent, "BindingElement") ? flow.placeOf(node) : {};
      if (!parent || !place || key === undefined || !isSamePlace(parent, place)) return false;
      const haveIt = ({ cases }: Space): boolean => cases.filter(isObject).every((which) => declares(which, key));
      const owner = isMember(node) ? node.expression : parent.node;
      return !haveIt(scrutineeOf(match, flow).space) && haveIt(flow.spaces.at(owner));
    };
    if (parts.some(asksAgain) || parts.some(readsOwnField))
      return { ...match, arms: [...arms, { node: undefined, test: ANY }] };
    if (!is(statement, "ThrowStatement") && parts.some((node) => isHandedOn(node) && isSubject(node)))
      return { ...match, arms: [...arms, { node: statement, test: ANY, catchAll: "rest" }] };
    if (flow.jumpsAway(statement)) break;
  }
  return match;
});

const isContainer = anyKind(
  "PropertyAssignment",
  "ObjectLiteralExpression",
  "ArrayLiteralExpression",
  "SpreadAssignment",
  "SpreadElement",
);
const takesValue = anyKind("ReturnStatement", "JsxExpression", "JsxSpreadAttribute", "YieldExpression");

function isHandedOn(use: Node): boolean {
  let node = walkUpOuterExpressions(use);
  if (methodCallOn(node)) return true;
  while (isContainer(node.parent)) node = walkUpOuterExpressions(node.parent);
  const { parent } = node;
  if (is(parent, "CallExpression") || is(parent, "NewExpression")) return parent.expression !== node;
  return takesValue(parent) || (is(parent, "ElementAccessExpression") && parent.argumentExpression === node);
}

function pathTo(inner: Match, outer: Match, flow: Flow): readonly string[] | undefined {
  const [part, whole] = [scrutineeOf(inner, flow).place, scrutineeOf(outer, flow).place];
  return part && whole && pathWithin(whole, part);
}

/** Whether a `default` goes on with a complete match on the same value, or on a part of the one case that it takes. */
function isContinuedIn(fallback: Arm, match: Match, flow: Flow): boolean {
  const continues = (node: Node): boolean => {
    const inner = matchAt(node, flow, { chain: ({ asserted }) => asserted !== undefined });
    const path = inner && pathTo(inner, match, flow);
    if (!inner || !path || possibleCasesIn(analysisOf(inner, flow, { trustUnreadable: true }).unmatched(), inner, flow))
      return false;
    if (path.length === 0) return true;
    return possibleCasesIn(analysisOf(match, flow).reaching(fallback), match, flow)?.own.length === 1;
  };
  return fallback.body !== undefined && descendantsOf(fallback.body, runsWhole).some(continues);
}

/** After `default: tier satisfies Tier.Unspecified`, the compiler itself refuses a new case. */
function isPinnedIn({ body }: Arm, match: Match, flow: Flow): boolean {
  const { spaces } = flow;
  const pins = (node: Node): boolean => {
    const { value, type } = ascriptionAt(node) ?? {};
    if (!value || !type || !isReference(skipWrappers(value))) return false;
    const scrutinee = scrutineeOf(match, flow);
    const places = [match.subject.place, scrutinee.place];
    const whole = places.findIndex((own) => own && isSamePlace(own, flow.placeOf(value)));
    if (whole < 0) return false;
    const all = whole === 0 ? match.subject.space() : scrutinee.space;
    const { cases, isTop } = spaces.of(spaces.checker.getTypeFromTypeNode(type));
    const isOwn = (which: Case): boolean => all.cases.includes(which) && which.kind !== "open";
    return !isTop && cases.length < all.cases.length && cases.every(isOwn);
  };
  return body !== undefined && descendantsOf(body, runsWhole).some(pins);
}
