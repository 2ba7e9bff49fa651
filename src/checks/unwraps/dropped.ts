import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { LIBRARIES } from "../../types/libraries/table.js";
import { libraryOf, likelyNameOf, originOf, pipelineOf } from "../../types/callees.js";
import type { LintedFile } from "../../linting/file.js";
import { isLazy } from "../../types/results/containers.js";
import { failuresIn, type Failures } from "../../types/results/failures.js";
import { ts } from "../../compiler/typescript.js";
import { methodNameOf, receiverOf, uncast, type Call, type Node } from "../../syntax/nodes.js";
import { FOLLOWS, GATHERS, mayGiveResult } from "./returns.js";

export interface Dropped extends Failures {
  readonly node: Node;
}

const INSPECTORS = new Set(
  LIBRARIES.flatMap(({ inspectsError = [], inspectsValue = [] }) => [...inspectsError, ...inspectsValue]),
);
const HAND_WRITTEN_INSPECTOR = /^(?:tapErr|inspectErr|orTee|onFailure)/;

/** The Results that an expression statement gives and nobody takes. */
export function droppedIn(expression: Node, file: LintedFile, isAwaited = false): Dropped[] {
  const found: Dropped[] = [];
  const pending = [expression];
  for (const outer of pending) {
    const node = uncast(outer);
    const branches = branchesOf(node);
    const failures = branches.length === 0 ? lostBy(node, isAwaited, file) : undefined;
    if (failures) found.push({ ...failures, node: outer });
    pending.push(...branches);
  }
  return found;
}

function branchesOf(node: Node): readonly Node[] {
  if (node.type === T.LogicalExpression) return [node.right];
  if (node.type === T.ConditionalExpression) return [node.consequent, node.alternate];
  return node.type === T.SequenceExpression ? node.expressions : [];
}

function lostBy(node: Node, isAwaited: boolean, file: LintedFile): Failures | undefined {
  if (node.type === T.AwaitExpression) return droppedIn(node.argument, file, true)[0];
  if (node.type === T.SpreadElement) return droppedIn(node.argument, file, isAwaited)[0];
  if (node.type === T.ArrayExpression) {
    return node.elements.flatMap((element) => (element ? droppedIn(element, file, isAwaited) : []))[0];
  }
  if (node.type === T.Identifier)
    return isReadElsewhere(node, file) ? undefined : failuresIn(file.typeOf(node), file.spaces);
  if (node.type === T.TaggedTemplateExpression || node.type === T.NewExpression) {
    return failuresIn(file.typeOf(node), file.spaces);
  }
  return node.type === T.CallExpression && node.callee.type !== T.Super ? lostByCall(node, isAwaited, file) : undefined;
}

/** `await pending;` only waits, if the Result is read somewhere else. */
function isReadElsewhere(name: TSESTree.Identifier, file: LintedFile): boolean {
  const variable = file.places.variableOf(name);
  const isExported = variable?.defs[0]?.parent?.parent.type === T.ExportNamedDeclaration;
  return !variable || isExported || variable.references.some((use) => use.isRead() && use.identifier !== name);
}

function lostByCall(call: Call, isAwaited: boolean, file: LintedFile): Failures | undefined {
  const { spaces } = file;
  const through = (source: Node | undefined): Failures | undefined => source && droppedIn(source, file, isAwaited)[0];
  if (!mayGiveResult(call, file)) return undefined;
  const name = methodNameOf(call) ?? "";
  if ((GATHERS.has(name) || FOLLOWS.has(name)) && originOf(call.callee, file)?.isBuiltIn) {
    return through(GATHERS.has(name) ? call.arguments[0] : receiverOf(call));
  }
  const signatures = file.typeOf(call.callee).getNonNullableType().getCallSignatures();
  const [only, overload] = signatures;
  const isPlain = only && !overload && !only.typeParameters?.length;
  const type = isPlain ? only.getReturnType() : file.typeOf(call);
  const failures = failuresIn(type, spaces);
  // A lazy wrapper that nothing runs inspects nothing.
  if (!failures || (isLazy(type, spaces) && !isAwaited)) return failures;

  const inspected = inspectionIn(call, file);
  if (inspected === "error") return undefined;
  const source = inspected ? handedOn(call, file) : returnedArgumentOf(call, file);
  return source ? through(source) : failures;
}

/** Which side the last call looks at, if all that it does is look. */
function inspectionIn(call: Call, file: LintedFile): "error" | "value" | undefined {
  // `task()` and `task.run()` only start a lazy wrapper.
  const started =
    call.arguments.length > 0
      ? undefined
      : uncast(methodNameOf(call) === "run" ? (receiverOf(call) ?? call) : call.callee);
  if (started?.type === T.CallExpression && isLazy(file.typeOf(started), file.spaces)) {
    return inspectionIn(started, file) === "error" ? "error" : undefined;
  }
  const step = pipelineOf(call, file)?.at(-1) ?? call;
  const curried = step.type === T.CallExpression ? uncast(step.callee) : undefined;
  const callee = curried?.type === T.CallExpression ? curried.callee : curried;
  const written = (callee && likelyNameOf(callee, file)) ?? "";
  if (!callee || !(INSPECTORS.has(written) || HAND_WRITTEN_INSPECTOR.test(written))) return undefined;
  const library = libraryOf(callee, file);
  const name = originOf(callee, file)?.name ?? "";
  if (library ? library.inspectsError?.includes(name) : HAND_WRITTEN_INSPECTOR.test(name)) return "error";
  return library?.inspectsValue?.includes(name) ? "value" : undefined;
}

function handedOn(call: Call, file: LintedFile): Node | undefined {
  const pipeline = pipelineOf(call, file);
  if (pipeline) return pipeline.length === 2 ? pipeline[0] : undefined;
  return [receiverOf(call), ...call.arguments].find((node) => node && failuresIn(file.typeOf(node), file.spaces));
}

/** The value that a function such as `<T>(value: T) => T` only hands back. */
function returnedArgumentOf(call: Call, file: LintedFile): Node | undefined {
  const declaration = file.checker.getResolvedSignature(file.tsNodeOf(call) as ts.CallExpression)?.getDeclaration();
  const nameOf = (type: ts.TypeNode | undefined): string | undefined =>
    type && ts.isTypeReferenceNode(type) && ts.isIdentifier(type.typeName) ? type.typeName.text : undefined;
  if (declaration?.type?.kind === ts.SyntaxKind.ThisType) return receiverOf(call);
  const returned = nameOf(declaration?.type);
  if (!declaration?.typeParameters?.some(({ name }) => name.text === returned)) return undefined;
  const index = declaration.parameters.findIndex(({ type }) => nameOf(type) === returned);
  return call.arguments[index];
}
