import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { Side } from "../../types/libraries/library.js";
import type { LintedFile } from "../../linting/file.js";
import type { Test } from "../../patterns/test.js";
import { settledSpaceOf, sidesOf } from "../../types/results/containers.js";
import { onSide } from "../../patterns/side-tests.js";
import { lastNameIn, receiverOf, type Call, type Node } from "../../syntax/nodes.js";
import { withoutNullish } from "../../types/cases.js";
import { GETS_PAYLOAD, type Arm, type Match, type Subject } from "../match.js";
import { subjectAt } from "../subjects.js";
import { curriedSubjectOf } from "./handlers.js";
import { parametersOf, slotsOf } from "./signatures.js";

const isGiven = (argument: Node | undefined): argument is Node =>
  argument !== undefined && !(argument.type === T.Identifier && argument.name === "undefined");

const armOf = (handler: Node, test: Test): Arm => ({ node: handler, test, body: handler, bindings: GETS_PAYLOAD });

const matchOf = (call: Call, subject: Subject, arms: readonly Arm[]): Match => ({
  form: "Match",
  node: lastNameIn(call.callee),
  subject,
  arms,
  demands: "known cases",
});

/** A library's `match(onOk, onErr)`: as a method, with the value first, or curried. */
export function readSides(call: Call, order: readonly Side[], file: LintedFile): Match | undefined {
  const [first] = call.arguments;
  const receiver = receiverOf(call);
  const guesses = [
    { from: 0, subject: () => receiver && subjectAt(receiver, file) },
    { from: 1, subject: () => first && call.arguments.length > order.length && subjectAt(first, file) },
    { from: 0, subject: () => curriedSubjectOf(call, file) },
  ];
  for (const guess of guesses) {
    const subject = guess.subject();
    const type = subject ? subject.space().type : undefined;
    const space = type && withoutNullish(settledSpaceOf(type, file.spaces));
    if (!subject || !space || !sidesOf(space, file.spaces)) continue;
    const arms = order.flatMap((side, index) => {
      const handler = call.arguments[guess.from + index];
      return isGiven(handler) ? [armOf(handler, onSide(side))] : [];
    });
    return matchOf(call, { ...subject, space: () => space }, arms);
  }
  return undefined;
}

/** Any other `match` or `switch` that takes one handler a case. Its parameters are its cases. */
export function readPositional(call: Call, file: LintedFile): Match | undefined {
  const parameters = parametersOf(call, file);
  const receiver = receiverOf(call);
  const asMethod = receiver && slotsOf(parameters, true, file);
  const slots = asMethod ?? slotsOf(parameters.slice(1), true, file);
  const value = asMethod ? receiver : call.arguments[0];
  if (!slots || !value) return undefined;

  const handlers = call.arguments.slice(asMethod ? 0 : 1);
  const takes = (wanted: typeof slots): Test => ({
    kind: "where",
    holds: (which) => wanted.some((slot) => slot.which === which),
  });
  const arms = slots.flatMap((slot, index) => {
    const handler = handlers[index];
    return isGiven(handler) ? [armOf(handler, takes([slot]))] : [];
  });
  const omitted = slots.filter(({ isOptional }, index) => isOptional && !isGiven(handlers[index]));
  if (omitted.length > 0) arms.push({ node: lastNameIn(call.callee), test: takes(omitted), catchAll: "omitted" });
  const space = { cases: slots.map(({ which }) => which), type: file.typeOf(value) };
  return matchOf(call, { ...subjectAt(value, file), space: () => space }, arms);
}
