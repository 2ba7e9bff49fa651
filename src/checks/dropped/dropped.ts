import { is, type Node } from "../../compiler/syntax.js";
import type { Flow } from "../../flow/index.js";
import { GUARDS } from "../../libraries/conventions.js";
import { lazy } from "../../memo.js";
import { nodesOfKinds } from "../../syntax/inventory.js";
import {
  bare,
  isAssignment,
  isFunction,
  methodCallOn,
  methodNameOf,
  receiverOf,
  runsThrough,
  wrapped,
  type Call,
} from "../../syntax/nodes.js";
import { writtenNameOf } from "../../types/callees.js";
import type { Failures } from "../../types/results/failures.js";
import type { Specifier } from "../../types/specifiers.js";
import type { Finding, Task } from "../findings.js";
import { Losses, outcomesIn, unawaited } from "./losses.js";
import { repliesIn, unreadErrorAt } from "./unread-errors.js";
import { callsReturnedBy, isAwaitedByCaller, namedCallbacksIn, returnsToNobody } from "./void-callbacks.js";

export interface DroppedOptions {
  readonly ignoreVoid?: boolean;
  readonly checkUnreadErrors?: boolean;
  readonly allowForKnownSafeCalls?: readonly Specifier[];
}

/** 005: the Results that nobody takes, and whose errors are lost with them. */
export function findDroppedResults(
  flow: Flow,
  { ignoreVoid = true, allowForKnownSafeCalls = [], checkUnreadErrors = false }: DroppedOptions,
): Task[] {
  const { spaces } = flow;
  const losses = new Losses(flow, allowForKnownSafeCalls);
  const findingAt = (node: Node, failures: Failures, canMark: boolean): Finding => ({
    kind: "dropped",
    node,
    subject: node,
    failures,
    ignoreVoid,
    canMark,
  });
  const dropped = (expression: Node, canMark: boolean): Finding[] =>
    outcomesIn(expression).flatMap((node) => {
      const failures = losses.lostIn(askedBy(node) ?? node);
      return failures ? [findingAt(node, failures, canMark)] : [];
    });

  const namedDropped = (callback: Node): Finding[] => {
    const given = lazy(() => losses.givenBy(callback));
    const failures = returnsToNobody(callback, [callback], () => !!given(), spaces) ? given() : undefined;
    return failures ? [findingAt(callback, failures, false)] : [];
  };

  const tasks: Task[] = [];

  const { file } = flow;
  for (const { expression } of nodesOfKinds(file, "ExpressionStatement")) {
    if (!isAssignment(expression)) tasks.push({ node: expression, run: () => dropped(expression, true) });
  }
  for (const { initializer, incrementor } of nodesOfKinds(file, "ForStatement")) {
    for (const node of [initializer, incrementor]) {
      if (node && !is(node, "VariableDeclarationList")) tasks.push({ node, run: () => dropped(node, true) });
    }
  }
  for (const call of nodesOfKinds(file, "CallExpression")) {
    const node = ignoredByThen(call);
    if (node && !(ignoreVoid && isUnderVoid(call))) tasks.push({ node, run: () => dropped(node, false) });
  }
  for (const node of checkUnreadErrors ? repliesIn(file) : [])
    tasks.push({ node, run: () => unreadErrorAt(node, losses, flow) });
  for (const { expression } of ignoreVoid ? [] : nodesOfKinds(file, "VoidExpression"))
    tasks.push({ node: expression, run: () => dropped(expression, false) });
  for (const node of nodesOfKinds(file, "ArrowFunction", "FunctionExpression", "MethodDeclaration")) {
    const values = callsReturnedBy(node);
    const canMark = (): boolean => runsThrough(node) && !isAwaitedByCaller(node, spaces);
    const mayGiveResult = (): boolean => values.some((value) => losses.mayGiveResult(value));
    const run = (): Finding[] =>
      returnsToNobody(node, values, mayGiveResult, spaces) ? values.flatMap((value) => dropped(value, canMark())) : [];
    if (values.length > 0) tasks.push({ node, run });
  }
  for (const callback of namedCallbacksIn(file)) tasks.push({ node: callback, run: () => namedDropped(callback) });
  return tasks;
}

/** The Result of `load().isOk()`. With the answer thrown away, nothing has looked at it. */
function askedBy(outer: Node): Node | undefined {
  const node = unawaited(outer);
  if (!is(node, "CallExpression") || !GUARDS.has(writtenNameOf(node.expression) ?? "")) return undefined;
  return node.arguments[0] ?? receiverOf(node);
}

/** The promise of `save().then(() => …)`, whose value the callback does not take. */
function ignoredByThen(call: Call): Node | undefined {
  const callback = call.arguments[0] && bare(call.arguments[0]);
  return isFunction(callback) && callback.parameters.length === 0 && methodNameOf(call) === "then"
    ? receiverOf(call)
    : undefined;
}

function isUnderVoid(call: Node): boolean {
  const outer = methodCallOn(call) ?? wrapped(call).parent;
  return (
    is(outer, "VoidExpression") ||
    ((outer !== wrapped(call).parent || is(outer, "AwaitExpression")) && isUnderVoid(outer))
  );
}
