import { is, type Node } from "../../compiler/syntax.js";
import type { Flow } from "../../flow/index.js";
import { CHAIN_METHODS, TS_PATTERN } from "../../libraries/builders.js";
import { allOf, ANY, anyOf, UNREADABLE, type Test } from "../../patterns/test.js";
import {
  argumentsOf,
  calledNameOf,
  calleeOf,
  methodCallOn,
  methodNameOf,
  receiverOf,
  type Call,
} from "../../syntax/calls.js";
import { isFunction } from "../../syntax/functions.js";
import { skipWrappers, isMember, walkUpWrappers } from "../../syntax/nodes.js";
import { initializerOf } from "../../syntax/scopes.js";
import { likelyNameOf, nameFrom, originOf } from "../../types/callees.js";
import { resolved } from "../../types/constants.js";
import type { Form } from "../form.js";
import { GETS_VALUE, type Arm, type Match, type Subject } from "../match.js";
import { assertedByHandler } from "../statements/assertions.js";
import { subjectOfCall } from "../subjects.js";
import { PatternReader } from "./structure.js";
import { readPredicate, TS_PATTERN_DIALECT } from "./ts-pattern-dialect.js";
import { catchAllOf } from "./wildcards.js";

const BUILDERS = new Set([...TS_PATTERN.arms, ...TS_PATTERN.neutral]);

const isLink = (call: Call | undefined): boolean => CHAIN_METHODS.includes((call && methodNameOf(call)) ?? "");

/** A ts-pattern chain, from its end. It never asks for the chain's type, which can take the checker many seconds. */
export const tsPatternForm: Form<"CallExpression"> = {
  kinds: ["CallExpression"],
  mayStartAt: isLink,
  read: readTsPattern,
};

function readTsPattern(end: Call, flow: Flow): Match | undefined {
  const finisher = methodNameOf(end) ?? "";
  const isFinished = TS_PATTERN.finishers.includes(finisher);
  if (!isFinished && (!BUILDERS.has(finisher) || isLink(methodCallOn(end)))) return undefined;

  // A chain may start in a constant. Its arms count here, and are reported there.
  const links = new Set([end]);
  let own: { start: Node; count: number } | undefined;
  let head = skipWrappers(receiverOf(end) ?? end);
  for (;;) {
    const source = initializerOf(head);
    if (source) own ??= { start: head, count: links.size };
    if (source) head = skipWrappers(source);
    if (!is(head, "CallExpression") || links.has(head)) return undefined;
    if (!BUILDERS.has(methodNameOf(head) ?? "")) break;
    links.add(head);
    head = skipWrappers(receiverOf(head) ?? head);
  }
  const [value] = argumentsOf(head);
  if (!value || likelyNameOf(calleeOf(head), flow.spaces) !== TS_PATTERN.start) return undefined;
  if (originOf(calleeOf(head), flow.spaces)?.package !== TS_PATTERN.package) return undefined;

  const subject = subjectOfCall(head, value, flow);
  const [handler] = finisher === "otherwise" ? argumentsOf(end) : [];
  const asserted = handler && assertedByHandler(handler, subject, flow);
  const arms = [...links].map((link, index) => {
    const arm = asserted && link === end ? undefined : armOf(link, subject, flow);
    return arm && own && index >= own.count ? { ...arm, node: undefined } : arm;
  });
  const isAlone = is(walkUpWrappers(end).parent, "ExpressionStatement");
  return {
    asserted,
    form: "Match",
    node: own?.start ?? calledNameOf(head),
    subject,
    arms: arms.filter((arm) => arm !== undefined).reverse(),
    demands: isFinished ? "everything" : isAlone ? "known cases" : "nothing",
    layout: own ? undefined : { kind: "builder", links: [...links].reverse() },
  };
}

function armOf(link: Call, subject: Subject, flow: Flow): Arm | undefined {
  const name = methodNameOf(link);
  const patterns = argumentsOf(link);
  const body = patterns.pop();
  if (name === "otherwise")
    return { node: calledNameOf(link), test: ANY, body, bindings: GETS_VALUE, catchAll: "written" };
  if (!TS_PATTERN.arms.includes(name ?? "")) return undefined;

  const [first, second] = patterns;
  if (!first) return { node: undefined, test: UNREADABLE };

  const reader = new PatternReader(flow, TS_PATTERN_DIALECT);
  const read = (node: Node): Test => reader.read(node);
  const guard = (node: Node): Test => readPredicate(node, reader);
  const hasGuard = second && patterns.length === 2 && isCallable(second, flow);
  const test =
    name === "when" ? guard(first) : hasGuard ? allOf([read(first), guard(second)]) : anyOf(patterns.map(read));
  const { selections } = reader;
  const bindings = [...(selections.length > 0 ? selections : GETS_VALUE), { parameter: 1, path: [] }];
  return { node: first, test, body, bindings, catchAll: catchAllOf(test, subject, flow) };
}

/** `.with(a, b, handler)` has two patterns, unless `b` is a function. */
function isCallable(node: Node, flow: Flow): boolean {
  const source = resolved(node, flow.spaces.origins);
  if (isFunction(source)) return true;
  const own = is(source, "CallExpression") ? nameFrom(TS_PATTERN.package, calleeOf(source), flow.spaces) : undefined;
  if (own !== undefined) return own === "isMatching";
  const mayBe = is(source, "Identifier") || isMember(source) || is(source, "CallExpression");
  return mayBe && flow.spaces.typeOf(source).getCallSignatures().length > 0;
}
