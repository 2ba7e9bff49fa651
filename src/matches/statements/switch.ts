import type ts from "typescript";
import { is, type Node } from "../../compiler/syntax.js";
import type { Flow } from "../../flow/index.js";
import { lazy } from "../../memo.js";
import { ANY } from "../../patterns/test.js";
import { equalTo, instanceOf } from "../../patterns/values.js";
import { skipWrappers, isMember, keyOf, skipParentheses } from "../../syntax/nodes.js";
import { mayBeReadFrom } from "../../syntax/relations.js";
import { defaultOf } from "../../syntax/statements.js";
import { isObject, isUnit, withoutNullish, type Space } from "../../types/cases.js";
import type { Spaces } from "../../types/spaces.js";
import { discriminates } from "../../types/tags.js";
import type { Form } from "../form.js";
import type { Arm, LabelStyle, Match, Subject } from "../match.js";
import { subjectAt, withSpace } from "../subjects.js";
import { concernsSubject, neverAssertedIn } from "./assertions.js";
import { computedKeysOf } from "./computed-keys.js";
import { sharedSubjectOf, type SharedSubject } from "./shared-subject.js";

/** The value that a switch's `default`, or the clause that it falls into, asserts to be `never`. */
function assertedBy(node: ts.SwitchStatement, tested: readonly Node[], flow: Flow): Node | undefined {
  const fallback = defaultOf(node);
  const { clauses } = node.caseBlock;
  const body = fallback && clauses.slice(clauses.indexOf(fallback)).find(({ statements }) => statements.length > 0);
  return body && neverAssertedIn(body, flow, concernsSubject(tested, flow));
}

export const switchForm: Form<"SwitchStatement"> = { kinds: ["SwitchStatement"], read: readSwitch };

function readSwitch(node: ts.SwitchStatement, flow: Flow): Match | undefined {
  const clauses = node.caseBlock.clauses.filter((clause) => is(clause, "CaseClause"));
  const labels = clauses.map(({ expression }) => expression);
  const discriminant = skipParentheses(node.expression);
  const isOnConditions = is(skipWrappers(discriminant), "TrueKeyword");
  const asserted = assertedBy(node, isOnConditions ? labels : [discriminant], flow);
  const shared = isOnConditions ? sharedSubjectOf(labels, asserted !== undefined, flow) : undefined;
  const read = isOnConditions
    ? shared && { ...shared, style: "conditions" as const }
    : readLabels(discriminant, labels, flow);
  if (!read) return undefined;

  const arms: Arm[] = clauses.map((body, index) => ({ node: body.expression, test: read.tests[index] ?? ANY, body }));
  // Wherever it is written, `default` is tried last.
  const fallback = defaultOf(node);
  if (fallback && !asserted) arms.push({ node: fallback, test: ANY, body: fallback, catchAll: "written" });
  return {
    form: "Switch",
    node: discriminant,
    start: discriminant,
    subject: read.subject,
    arms,
    demands: "known cases",
    asserted,
    layout: { kind: "switch", node, labels: read.style },
  };
}

function readLabels(discriminant: Node, labels: readonly Node[], flow: Flow): SharedSubject & { style: LabelStyle } {
  const { spaces } = flow;
  const node = skipWrappers(discriminant);
  if (isMember(node) && keyOf(node) === "constructor") {
    const tests = labels.map((label) => instanceOf(label, spaces, true));
    return { subject: subjectAt(node.expression, flow), tests, style: "constructors" };
  }
  const tests = spaces.each(labels, (label) => equalTo(label, spaces));
  const keys = computedKeysOf(discriminant, flow);
  if (keys) return { subject: { node: discriminant, space: lazy(keys) }, tests, style: "values" };
  const subject = subjectAt(discriminant, flow);
  const space = lazy(() => closedTagsOf(subject, spaces));
  return { subject: withSpace(subject, space), tests, style: "values" };
}

/** The base of a closed hierarchy may declare `kind: string`, while each subclass has a literal there. */
function closedTagsOf(subject: Subject, spaces: Spaces): Space {
  const own = subject.space();
  const variantsAt = (node: Node): Space | undefined => {
    const space = withoutNullish(spaces.at(node));
    return space.cases.length > 1 && space.cases.every(isObject) ? space : undefined;
  };
  if (own.isTop || own.cases.every(isUnit)) return own;
  if (spaces.takesShortcuts && !mayBeReadFrom(subject.node, (node) => !!variantsAt(node))) return own;
  const { key, parent } = subject.place ?? {};
  const owner = parent && variantsAt(parent.node);
  if (key === undefined || !owner || !discriminates(owner, key)) return own;
  const tags = owner.cases.flatMap((variant) => variant.field(key).cases);
  return tags.every(isUnit) ? { cases: [...new Map(tags.map((tag) => [tag.value, tag])).values()] } : own;
}
