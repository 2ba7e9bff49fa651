import { is, type Node } from "../../compiler/syntax.js";
import type { Flow } from "../../flow/flow.js";
import { isFunctionExpression } from "../../flow/units.js";
import { regionOf } from "../../patterns/regions.js";
import { insertion, type Edit } from "../../report/suggestions/edits.js";
import { wordingOfValue } from "../../report/wording.js";
import { isCast, nodesOf, runsThrough } from "../../syntax/nodes.js";
import type { Failures } from "../../types/results/failures.js";
import type { Specifier } from "../../types/specifiers.js";
import { offered, type Finding } from "../findings.js";
import { Losses, outcomesIn } from "./losses.js";
import { isAwaitedByCaller, isValueIgnored, namedCallbacksAt, returnedToNobody } from "./void-callbacks.js";

export interface DroppedOptions {
  readonly ignoreVoid?: boolean;
  readonly allowForKnownSafeCalls?: readonly Specifier[];
}

/** 005: the Results that nobody takes, and whose errors are lost with them. */
export function findDroppedResults(
  flow: Flow,
  { ignoreVoid = true, allowForKnownSafeCalls = [] }: DroppedOptions,
): Finding[] {
  const { spaces } = flow;
  const losses = new Losses(flow, allowForKnownSafeCalls);
  const findingAt = (node: Node, { space, cases }: Failures, canMark: boolean): Finding => ({
    node,
    subject: node,
    describe: () => ({
      messageId: ignoreVoid ? "dropped" : "droppedEvenWithVoid",
      ...wordingOfValue(
        space,
        undefined,
        cases.map((which) => regionOf(space, [which])),
        spaces,
        0,
      ),
      suggestions: offered({ markVoid: ignoreVoid && canMark ? markedVoid(node) : undefined }),
    }),
  });
  const dropped = (expression: Node, canMark: boolean): Finding[] =>
    outcomesIn(expression).flatMap((node) => {
      const failures = losses.lostIn(node);
      return failures ? [findingAt(node, failures, canMark)] : [];
    });

  const sites = nodesOf(flow.file);
  spaces.checker.prefetch(
    sites.flatMap((node) => (is(node, "ExpressionStatement") ? (losses.firstQuestionAt(node.expression) ?? []) : [])),
  );
  return sites.flatMap((node) => {
    if (is(node, "ExpressionStatement")) return dropped(node.expression, true);
    if (is(node, "VoidExpression")) return ignoreVoid ? [] : dropped(node.expression, false);
    if (isFunctionExpression(node) || is(node, "MethodDeclaration")) {
      const returned = returnedToNobody(node, losses, spaces);
      return returned.flatMap((value) => dropped(value, runsThrough(node) && !isAwaitedByCaller(node, spaces)));
    }
    return namedCallbacksAt(node).flatMap((callback) => {
      const failures = losses.givenBy(callback);
      return failures && isValueIgnored(callback, spaces) ? [findingAt(callback, failures, false)] : [];
    });
  });
}

function markedVoid(node: Node): Edit[] {
  // `void` binds more tightly than `as` and `yield`.
  const isLoose = isCast(node) || is(node, "SatisfiesExpression") || is(node, "YieldExpression");
  return isLoose
    ? [insertion(node.getStart(), "void ("), insertion(node.end, ")")]
    : [insertion(node.getStart(), "void ")];
}
