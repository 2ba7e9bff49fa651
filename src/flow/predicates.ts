import type { Type } from "../compiler/checker.js";
import { is, type Node } from "../compiler/syntax.js";
import { guardValueOf } from "../patterns/guards.js";
import { asked, GUARD, UNREADABLE, type Test } from "../patterns/test.js";
import { questionOf } from "../patterns/values.js";
import { isFunction, parametersIn, returnedBy, type FunctionNode } from "../syntax/functions.js";
import { walkUpWrappers } from "../syntax/nodes.js";
import { resolved } from "../types/constants.js";
import { certainImplementationOf } from "../types/implementations.js";
import { testOf } from "./conditions.js";
import type { Flow } from "./flow.js";
import { conditionAt } from "./narrowings.js";
import { summaryTestOf } from "./summary-tests.js";

/** What a function that is passed as a value, as to `P.when` or `filter`, asks of its first argument. */
export function predicateTestOf(expression: Node, flow: Flow): Test {
  const { spaces } = flow;
  // Typing a function that is written in a chain would type the whole chain, so its body is read instead.
  const written = resolved(expression, spaces.origins);
  const isHere = isFunction(written) && written.getSourceFile() === flow.file;
  const test = isHere ? writtenTestOf(written, flow) : guardValueOf(expression, spaces);
  const helper = test === GUARD ? certainImplementationOf(expression, spaces) : undefined;
  if (helper) return summaryTestOf(helper, 0, flow);
  return test.kind === "type" ? asked(questionOf(expression), test) : test;
}

function writtenTestOf(written: FunctionNode, flow: Flow): Test {
  const claimed = is(written.type, "TypePredicate") ? written.type.type : undefined;
  const [parameter] = parametersIn(written);
  const typeOf = (annotation: Node): Type => flow.spaces.checker.getTypeFromTypeNode(annotation);
  if (claimed && written.typeParameters) return UNREADABLE;
  if (claimed) return { kind: "type", type: typeOf(claimed), takes: parameter?.type && typeOf(parameter.type) };
  // An expression that stands in the pattern itself is a condition like any other.
  const body = is(walkUpWrappers(written).parent, "VariableDeclaration") ? undefined : returnedBy(written);
  const test = parameter && body ? testOf(conditionAt(body, flow), flow.placeOf(parameter.name)) : GUARD;
  return test.kind === "guard" ? test : { kind: "predicate", test };
}
