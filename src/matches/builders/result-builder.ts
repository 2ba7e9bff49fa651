import { is, type Node } from "../../compiler/syntax.js";
import type { Flow } from "../../flow/index.js";
import { RESULT_BUILDER } from "../../libraries/builders.js";
import { withPayload } from "../../patterns/side-tests.js";
import { ANY, anyOf, type Test } from "../../patterns/test.js";
import { equalTo, instanceOf } from "../../patterns/values.js";
import { calledNameOf, calleeOf, methodNameOf, receiverOf, type Call } from "../../syntax/calls.js";
import { skipWrappers } from "../../syntax/nodes.js";
import { originOf } from "../../types/callees.js";
import { loneSideOf } from "../../types/results/containers.js";
import type { Form } from "../form.js";
import { GETS_PAYLOAD, type Arm, type Match } from "../match.js";
import { subjectAt } from "../subjects.js";

/** typescript-result's `failure.match().when(…cases, handler).else(handler).run()`. */
export const resultBuilderForm: Form<"CallExpression"> = {
  kinds: ["CallExpression"],
  mayStartAt: (call) => methodNameOf(call) === RESULT_BUILDER.finisher,
  read: readResultBuilder,
};

function readResultBuilder(end: Call, flow: Flow): Match | undefined {
  const { start, arm: when, fallback, finisher } = RESULT_BUILDER;
  if (methodNameOf(end) !== finisher) return undefined;
  const links: Call[] = [];
  let head = skipWrappers(receiverOf(end) ?? end);
  while (is(head, "CallExpression") && [when, fallback].includes(methodNameOf(head) ?? "")) {
    links.unshift(head);
    head = skipWrappers(receiverOf(head) ?? head);
  }
  if (!is(head, "CallExpression") || methodNameOf(head) !== start || head.arguments.length > 0) return undefined;
  const value = receiverOf(head);
  if (!value || originOf(calleeOf(head), flow.spaces)?.package !== RESULT_BUILDER.package) return undefined;

  const onError = (test: Test): Test => withPayload((which) => loneSideOf(which) === "failure", test, flow.spaces);
  const caseOf = (node: Node): Test =>
    (flow.spaces.typeOf(node).getConstructSignatures().length > 0 ? instanceOf : equalTo)(node, flow.spaces);
  const armOf = (link: Call): Arm => {
    const arm = { body: link.arguments.at(-1), bindings: GETS_PAYLOAD };
    if (methodNameOf(link) === fallback) return { ...arm, node: calledNameOf(link), test: ANY, catchAll: "written" };
    return { ...arm, node: link.arguments[0], test: onError(anyOf(link.arguments.slice(0, -1).map(caseOf))) };
  };
  const arms = links.map(armOf).sort((left, right) => Number(left.test === ANY) - Number(right.test === ANY));
  return { form: "Match", node: calledNameOf(head), subject: subjectAt(value, flow), arms, demands: "everything" };
}
