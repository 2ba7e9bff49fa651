import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { equalTo, instanceOf } from "../../patterns/values.js";
import type { LintedFile } from "../../linting/file.js";
import { ANY } from "../../patterns/test.js";
import { lazy } from "../../memo.js";
import { bare, keyOf, type Node } from "../../syntax/nodes.js";
import { isObject, isUnit, withoutNullish, type Space } from "../../types/cases.js";
import { discriminates } from "../../types/tags.js";
import type { Arm, LabelStyle, Match, Subject } from "../match.js";
import { subjectAt } from "../subjects.js";
import { neverAssertedIn } from "./assertions.js";
import { computedKeysOf } from "./computed-keys.js";
import { sharedSubjectOf, type SharedSubject } from "./shared-subject.js";

export const defaultOf = (node: TSESTree.SwitchStatement): TSESTree.SwitchCase | undefined =>
  node.cases.find(({ test }) => !test);

/** The value that a switch's `default`, or the clause that it falls into, asserts to be `never`. */
function assertedBy(node: TSESTree.SwitchStatement, file: LintedFile): Node | undefined {
  const fallback = defaultOf(node);
  const body =
    fallback && node.cases.slice(node.cases.indexOf(fallback)).find(({ consequent }) => consequent.length > 0);
  return body && neverAssertedIn(body, file);
}

export function readSwitch(node: TSESTree.SwitchStatement, file: LintedFile): Match | undefined {
  const clauses = node.cases.flatMap((clause) => (clause.test ? [{ clause, label: clause.test }] : []));
  const fallback = defaultOf(node);
  const asserted = assertedBy(node, file);
  const labels = clauses.map(({ label }) => label);
  const reading = readLabels(node.discriminant, labels, asserted !== undefined, file);
  if (!reading) return undefined;
  const arms: Arm[] = clauses.map(({ clause, label }, index) => ({
    node: label,
    test: reading.tests[index] ?? ANY,
    body: clause,
  }));
  // Wherever it is written, `default` is tried last.
  if (fallback && !asserted) arms.push({ node: fallback, test: ANY, body: fallback, catchAll: "written" });
  return {
    form: "Switch",
    node: node.discriminant,
    subject: reading.subject,
    arms,
    demands: "known cases",
    asserted,
    layout: { kind: "switch", node, labels: reading.style },
  };
}

function readLabels(
  discriminant: Node,
  labels: readonly Node[],
  isAsserted: boolean,
  file: LintedFile,
): (SharedSubject & { style: LabelStyle }) | undefined {
  const { spaces } = file;
  const node = bare(discriminant);
  if (node.type === T.Literal && node.value === true) {
    const shared = sharedSubjectOf(labels, isAsserted, file);
    return shared && { ...shared, style: "conditions" };
  }
  if (node.type === T.MemberExpression && keyOf(node) === "constructor") {
    const tests = labels.map((label) => instanceOf(file.tsNodeOf(label), spaces, true));
    return { subject: subjectAt(node.object, file), tests, style: "constructors" };
  }
  const tests = labels.map((label) => equalTo(file.tsNodeOf(label), spaces));
  const keys = computedKeysOf(discriminant, file);
  if (keys) return { subject: { node: discriminant, space: lazy(keys) }, tests, style: "values" };
  const subject = subjectAt(discriminant, file);
  return { subject: { ...subject, space: lazy(() => closedTagsOf(subject, file)) }, tests, style: "values" };
}

/** The base of a closed hierarchy may declare `kind: string`, while each subclass has a literal there. */
function closedTagsOf(subject: Subject, file: LintedFile): Space {
  const own = subject.space();
  const key = subject.place?.path.at(-1);
  if (own.isTop || own.cases.every(isUnit) || key === undefined || !subject.place?.parent) return own;
  const owner = withoutNullish(file.spaceOf(subject.place.parent.node));
  if (owner.cases.length < 2 || !owner.cases.every(isObject) || !discriminates(owner, key)) return own;
  const tags = owner.cases.flatMap((variant) => variant.field(key).cases);
  return tags.every(isUnit) ? { cases: [...new Map(tags.map((tag) => [tag.value, tag])).values()] } : own;
}
