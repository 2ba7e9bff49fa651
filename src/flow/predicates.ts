import { is, type Node } from "../compiler/syntax.js";
import { guardValueOf } from "../patterns/guards.js";
import { asked, GUARD, UNREADABLE, type Test } from "../patterns/test.js";
import { questionOf } from "../patterns/values.js";
import { helperNamed } from "../syntax/helpers.js";
import { isFunction, type FunctionNode } from "../syntax/nodes.js";
import { resolved } from "../types/constants.js";
import type { Flow } from "./flow.js";
import { bodyTestOf } from "./narrowings.js";

/** What a function that is passed as a value, as to `P.when` or `filter`, asks of its first argument. */
export function predicateTestOf(expression: Node, flow: Flow): Test {
  const { spaces } = flow;
  // Typing a function that is written in a chain would type the whole chain, so its body is read instead.
  const written = resolved(expression, spaces.origins);
  const test =
    isFunction(written) && written.getSourceFile() === flow.file
      ? writtenTestOf(written, flow)
      : guardValueOf(expression, spaces);
  const helper = test === GUARD ? helperNamed(written) : undefined;
  if (helper?.getSourceFile() === flow.file) return bodyTestOf(helper, flow);
  return test.kind === "type" ? asked(questionOf(expression), test) : test;
}

function writtenTestOf(written: FunctionNode, flow: Flow): Test {
  const claimed = is(written.type, "TypePredicate") ? written.type.type : undefined;
  if (!claimed) return bodyTestOf(written, flow);
  return written.typeParameters ? UNREADABLE : { kind: "type", type: flow.spaces.checker.getTypeFromTypeNode(claimed) };
}
