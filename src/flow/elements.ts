import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { testOf, type Check } from "../matches/conditions/condition.js";
import { predicateTestOf } from "../matches/conditions/predicates.js";
import { conditionAt } from "../patterns/readings.js";
import type { LintedFile } from "../linting/file.js";
import { allOf, ANY, anyOf, GUARD, type Test } from "../patterns/test.js";
import { bare, isFunction, methodNameOf, receiverOf, returnedBy, type Node } from "../syntax/nodes.js";
import { pathWithin, type Place } from "./places.js";

const ELEMENT_WISE = new Set(["map", "flatMap", "forEach", "filter", "find", "some", "every"]);

/** The list whose element a callback's parameter or a loop's variable is, where `owner` is that callback or loop. */
export function listBehind(owner: Node, { root }: Place): Node | undefined {
  if (owner.type === T.ForOfStatement) {
    return owner.left.type === T.VariableDeclaration && owner.left.declarations[0].id === root
      ? owner.right
      : undefined;
  }
  const call = isFunction(owner) && owner.params[0] === root ? owner.parent : undefined;
  return call?.type === T.CallExpression && ELEMENT_WISE.has(methodNameOf(call) ?? "") ? receiverOf(call) : undefined;
}

/** What a predicate on a list's elements asks of `subject`, which is an element or a part of one. */
function askedBy(predicate: Node | undefined, subject: Place, file: LintedFile): Test {
  if (!isFunction(predicate)) {
    return predicate && subject.path.length === 0 ? predicateTestOf(file.tsNodeOf(predicate), file) : GUARD;
  }
  const [element] = predicate.params;
  const body = returnedBy(predicate);
  return element && body ? testOf(conditionAt(body, file), { ...subject, root: element }) : GUARD;
}

/** Each element of `results.filter(isOk)` has passed the filter. */
export function filterOf(list: Node, subject: Place, file: LintedFile): Test {
  const source = bare(file.places.initializerOf(list) ?? list);
  const isFiltered = source.type === T.CallExpression && methodNameOf(source) === "filter";
  return isFiltered ? askedBy(source.arguments[0], subject, file) : ANY;
}

/** `list.every(…)` or `list.some(…)`, as a test of one element. The other elements are a guard. */
export function quantifierIn({ node }: Check, list: Place, subject: Place, file: LintedFile): Test {
  if (node.type !== T.CallExpression) return GUARD;
  const name = methodNameOf(node);
  const receiver = name === "every" || name === "some" ? receiverOf(node) : undefined;
  if (!receiver || pathWithin(list, file.places.of(receiver))?.length !== 0) return GUARD;
  return (name === "every" ? allOf : anyOf)([askedBy(node.arguments[0], subject, file), GUARD]);
}
