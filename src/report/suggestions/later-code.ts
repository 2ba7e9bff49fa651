import type ts from "typescript";
import { anyKind, is, type Node } from "../../compiler/syntax.js";
import {
  checksIn,
  conditionAt,
  expressionAt,
  isSamePlace,
  looksLikeCondition,
  pathWithin,
  perFlow,
  type Flow,
  type Place,
  type Version,
} from "../../flow/index.js";
import { matchAt } from "../../matches/forms.js";
import { cached } from "../../memo.js";
import { predicateOf } from "../../patterns/guards.js";
import { methodCallOn } from "../../syntax/calls.js";
import { isFunction } from "../../syntax/functions.js";
import {
  ancestorOf,
  descendantsOf,
  isCast,
  isItselfTested,
  isMember,
  walkUpOuterExpressions,
  walkUpWrappers,
} from "../../syntax/nodes.js";
import { usesOf } from "../../syntax/scopes.js";
import { siblingOf } from "../../syntax/statements.js";
import { countWhile } from "../../syntax/text.js";
import { writtenNameOf } from "../../types/callees.js";

const takesApart = anyKind(
  "PropertyAccessExpression",
  "ElementAccessExpression",
  "SpreadElement",
  "SpreadAssignment",
  "VariableDeclaration",
  "ForOfStatement",
);

/** The references in a piece of code, by the version that they read or that their named condition is about. */
const referencesIn = perFlow((scope: Node, flow: Flow): ReadonlyMap<Version, readonly Place[]> => {
  const byRoot = new Map<Version, Place[]>();
  for (const node of descendantsOf(scope)) {
    if (!(isMember(node) || (is(node, "Identifier") && (node.parent as { name?: Node }).name !== node))) continue;
    const place = flow.placeOf(node);
    const source = expressionAt(place);
    const narrowings =
      source && looksLikeCondition(source)
        ? checksIn(conditionAt(node, flow)).flatMap((check) => check.narrowings)
        : [];
    for (const each of [place, ...narrowings.map((narrowing) => ({ ...narrowing.place, node }))])
      cached(byRoot, each.root, () => []).push(each);
  }
  return byRoot;
});

/**
 * Cases that throw narrow the value after the statement. Code there that still asks for them, or reads from a value
 * that has become `never`, would stop compiling.
 */
export function dependsOnTheGap(node: Node, subject: Place | undefined, isDeadEnd: boolean, flow: Flow): boolean {
  if (isDeadEnd && siblingOf(node, 1) && flow.spaces.checker.options.allowUnreachableCode === false) return true;
  if (!subject) return false;
  // Past a branch that the others go round, the value has its other cases back. Whether they do is not looked into.
  const scope = ancestorOf(node, isFunction) ?? node.getSourceFile();
  const uses = referencesIn(scope, flow).get(subject.root) ?? [];
  const later = uses.slice(countWhile(uses, (use) => use.node.pos < node.end));
  return later.some(
    (use) =>
      pathWithin(subject, use) &&
      (isAskedAbout(use, subject, flow) || (isDeadEnd && takesApart(walkUpWrappers(use.node).parent))),
  );
}

function isAskedAbout(use: Place, subject: Place, flow: Flow): boolean {
  if (!isSamePlace(use, flow.placeOf(use.node))) return true;
  const { parent } = walkUpOuterExpressions(use.node);
  const call = is(parent, "CallExpression") ? parent : methodCallOn(use.node);
  if (call && (predicateOf(call, flow.spaces) ?? matchAt(call, flow) ?? writtenNameOf(call.expression) === "match"))
    return true;
  const isCompared =
    is(parent, "SwitchStatement") || isCast(walkUpWrappers(use.node).parent) || isItselfTested(use.node);
  return isCompared && use.path.length <= subject.path.length + 1;
}

/** Whether a parameter is only handed on, so that its handler compiles however narrow its type becomes. */
export function isOnlyPassedOn({ name }: ts.ParameterDeclaration): boolean {
  const isPassed = (use: Node): boolean => {
    const { parent } = use;
    const isArgument = (is(parent, "CallExpression") || is(parent, "NewExpression")) && parent.expression !== use;
    return isArgument || is(parent, "ReturnStatement") || is(parent, "TemplateSpan") || isFunction(parent);
  };
  return is(name, "Identifier") && usesOf(name).every(isPassed);
}
