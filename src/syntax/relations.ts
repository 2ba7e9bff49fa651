// What the text alone shows of how values are related. Where it shows that they are not, their flow need not be followed.

import { is, type Node } from "../compiler/syntax.js";
import { memoize } from "../memo.js";
import { callOf } from "./calls.js";
import { isFunction } from "./functions.js";
import {
  skipWrappers,
  descendantsOf,
  isMember,
  isReference,
  isUndefined,
  literalIn,
  walkUpOuterExpressions,
  skipOuterExpressions,
} from "./nodes.js";
import { isAssignment, isBinary, isEquality, operatorOf } from "./operators.js";
import { isReassigned, isWritten, usesOf, variableOf, type Variable } from "./scopes.js";
import { nameWritten, writesByName } from "./writes.js";

/** How many expressions are followed back from one, so that time grows in step with a function's length. */
const FARTHEST = 32;

const COUNTS = new Set(["++", "--", "+="]);

function declarationOf(variable: Variable): Node {
  let declaration = variable.parent;
  while (is(declaration, "BindingElement")) declaration = declaration.parent.parent;
  return declaration;
}

/** What a variable is ever given, or given a part of. `undefined` means that a pattern or a loop assigns to it. */
const valuesOf = memoize((variable: Variable): readonly Node[] | undefined => {
  const declaration = declarationOf(variable);
  const first = is(declaration, "VariableDeclaration") && declaration.initializer ? [declaration.initializer] : [];
  const writes = isReassigned(variable) ? usesOf(variable).filter(isWritten) : [];
  const later = writes.map((use) => walkUpOuterExpressions(use).parent).filter((node) => !COUNTS.has(operatorOf(node)));
  if (!later.every(isAssignment) || later.some(isWritten)) return undefined;
  return [...first, ...later.map(({ right }) => right)];
});

type Names = (expression: Node) => ReadonlySet<string> | undefined;

/** The names that an expression mentions, and those that they got their values from. `undefined` means that it may be any. */
const namesThrough = (follows: (value: Node, mention: Node) => boolean): Names =>
  memoize((expression: Node) => {
    const names = new Set<string>();
    const sources = new Set([expression]);
    for (const source of sources) {
      for (const node of descendantsOf(source, (inner) => !isFunction(inner))) {
        if (is(node, "ThisKeyword")) names.add("this");
        if (!is(node, "Identifier") || (is(node.parent, "PropertyAccessExpression") && node.parent.name === node))
          continue;
        if (!isUndefined(node)) names.add(node.text);
        const variable = variableOf(node);
        const values = variable ? valuesOf(variable) : [];
        if (!values || sources.size + values.length > FARTHEST) return undefined;
        for (const value of values) if (follows(value, node)) sources.add(value);
        // The names that one pattern binds are parts of one value.
        if (is(variable?.parent, "BindingElement")) names.add(String(declarationOf(variable).pos));
      }
    }
    return names;
  });

/** Whether a name may stand for a condition here, as `failed` does in `!failed` and `failed === true`. */
function mayBeCondition(mention: Node): boolean {
  const { parent } = walkUpOuterExpressions(mention);
  if (isEquality(parent)) return typeof literalIn(parent.right)?.value === "boolean";
  if (is(parent, "CallExpression")) return nameWritten(parent.expression) === "Boolean";
  return !isMember(parent) && !isBinary(parent, "<", "<=", ">", ">=", "in", "instanceof");
}

const namesBehind = namesThrough(() => true);
const namesCheckedIn = namesThrough((outer, mention) => {
  const value = skipOuterExpressions(outer);
  return isReference(value) || isBinary(value, ",") || is(value, "TypeOfExpression") || mayBeCondition(mention);
});

function shareName(expressions: readonly Node[], namesOf: Names): boolean {
  const [first, ...others] = expressions.flatMap((expression) => namesOf(expression) ?? []);
  return !first || [...first].some((name) => others.every((names) => names.has(name)));
}

/** Whether some expressions can all be about one value, or about what was computed from it. */
export const mayShareValue = (expressions: readonly Node[]): boolean => shareName(expressions, namesBehind);

/** Whether some conditions can all check one value. */
export const mayCheckOneValue = (conditions: readonly Node[]): boolean => shareName(conditions, namesCheckedIn);

/** The expression that a value is a copy of, through any number of constants. `undefined` means that it may be any. */
function copiedBy(value: Node): Node | undefined {
  const seen = new Set<Node>();
  let node = skipOuterExpressions(value);
  for (let variable = variableOf(node); variable && !seen.has(variable); variable = variableOf(node)) {
    const declaration = variable.parent;
    const isGiven = is(declaration, "Parameter") && callOf(declaration.parent) !== undefined;
    if (isGiven || is(declaration, "BindingElement") || isReassigned(variable)) return undefined;
    if (!is(declaration, "VariableDeclaration") || !declaration.initializer) break;
    seen.add(variable);
    node = skipOuterExpressions(declaration.initializer);
  }
  const isStored =
    is(node, "ElementAccessExpression") &&
    writesByName(node.getSourceFile())
      .get(nameWritten(node.expression))
      ?.some(({ target, isList }) => isList && is(target.parent, "ElementAccessExpression"));
  return isStored === true || isBinary(node, "=", ",") ? undefined : node;
}

/** Whether a value can have been read from an object that fits. */
export function mayBeReadFrom(value: Node, fits: (owner: Node) => boolean): boolean {
  const original = copiedBy(value);
  return !original || (isMember(original) && fits(skipWrappers(original.expression)));
}
