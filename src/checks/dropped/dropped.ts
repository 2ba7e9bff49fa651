import type { Node } from "../../compiler/syntax.js";
import type { Flow } from "../../flow/index.js";
import { lazy } from "../../memo.js";
import { nodesOfKinds } from "../../syntax/inventory.js";
import { isAssignment, runsThrough } from "../../syntax/nodes.js";
import type { Failures } from "../../types/results/failures.js";
import type { Specifier } from "../../types/specifiers.js";
import type { Finding, Task } from "../findings.js";
import { Losses, outcomesIn } from "./losses.js";
import { callsReturnedBy, isAwaitedByCaller, namedCallbacksIn, returnsToNobody } from "./void-callbacks.js";

export interface DroppedOptions {
  readonly ignoreVoid?: boolean;
  readonly allowForKnownSafeCalls?: readonly Specifier[];
}

/** 005: the Results that nobody takes, and whose errors are lost with them. */
export function findDroppedResults(
  flow: Flow,
  { ignoreVoid = true, allowForKnownSafeCalls = [] }: DroppedOptions,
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
      const failures = losses.lostIn(node);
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
