import { is, type Node } from "../../compiler/syntax.js";
import { memoize } from "../../memo.js";
import { contains, walkUpOuterExpressions, walkUpWrappers } from "../../syntax/nodes.js";
import { isBinary, isEquality, isNegation } from "../../syntax/operators.js";
import { isConstant, usesOf } from "../../syntax/scopes.js";
import { statementsAfter, statementsIn } from "../../syntax/statements.js";

/** Whether the second lookup is made only when the first has found nothing. */
export const goesOnTo = (first: Node, second: Node): boolean =>
  codeOnMissOf(first).some((code) => contains(code, second));

/** The code that runs only when a lookup has found nothing. */
const codeOnMissOf = memoize((lookup: Node): Node[] => {
  const { parent } = walkUpOuterExpressions(lookup);
  if (isBinary(parent, "??", "||"))
    return [...(parent.left === walkUpOuterExpressions(lookup) ? [parent.right] : []), ...codeOnMissOf(parent)];
  const uses = isConstant(parent) && is(parent.name, "Identifier") ? usesOf(parent.name) : [lookup];
  return uses.flatMap((use): readonly Node[] => {
    const outer = walkUpWrappers(use).parent;
    const isNegated = isNegation(outer) || isBinary(outer, "===", "==");
    const test = isNegation(outer) || isEquality(outer) ? walkUpWrappers(outer) : walkUpWrappers(use);
    const { parent: branch } = test;
    if (isBinary(branch, "??", "||")) return branch.left === test && !isNegated ? [branch.right] : [];
    if (is(branch, "ConditionalExpression") && branch.condition === test)
      return [isNegated ? branch.whenTrue : branch.whenFalse];
    if (!is(branch, "IfStatement") || branch.expression !== test) return [];
    if (isNegated) return [branch.thenStatement];
    const last = statementsIn(branch.thenStatement)?.at(-1) ?? branch.thenStatement;
    const leaves = is(last, "ReturnStatement") || is(last, "ContinueStatement");
    return branch.elseStatement ? [branch.elseStatement] : leaves ? statementsAfter(branch) : [];
  });
});
