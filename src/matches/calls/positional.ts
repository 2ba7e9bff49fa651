import type { Node } from "../../compiler/syntax.js";
import type { Flow } from "../../flow/index.js";
import type { Side } from "../../libraries/library.js";
import { onSide } from "../../patterns/side-tests.js";
import { where, type Test } from "../../patterns/test.js";
import { calledNameOf, receiverOf, type Call } from "../../syntax/calls.js";
import { isUndefined, skipParentheses } from "../../syntax/nodes.js";
import { withoutNullish, type Space } from "../../types/cases.js";
import { settledSpaceOf, sidesOf } from "../../types/results/containers.js";
import { GETS_PAYLOAD, type Arm, type Match, type Subject } from "../match.js";
import { subjectAt, subjectOfStep, withSpace } from "../subjects.js";
import { parametersOf, slotsOf } from "./signatures.js";

const isGiven = (argument: Node | undefined): argument is Node => argument !== undefined && !isUndefined(argument);

function armOf(handler: Node, test: Test): Arm {
  return { node: handler, test, body: skipParentheses(handler), bindings: GETS_PAYLOAD };
}

function matchOf(call: Call, value: Subject, space: Space, arms: readonly Arm[]): Match {
  const subject = withSpace(value, () => space);
  return { form: "Match", node: calledNameOf(call), subject, arms, demands: "known cases" };
}

/** A library's `match(onOk, onErr)`: as a method, with the value first, or curried. */
export function readSides(call: Call, order: readonly Side[], flow: Flow): Match | undefined {
  const [first] = call.arguments;
  const receiver = receiverOf(call);
  const candidates = [
    { from: 0, subject: () => receiver && subjectAt(receiver, flow) },
    { from: 1, subject: () => first && call.arguments.length > order.length && subjectAt(first, flow) },
    { from: 0, subject: () => subjectOfStep(call, calledNameOf(call), flow) },
  ];
  for (const candidate of candidates) {
    const subject = candidate.subject();
    const type = subject ? subject.space().type : undefined;
    const space = type && withoutNullish(settledSpaceOf(type, flow.spaces));
    if (!subject || !space || !sidesOf(space, flow.spaces)) continue;
    const arms = order.flatMap((side, index) => {
      const handler = call.arguments[candidate.from + index];
      return isGiven(handler) ? [armOf(handler, onSide(side))] : [];
    });
    return matchOf(call, subject, space, arms);
  }
  return undefined;
}

/** Any other `match` or `switch` that takes one handler a case. Its parameters are its cases. */
export function readPositional(call: Call, flow: Flow): Match | undefined {
  const parameters = parametersOf(call, flow);
  const receiver = receiverOf(call);
  const asMethod = receiver && slotsOf(parameters, true, flow);
  const slots = asMethod ?? slotsOf(parameters.slice(1), true, flow);
  const value = asMethod ? receiver : call.arguments[0];
  if (!slots || !value) return undefined;

  const handlers = call.arguments.slice(asMethod ? 0 : 1);
  const takes = (wanted: typeof slots): Test => where((which) => wanted.some((slot) => slot.which === which));
  const arms = slots.flatMap((slot, index) => {
    const handler = handlers[index];
    return isGiven(handler) ? [armOf(handler, takes([slot]))] : [];
  });
  const omitted = slots.filter(({ isOptional }, index) => isOptional && !isGiven(handlers[index]));
  if (omitted.length > 0) arms.push({ node: calledNameOf(call), test: takes(omitted), catchAll: "omitted" });
  const space = { cases: slots.map(({ which }) => which), type: flow.spaces.typeOf(value) };
  return matchOf(call, subjectAt(value, flow), space, arms);
}
