import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { LintedFile } from "../../linting/file.js";
import { ANY_ARRAY, GUARD, UNREADABLE, type Test } from "../../patterns/test.js";
import { ts } from "../../compiler/typescript.js";
import { resolved } from "../../types/constants.js";
import { isFunction, returnedBy, type FunctionNode } from "../../syntax/nodes.js";
import { testOf } from "./condition.js";
import { genericGuardOf, isAssertion } from "../../patterns/generic-guards.js";
import { sideGuardNamed } from "../../patterns/guards.js";
import { conditionAt } from "../../patterns/readings.js";

/** A function that is written out is known for one without a type query. */
export function isFunctionValue(node: ts.Node, { checker }: LintedFile): boolean {
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node) || ts.isMethodDeclaration(node)) return true;
  return checker.getTypeAtLocation(node).getNonNullableType().getCallSignatures().length > 0;
}

/** What a function that is passed as a value, as to `P.when` or `filter`, asks of its first argument. */
export function predicateTestOf(expression: ts.Node, file: LintedFile): Test {
  const { checker, spaces } = file;
  // Typing a function that is written in a chain would type the whole chain, so its body is read instead.
  const written = file.nodeOf(resolved(expression, spaces.origins));
  if (isFunction(written)) return writtenTestOf(written, file);

  const origin = spaces.origins.ofValue(expression);
  if (origin?.name === "isArray" && origin.isBuiltIn) return ANY_ARRAY;
  const type = checker.getTypeAtLocation(expression);
  const [signature] = type.getCallSignatures();
  if (!signature) return UNREADABLE;
  const predicate = checker.getTypePredicateOfSignature(signature);
  if (!predicate?.type || predicate.parameterIndex !== 0 || isAssertion(predicate)) return GUARD;
  if (!signature.typeParameters?.length) return { kind: "type", type: predicate.type };
  return sideGuardNamed(origin?.name) ?? genericGuardOf(signature, spaces) ?? UNREADABLE;
}

function writtenTestOf(written: FunctionNode, file: LintedFile): Test {
  const annotation = written.returnType?.typeAnnotation;
  if (annotation?.type === T.TSTypePredicate && annotation.typeAnnotation) {
    const node = file.tsNodeOf(annotation.typeAnnotation.typeAnnotation);
    if (written.typeParameters || !ts.isTypeNode(node)) return UNREADABLE;
    return { kind: "type", type: file.checker.getTypeFromTypeNode(node) };
  }
  const [parameter] = written.params;
  const body = returnedBy(written);
  if (!parameter || !body) return GUARD;
  const subject = { root: parameter, path: [], node: parameter, variables: [] };
  const test = testOf(conditionAt(body, file), subject);
  return test.kind === "guard" ? test : { kind: "predicate", test };
}
