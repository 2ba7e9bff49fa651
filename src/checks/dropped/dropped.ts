import { is, type Node } from "../../compiler/syntax.js";
import type { Flow } from "../../flow/index.js";
import { GUARDS } from "../../libraries/conventions.js";
import { lazy } from "../../memo.js";
import { methodCallOn, methodNameOf, receiverOf, type Call } from "../../syntax/calls.js";
import { isFunction, runsThrough, type FunctionNode } from "../../syntax/functions.js";
import { nodesOfKinds } from "../../syntax/inventory.js";
import { skipWrappers, walkUpWrappers } from "../../syntax/nodes.js";
import { isAssignment } from "../../syntax/operators.js";
import { returnsOf } from "../../syntax/statements.js";
import { writtenNameOf } from "../../types/callees.js";
import type { Failures } from "../../types/results/failures.js";
import type { Specifier } from "../../types/specifiers.js";
import { tasksAt, type Finding, type Task } from "../findings.js";
import { startOf } from "./idle.js";
import { alternativesIn, Losses, unawaited } from "./losses.js";
import { blindMutationsIn } from "./mutations.js";
import { truthTestAt, truthTestsIn } from "./truth-tests.js";
import { repliesIn, unreadErrorAt } from "./unread-errors.js";
import { callsReturnedBy, isAwaitedByCaller, namedCallbacksIn, returnsToNobody } from "./void-callbacks.js";

export interface DroppedOptions {
  readonly ignoreVoid?: boolean;
  readonly checkUnreadErrors?: boolean;
  readonly checkTruthTests?: boolean;
  readonly checkFlaggedReplies?: boolean;
  readonly checkMutations?: boolean;
  readonly allowForKnownSafeCalls?: readonly Specifier[];
}

/** 005: the Results that nobody takes, and whose errors are lost with them. */
export function findDroppedResults(flow: Flow, options: DroppedOptions): Task[] {
  const {
    ignoreVoid = true,
    allowForKnownSafeCalls = [],
    checkUnreadErrors = false,
    checkTruthTests = false,
    checkFlaggedReplies = false,
    checkMutations = false,
  } = options;
  const { file, spaces } = flow;
  const losses = new Losses(flow, { safeCalls: allowForKnownSafeCalls, takesFlags: checkFlaggedReplies });
  const findingsAt = (
    node: Node,
    failures: Failures | undefined,
    canMark = false,
  ): (Finding & { kind: "dropped" })[] =>
    failures ? [{ kind: "dropped", node, subject: node, failures, ignoreVoid, canMark }] : [];
  const lostIn = (expression: Node, canMark = false): ReturnType<typeof findingsAt> =>
    alternativesIn(expression).flatMap((node) => findingsAt(node, losses.lostIn(askedBy(node) ?? node), canMark));
  const dropped = (expression: Node, canMark = false): ReturnType<typeof findingsAt> =>
    lostIn(expression, canMark).map((finding) => ({ ...finding, start: startOf(finding.node, spaces) }));
  // `void` says that the error is of no interest, and not that the work is.
  const droppedUnderVoid = (expression: Node): Finding[] =>
    dropped(expression).filter(({ start }) => start ?? !ignoreVoid);
  const droppedFromName = (callback: Node): Finding[] => {
    const given = lazy(() => losses.givenBy(callback));
    return returnsToNobody(callback, [callback], () => !!given(), spaces)
      ? findingsAt(callback, given()).map(byCaller)
      : [];
  };
  const droppedFromBody = (node: FunctionNode): Task[] => {
    const values = callsReturnedBy(node);
    const canMark = (): boolean => runsThrough(node) && !isAwaitedByCaller(node, spaces);
    const mayGiveResult = (): boolean => values.some((value) => losses.mayGiveResult(value));
    const run = (): Finding[] =>
      returnsToNobody(node, values, mayGiveResult, spaces)
        ? values.flatMap((value) => dropped(value, canMark())).map(byCaller)
        : [];
    return values.length > 0 ? [{ node, run }] : [];
  };
  const unseenFrom = (node: Node): Finding[] => {
    const lost = isFunction(node)
      ? returnsOf(node).flatMap((value) => lostIn(value))
      : findingsAt(node, losses.givenBy(node));
    return lost.map(({ node: at, failures }) => ({ kind: "unseen", node: at, subject: at, failures }));
  };

  const statements = nodesOfKinds(file, "ExpressionStatement").flatMap(({ expression }) =>
    isAssignment(expression) ? [] : expression,
  );
  const headers = nodesOfKinds(file, "ForStatement")
    .flatMap(({ initializer, incrementor }) => [initializer, incrementor])
    .filter((node) => node !== undefined)
    .filter((node) => !is(node, "VariableDeclarationList"));
  const promises = nodesOfKinds(file, "CallExpression").flatMap((call) => ignoredByThen(call, ignoreVoid) ?? []);
  const voided = nodesOfKinds(file, "VoidExpression").map(({ expression }) => expression);
  return [
    ...tasksAt([...statements, ...headers], (node) => dropped(node, true)),
    ...tasksAt(promises, lostIn),
    ...tasksAt(voided, droppedUnderVoid),
    ...tasksAt(checkTruthTests ? truthTestsIn(file) : [], (node) => truthTestAt(node, losses, flow)),
    ...tasksAt(checkUnreadErrors ? repliesIn(file) : [], (node) => unreadErrorAt(node, losses, flow)),
    ...tasksAt(checkMutations ? blindMutationsIn(file) : [], unseenFrom),
    ...nodesOfKinds(file, "ArrowFunction", "FunctionExpression", "MethodDeclaration").flatMap(droppedFromBody),
    ...tasksAt(namedCallbacksIn(file), droppedFromName),
  ];
}

const byCaller = (finding: Finding & { kind: "dropped" }): Finding => ({ ...finding, isReturned: true });

/** The Result of `load().isOk()`. With the answer thrown away, nothing has looked at it. */
function askedBy(outer: Node): Node | undefined {
  const node = unawaited(outer);
  if (!is(node, "CallExpression") || !GUARDS.has(writtenNameOf(node.expression) ?? "")) return undefined;
  return node.arguments[0] ?? receiverOf(node);
}

/** The promise of `save().then(() => …)`, whose value the callback does not take. */
function ignoredByThen(call: Call, ignoreVoid: boolean): Node | undefined {
  const callback = call.arguments[0] && skipWrappers(call.arguments[0]);
  const ignores = isFunction(callback) && callback.parameters.length === 0 && methodNameOf(call) === "then";
  return ignores && !(ignoreVoid && isUnderVoid(call)) ? receiverOf(call) : undefined;
}

function isUnderVoid(call: Node): boolean {
  const outer = methodCallOn(call) ?? walkUpWrappers(call).parent;
  const goesOn = outer !== walkUpWrappers(call).parent || is(outer, "AwaitExpression");
  return is(outer, "VoidExpression") || (goesOn && isUnderVoid(outer));
}
