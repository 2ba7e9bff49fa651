import type { Type } from "../compiler/checker.js";
import { anyKind, is, type Node } from "../compiler/syntax.js";
import { parameterTypeOf } from "../compiler/type-kinds.js";
import { checksIn, conditionAt, isSamePlace, pathWithin, perFlow, type Flow, type Place } from "../flow/index.js";
import { ANY } from "../patterns/test.js";
import { argumentsOf, methodCallOn } from "../syntax/calls.js";
import {
  contains,
  descendantsOf,
  isBindingPattern,
  isMember,
  isReference,
  skipOuterExpressions,
  walkUpOuterExpressions,
  walkUpWrappers,
} from "../syntax/nodes.js";
import { mayShareValue } from "../syntax/relations.js";
import { variableOf } from "../syntax/scopes.js";
import { statementsAfter } from "../syntax/statements.js";
import { textOf } from "../syntax/text.js";
import { baseOf } from "../syntax/writes.js";
import { signaturesOf } from "../types/callees.js";
import {
  casesLike,
  declares,
  isNullish,
  isObject,
  isUnit,
  objectsIn,
  valueIn,
  type Case,
  type Space,
} from "../types/cases.js";
import type { Spaces } from "../types/spaces.js";
import { analysisOf } from "./analysis.js";
import { keyTextOf } from "./calls/keys.js";
import { possibleCasesIn } from "./cases.js";
import { EVERY_FORM, matchAt } from "./forms.js";
import { subjectOfMatch, type Arm, type Match } from "./match.js";
import { scrutineeOf } from "./scrutinees.js";
import { ascriptionAt, concernsSubject, neverAssertedIn, runsWhole } from "./statements/assertions.js";
import { branchOf, isBranching } from "./statements/chains.js";

/** A match together with the code that handles what it leaves out, in its catch-all or after a switch. */
export const withRest = perFlow((match: Match, flow: Flow): Match => {
  const { layout, arms } = match;
  if (match.asserted) return match;
  const fallback = arms.find(({ catchAll }) => catchAll);
  if (fallback) {
    const isHandled =
      isPinnedIn(fallback.body, match, flow) || (layout?.kind === "switch" && isContinuedIn(fallback, match, flow));
    return isHandled
      ? { ...match, arms: arms.map((arm) => (arm === fallback ? { ...arm, catchAll: undefined } : arm)) }
      : match;
  }
  if (layout?.kind !== "switch") return match;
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
      const isField = isMember(node) || is(node.parent, "BindingElement");
      const { parent, key } = isField || is(variableOf(node)?.parent, "BindingElement") ? flow.placeOf(node) : {};
      if (!parent || !place || key === undefined || !isSamePlace(parent, place)) return false;
      if (needsValue(node) && isSureOnlyInRest(key, match, flow)) return true;
      if (!isField) return false;
      const haveIt = ({ cases }: Space): boolean => cases.filter(isObject).every((which) => declares(which, key));
      const owner = isMember(node) ? node.expression : parent.node;
      return !haveIt(scrutineeOf(match, flow).space) && haveIt(flow.spaces.at(owner));
    };
    if (parts.some(asksAgain) || parts.some(readsOwnField) || isPinnedIn(statement, match, flow))
      return { ...match, arms: [...arms, { node: undefined, test: ANY }] };
    if (
      !is(statement, "ThrowStatement") &&
      parts.some((node) => isHandedOn(node) && isSubject(node) && !isOfOtherSide(node, match, flow))
    )
      return { ...match, arms: [...arms, { node: statement, test: ANY, catchAll: "rest" }] };
    if (flow.jumpsAway(statement)) break;
  }
  return match;
});

/** Whether code uses a value in a way that does not allow for its being missing. */
function needsValue(use: Node): boolean {
  const { parent } = walkUpWrappers(use);
  if (isMember(parent)) return parent.expression === use && !parent.questionDotToken;
  return (
    isHandedOn(use) ||
    is(parent, "ForOfStatement") ||
    (is(parent, "VariableDeclaration") && isBindingPattern(parent.name))
  );
}

/** Whether a field that some variants lack is there in all that a match leaves out, as the `data` of a query is. */
function isSureOnlyInRest(key: string, match: Match, flow: Flow): boolean {
  const scrutinee = scrutineeOf(match, flow);
  const mayLack = (which: Case): boolean => which.field(key).cases.some(isNullish);
  const left =
    possibleCasesIn(analysisOf(match, flow).unmatched(), match, flow)?.witnesses.flatMap(({ cases }) => cases) ?? [];
  return left.length > 0 && !left.some(mayLack) && scrutinee.space.cases.some(mayLack);
}

/** Where both sides of a Result have a `value`, the code after a switch on the error's may be that of the success. */
function isOfOtherSide(use: Node, match: Match, flow: Flow): boolean {
  const { spaces } = flow;
  const owner = isMember(use) ? skipOuterExpressions(use.expression) : undefined;
  const isForeign = (which: Case): boolean =>
    !isNullish(which) && casesLike(which, scrutineeOf(match, flow).space).length === 0;
  return owner !== undefined && objectsIn(spaces.at(owner)).length > 1 && spaces.at(use).cases.some(isForeign);
}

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
  const part = scrutineeOf(inner, flow).place;
  const whole = scrutineeOf(outer, flow).place;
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

/** The cases that the compiler lets through at a use of a value which may be any of `all`, where it checks them there. */
function casesAllowedAt(use: Node, all: readonly Case[], spaces: Spaces): readonly Case[] | undefined {
  const { checker } = spaces;
  const node = walkUpWrappers(use);
  const { parent } = node;
  const closed = (type: Type | undefined): readonly Case[] | undefined =>
    type && !spaces.of(type).isTop ? spaces.of(type).cases : undefined;
  const ascription = [use.parent, parent]
    .map(ascriptionAt)
    .find((each) => each?.type && each.value && contains(each.value, use));
  if (ascription?.type) return closed(checker.getTypeFromTypeNode(ascription.type));
  if (is(parent, "ElementAccessExpression") && parent.argumentExpression === node) {
    const table = spaces.typeOf(parent.expression);
    const isOpen =
      spaces.of(table).isTop === true || (table.getStringIndexType() ?? table.getNumberIndexType()) !== undefined;
    const keys = new Set(table.getProperties().map(({ name }) => name));
    return isOpen ? undefined : all.filter((which) => !isUnit(which) || keys.has(keyTextOf(which.value) ?? ""));
  }
  const isArgument = (is(parent, "CallExpression") || is(parent, "NewExpression")) && parent.expression !== node;
  const [signature, overload] = isArgument ? signaturesOf(parent, spaces) : [];
  if (isArgument && signature && !overload)
    return closed(parameterTypeOf(signature, argumentsOf(parent).indexOf(node), checker));
  return is(parent, "JsxExpression") && is(parent.parent, "JsxAttribute")
    ? closed(checker.getContextualType(node))
    : undefined;
}

/**
 * After `default: tier satisfies Tier.Unspecified`, the compiler itself refuses a new case. So it does where the value goes
 * to a parameter or a table that takes only some of the cases.
 */
function isPinnedIn(code: Node | undefined, match: Match, flow: Flow): boolean {
  const { spaces } = flow;
  const names = new Set([subjectOfMatch(match), match.subject.node].map((node) => textOf(baseOf(node))));
  const pins = (use: Node): boolean => {
    if (!isReference(use) || (isMember(use.parent) && use.parent.expression === use)) return false;
    if (spaces.takesShortcuts && !names.has(textOf(baseOf(use))) && !mayShareValue([use, match.subject.node]))
      return false;
    const scrutinee = scrutineeOf(match, flow);
    const whole = [match.subject.place, scrutinee.place].findIndex((own) => own && isSamePlace(own, flow.placeOf(use)));
    const all = whole < 0 ? [] : (whole === 0 ? match.subject.space() : scrutinee.space).cases;
    const allowed = all.length > 0 ? casesAllowedAt(use, all, spaces) : undefined;
    const isOwn = (which: Case): boolean => all.includes(which) && which.kind !== "open";
    // A type that is written out apart has to spell the tag out, or it would take a new case too.
    const { tag } = scrutinee;
    const standsForOwn = (which: Case): boolean =>
      tag !== undefined &&
      isObject(which) &&
      all.every(isObject) &&
      which.field(tag).cases.every(isUnit) &&
      !which.field(tag).cases.some(isNullish);
    const tagsOf = (cases: readonly Case[]): number =>
      tag === undefined
        ? 0
        : new Set(cases.flatMap((which) => which.field(tag).cases.filter(isUnit).map(valueIn))).size;
    if (allowed?.length && allowed.every(standsForOwn) && tagsOf(allowed) < tagsOf(all)) return true;
    return allowed !== undefined && allowed.length < all.length && allowed.every(isOwn);
  };
  return code !== undefined && descendantsOf(code, runsWhole).some(pins);
}
