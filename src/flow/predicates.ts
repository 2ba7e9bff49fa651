import { is, type Node } from "../compiler/syntax.js";
import { guardValueOf } from "../patterns/guards.js";
import { asked, GUARD, UNREADABLE, type Test } from "../patterns/test.js";
import { questionOf } from "../patterns/values.js";
import { isFunction, parametersIn, returnedBy, type FunctionNode } from "../syntax/nodes.js";
import { resolved } from "../types/constants.js";
import { testOf } from "./conditions.js";
import type { Flow } from "./flow.js";
import { conditionAt } from "./readings.js";

/** What a function that is passed as a value, as to `P.when` or `filter`, asks of its first argument. */
export function predicateTestOf(expression: Node, flow: Flow): Test {
  const { spaces } = flow;
  // Typing a function that is written in a chain would type the whole chain, so its body is read instead.
  const written = resolved(expression, spaces.origins);
  const test =
    isFunction(written) && written.getSourceFile() === flow.file
      ? writtenTestOf(written, flow)
      : guardValueOf(expression, spaces);
  return test.kind === "type" ? asked(questionOf(expression), test) : test;
}

function writtenTestOf(written: FunctionNode, flow: Flow): Test {
  const claimed = is(written.type, "TypePredicate") ? written.type.type : undefined;
  if (claimed)
    return written.typeParameters
      ? UNREADABLE
      : { kind: "type", type: flow.spaces.checker.getTypeFromTypeNode(claimed) };
  const [parameter] = parametersIn(written);
  const body = returnedBy(written);
  if (!parameter || !body) return GUARD;
  const test = testOf(conditionAt(body, flow), flow.placeOf(parameter.name));
  return test.kind === "guard" ? test : { kind: "predicate", test };
}
