import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import type { LintedFile } from "../../linting/file.js";
import { perFile } from "../../linting/per-file.js";
import { cached } from "../../memo.js";
import { exits, hasBreak } from "../../syntax/exits.js";
import { descendantsOf, isFunction, statementsIn, wrapped, type Node } from "../../syntax/nodes.js";
import { isReference, pathWithin, type Place } from "../../flow/places.js";

const TAKES_APART = new Set([T.MemberExpression, T.SpreadElement, T.VariableDeclarator, T.ForOfStatement]);

const referencesIn = perFile((scope: Node, file: LintedFile): ReadonlyMap<object, readonly Place[]> => {
  const byRoot = new Map<object, Place[]>();
  for (const node of descendantsOf(scope)) {
    const isKey = node.parent?.type === T.MemberExpression && node.parent.property === node;
    if (isKey || !isReference(node)) continue;
    const place = file.places.of(node);
    cached(byRoot, place.root, () => []).push(place);
  }
  return byRoot;
});

/**
 * Cases that throw narrow the value after the switch. Code there that still asks for them, or reads from a value
 * that has become `never`, would stop compiling.
 */
export function dependsOnTheGap(node: TSESTree.SwitchStatement, subject: Place | undefined, file: LintedFile): boolean {
  const last = node.cases.at(-1);
  const isDeadEnd = !hasBreak(node) && (!last || exits(last));
  const isFollowed = (statementsIn(node.parent)?.at(-1) ?? node) !== node;
  if (isDeadEnd && isFollowed && file.spaces.program.getCompilerOptions().allowUnreachableCode === false) return true;
  if (!subject) return false;

  // Past a branch or a loop, the value has its other cases back.
  let scope: Node = node.parent;
  while (scope.type === T.BlockStatement && !isFunction(scope.parent) && statementsIn(scope.parent))
    scope = scope.parent;
  return (referencesIn(scope, file).get(subject.root) ?? []).some((use) => {
    const { parent, range } = wrapped(use.node);
    if (range[0] < node.range[1] || !parent || !pathWithin(subject, use)) return false;
    const isCompared =
      parent.type === T.SwitchStatement || (parent.type === T.BinaryExpression && /^[!=]=|^in/.test(parent.operator));
    return (isCompared && use.path.length <= subject.path.length + 1) || (isDeadEnd && TAKES_APART.has(parent.type));
  });
}

/** Whether a parameter is only handed on, so that its handler compiles however narrow its type becomes. */
export function isOnlyPassedOn(parameter: TSESTree.Identifier, file: LintedFile): boolean {
  return (file.places.variableOf(parameter)?.references ?? []).every(({ identifier }) => {
    const { parent } = identifier;
    const isArgument =
      (parent.type === T.CallExpression || parent.type === T.NewExpression) && parent.callee !== identifier;
    return isArgument || parent.type === T.ReturnStatement || parent.type === T.TemplateLiteral || isFunction(parent);
  });
}
