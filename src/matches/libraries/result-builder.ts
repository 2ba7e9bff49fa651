import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { equalTo, instanceOf } from "../../patterns/values.js";
import { originOf } from "../../types/callees.js";
import type { LintedFile } from "../../linting/file.js";
import { ANY, anyOf, type Test } from "../../patterns/test.js";
import { loneSideOf } from "../../types/results/containers.js";
import { withPayload } from "../../patterns/side-tests.js";
import { bare, lastNameIn, methodNameOf, receiverOf, type Call, type Node } from "../../syntax/nodes.js";
import { GETS_PAYLOAD, type Arm, type Match } from "../match.js";
import { subjectAt } from "../subjects.js";

/** Reads typescript-result's `failure.match().when(…cases, handler).else(handler).run()`. */
export function readResultBuilder(end: Call, file: LintedFile): Match | undefined {
  if (methodNameOf(end) !== "run") return undefined;
  const links: Call[] = [];
  let head = bare(receiverOf(end) ?? end);
  while (head.type === T.CallExpression && ["when", "else"].includes(methodNameOf(head) ?? "")) {
    links.unshift(head);
    head = bare(receiverOf(head) ?? head);
  }
  if (head.type !== T.CallExpression || methodNameOf(head) !== "match" || head.arguments.length > 0) return undefined;
  const value = receiverOf(head);
  if (!value || originOf(head.callee, file)?.package !== "typescript-result") return undefined;

  const onError = (test: Test): Test => withPayload((which) => loneSideOf(which) === "failure", test, file.spaces);
  const caseOf = (node: Node): Test =>
    (file.typeOf(node).getConstructSignatures().length > 0 ? instanceOf : equalTo)(file.tsNodeOf(node), file.spaces);
  const armOf = (link: Call): Arm => {
    const arm = { body: link.arguments.at(-1), bindings: GETS_PAYLOAD };
    if (methodNameOf(link) === "else") return { ...arm, node: lastNameIn(link.callee), test: ANY, catchAll: "written" };
    return { ...arm, node: link.arguments[0], test: onError(anyOf(link.arguments.slice(0, -1).map(caseOf))) };
  };
  const arms = links.map(armOf).sort((left, right) => Number(left.test === ANY) - Number(right.test === ANY));
  return { form: "Match", node: lastNameIn(head.callee), subject: subjectAt(value, file), arms, demands: "everything" };
}
