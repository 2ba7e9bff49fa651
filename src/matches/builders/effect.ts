import { is, type Node } from "../../compiler/syntax.js";
import type { Flow } from "../../flow/index.js";
import { EFFECT_MATCH } from "../../libraries/builders.js";
import { membersIn } from "../../patterns/tables.js";
import { allOf, ANY, anyOf, atPath, equals, GUARD, not, UNREADABLE, type Test } from "../../patterns/test.js";
import { equalTo } from "../../patterns/values.js";
import { argumentsOf, calleeOf, methodCallOn, type Call } from "../../syntax/calls.js";
import { isFunction, returnedBy } from "../../syntax/functions.js";
import { skipWrappers, contains, isUndefined, lastNameIn } from "../../syntax/nodes.js";
import { likelyNameOf, pipelineOf, writtenNameOf } from "../../types/callees.js";
import { constantIn, resolved } from "../../types/constants.js";
import type { Form } from "../form.js";
import { GETS_VALUE, type Arm, type Match, type Subject } from "../match.js";
import { assertedByHandler } from "../statements/assertions.js";
import { subjectAt, subjectOfCall, subjectOfStep } from "../subjects.js";
import { EFFECT, matchMemberNamed } from "./effect-dialect.js";
import { refinement } from "./refinements.js";
import { PatternReader } from "./structure.js";
import { catchAllOf } from "./wildcards.js";

interface Branch {
  readonly at: Node | undefined;
  readonly test: Test;
  readonly handler?: Node;
}

/** `Match.value(x).pipe(…)` and its kin, from the last `pipe`. */
export const effectForm: Form<"CallExpression"> = {
  kinds: ["CallExpression"],
  mayStartAt: (call, { file }) => writtenNameOf(call.expression, file) === "pipe",
  read: readEffectMatch,
};

function readEffectMatch(end: Call, flow: Flow): Match | undefined {
  let [head, ...steps] = pipelineOf(end) ?? [];
  const next = head && methodCallOn(end);
  if (next && pipelineOf(next)) return undefined;
  while (is(head, "CallExpression") && pipelineOf(head)) [head, ...steps] = [...(pipelineOf(head) ?? []), ...steps];
  const isValue = (node: Node): boolean => writtenNameOf(node) === "value" && matchMemberNamed(node, flow) === "value";
  // `Match.value` may itself be a step.
  const start = steps.find(isValue);
  if (start) steps = steps.slice(steps.indexOf(start) + 1);
  const opener = start ?? (head && skipWrappers(head));
  const own = !start && is(opener, "CallExpression") ? subjectOf(opener, flow) : undefined;
  const subject = start ? subjectOfStep(start, start, flow) : own;
  if (!opener || !subject) return undefined;

  let asserted: Node | undefined;
  const arms: Arm[] = [];
  let demands: Match["demands"] = "nothing";
  for (const step of steps) {
    const { name, calls } = stepIn(step, flow);
    if (EFFECT_MATCH.partial.includes(name)) break;
    for (const { at, test, handler } of branchesOf(name, calls, flow)) {
      if (name === "orElse") asserted = handler && assertedByHandler(handler, subject, flow);
      if (asserted) break;
      const node = at && contains(step, at) ? lastNameIn(at) : step;
      arms.push({ node, test, body: handler, bindings: GETS_VALUE, catchAll: catchAllOf(test, subject, flow) });
    }
    if (!/^orElse|[eE]xhaustive$/.test(name)) continue;
    demands = "everything";
    break;
  }
  const node = lastNameIn(is(opener, "CallExpression") ? calleeOf(opener) : opener);
  return { form: "Match", node, subject, arms, demands, asserted };
}

function subjectOf(head: Call, flow: Flow): Subject | undefined {
  const callee = calleeOf(head);
  const isStart = EFFECT_MATCH.starts.includes(likelyNameOf(callee, flow.spaces) ?? "");
  const start = isStart ? matchMemberNamed(callee, flow) : undefined;
  const [argument] = argumentsOf(head);
  const value = start === "value" ? argument : start === "type" ? head.typeArguments?.[0] : undefined;
  if (value) return subjectOfCall(head, value, flow);
  const node = start === "fn" && isFunction(argument) ? returnedBy(argument) : undefined;
  return node && subjectAt(node, flow);
}

/** `Match.discriminator("kind")("a", handler)` has two calls, `Match.exhaustive` none. */
function stepIn(expression: Node, flow: Flow): { name: string; calls: Call[] } {
  const calls: Call[] = [];
  let node = resolved(expression, flow.spaces.origins);
  for (; is(node, "CallExpression") && calls.length < 2; node = resolved(node.expression, flow.spaces.origins))
    calls.unshift(node);
  return { name: matchMemberNamed(node, flow) ?? "", calls };
}

function branchesOf(name: string, calls: readonly Call[], flow: Flow): Branch[] {
  const call = calls.at(-1);
  const patterns = call ? argumentsOf(call) : [];
  const handler = patterns.pop();
  const one = (test: Test): Branch[] => [{ at: patterns[0] ?? call?.expression, test, handler }];
  const read = (): Test[] => patterns.map((pattern) => new PatternReader(flow, EFFECT).read(pattern));
  const keyNode = name.startsWith("discriminator") ? calls[0]?.arguments[0] : undefined;
  const key = keyNode ? constantIn(keyNode, flow.spaces)?.value : EFFECT_MATCH.tag;
  if (typeof key !== "string") return one(UNREADABLE);

  switch (name.replace(/Exhaustive$/, "").replace(/^discriminator/, "tag")) {
    case "when":
    case "whenOr":
      return one(anyOf(read()));
    case "whenAnd":
      return one(allOf(read()));
    case "not":
      return one(not(anyOf(read())));
    case "whenFilter":
      return one(GUARD);
    case "orElse":
      return one(ANY);
    case "tag":
      return one(atPath([key], anyOf(patterns.map((tag) => equalTo(tag, flow.spaces)))));
    case "tagStartsWith": {
      const prefix = patterns[0] && constantIn(patterns[0], flow.spaces)?.value;
      return one(atPath([key], refinement("string", "startsWith", [prefix]) ?? UNREADABLE));
    }
    case "tags":
      return keyedBranches(handler, (tag) => atPath([key], equals(tag)), flow) ?? one(UNREADABLE);
    case "literals":
      return keyedBranches(handler, textOrNumber, flow) ?? one(UNREADABLE);
    case "exhaustive":
    case "orElseAbsurd":
    case "withReturnType":
      return [];
    default:
      return one(UNREADABLE);
  }
}

const textOrNumber = (key: string): Test =>
  String(Number(key)) === key ? anyOf([equals(key), equals(Number(key))]) : equals(key);

function keyedBranches(table: Node | undefined, testOf: (key: string) => Test, flow: Flow): Branch[] | undefined {
  return (table && membersIn(table, flow.spaces))
    ?.filter(({ value }) => !isUndefined(value))
    .map(({ key, name, value }) => ({ at: name, test: testOf(key), handler: value }));
}
