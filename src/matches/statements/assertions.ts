import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { isImported } from "../../types/callees.js";
import type { LintedFile } from "../../linting/file.js";
import { ts } from "../../compiler/typescript.js";
import { descendantsOf, isCast, isFunction, keyOf, statementsIn, uncast } from "../../syntax/nodes.js";
import type { Call, Node } from "../../syntax/nodes.js";
import { isReference } from "../../flow/places.js";

const isNever = (type: Node | undefined): boolean => type?.type === T.TSNeverKeyword;

/** Only what always runs can be an assertion about the whole branch. */
const runsWhole = (node: Node): boolean =>
  statementsIn(node) !== undefined ||
  node.type === T.ExpressionStatement ||
  node.type === T.ReturnStatement ||
  node.type === T.ThrowStatement ||
  !(node.type.endsWith("Statement") || isFunction(node) || node.type === T.ConditionalExpression);

/**
 * The value that a branch asserts to be `never`, or a callee that failed to resolve and so may be an assertion.
 * `concerns` sifts the candidates before any type is asked for.
 */
export function neverAssertedIn(
  branch: Node,
  file: LintedFile,
  concerns: (value: Node) => boolean = () => true,
): Node | undefined {
  for (const node of descendantsOf(branch, runsWhole)) {
    if (node.type === T.TSSatisfiesExpression && isNever(node.typeAnnotation)) return node.expression;
    if (node.type === T.VariableDeclarator && node.init && isNever(node.id.typeAnnotation?.typeAnnotation)) {
      return node.init;
    }
    if (node.type !== T.CallExpression && node.type !== T.NewExpression) continue;
    const isCandidate = (argument: Node): boolean =>
      (isReference(uncast(argument)) || isCast(argument)) && concerns(argument);
    const isHinted = soundsLikeAssertion(node, file);
    if (!(isHinted || endsBranch(node, branch)) || !node.arguments.some(isCandidate)) continue;
    if (node.typeArguments?.params.length === 1 && isNever(node.typeArguments.params[0])) return node.arguments[0];
    const outlined = file.outlines.signaturesOf(file.tsNodeOf(node) as ts.CallExpression | ts.NewExpression);
    if (!outlined && !isHinted) continue;
    if (!outlined && file.spaceOf(node.callee).isUnresolved) return node.callee;
    const signatures = file.signaturesOf(node);
    const value = node.arguments.find(
      (argument, index) => isCandidate(argument) && signatures.some((signature) => takesNever(signature, index, file)),
    );
    if (value) return value;
  }
  return undefined;
}

/** Finding a method means typing its receiver. Without a hint, only a branch's last call is looked up, by its outline. */
function soundsLikeAssertion({ callee, arguments: given }: Call | TSESTree.NewExpression, file: LintedFile): boolean {
  if (callee.type !== T.MemberExpression) return callee.type !== T.Super;
  const use = callee.parent.parent?.type;
  return (
    /never|unreach|exhaust|absurd|impossible|assert/i.test(keyOf(callee) ?? "") ||
    callee.object.type === T.ThisExpression ||
    use === T.ThrowStatement ||
    given.some((argument) => isCast(argument) && isNever(argument.typeAnnotation)) ||
    isImported(callee.object, file)
  );
}

function endsBranch(call: Call | TSESTree.NewExpression, branch: Node): boolean {
  let last: Node | undefined = branch;
  while (last && statementsIn(last)) last = statementsIn(last)?.findLast(({ type }) => type !== T.BreakStatement);
  return call.callee.type !== T.Super && (call === last || call.parent === last);
}

function takesNever(signature: ts.Signature, index: number, { checker }: LintedFile): boolean {
  const parameter = signature.parameters[index];
  const type = parameter && checker.getTypeOfSymbol(parameter);
  const bound = type && type.flags & ts.TypeFlags.TypeParameter ? checker.getBaseConstraintOfType(type) : type;
  return bound !== undefined && (bound.flags & ts.TypeFlags.Never) !== 0;
}
