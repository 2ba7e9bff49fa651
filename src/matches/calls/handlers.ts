import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type ts from "typescript";
import { isFunctionValue } from "../conditions/predicates.js";
import type { HandlersMatcher } from "../../types/libraries/library.js";
import { inputOf, inputTypeOf } from "../../types/callees.js";
import type { LintedFile } from "../../linting/file.js";
import { ANY } from "../../patterns/test.js";
import { isFunction, lastNameIn, receiverOf, uncast, type Call, type Node } from "../../syntax/nodes.js";
import { isObject, withoutNullish, type Space } from "../../types/cases.js";
import { GETS_VALUE, type Arm, type Match, type Subject } from "../match.js";
import { subjectAt } from "../subjects.js";
import { HandlerReader } from "./handler-objects.js";
import { keysIn, pickBy, WILDCARD_KEYS } from "./keys.js";
import { parametersOf, slotsOf } from "./signatures.js";

/** One guess at which argument holds the handlers and which value they are for. */
interface Guess {
  readonly at: number;
  readonly subject: () => Subject | undefined;
}

/** The value that a curried matcher is applied to. Where no expression stands for it, its type does. */
export function curriedSubjectOf(call: Call, file: LintedFile): Subject | undefined {
  const input = inputOf(call, file);
  if (input) return subjectAt(input, file);
  const type = inputTypeOf(call, file);
  return type && { node: lastNameIn(call.callee), space: () => file.spaces.of(type) };
}

function guessesFor(call: Call, isLibrary: boolean, file: LintedFile): Guess[] {
  const [first, second] = call.arguments;
  const receiver = receiverOf(call);
  const at = (node: Node | undefined) => () => node && subjectAt(node, file);
  return [
    ...(second ? [{ at: 1, subject: at(first) }] : []),
    { at: 0, subject: at(receiver) },
    { at: 0, subject: at(second) },
    { at: 0, subject: () => curriedSubjectOf(call, file) },
    ...(receiver && !isLibrary ? [{ at: 0, subject: () => subjectBySignature(call, receiver, file) }] : []),
  ];
}

/** A class that hides its variants still lists them, in the handlers that its `match` takes. */
function subjectBySignature(call: Call, receiver: Node, file: LintedFile): Subject | undefined {
  const [parameter] = parametersOf(call, file);
  const properties = parameter && file.checker.getTypeOfSymbol(parameter).getProperties();
  const named = properties?.filter(({ name }) => !WILDCARD_KEYS.has(name));
  const slots = named && slotsOf(named, false, file);
  // Beside required handlers, an optional one falls back on them.
  if (!slots || new Set(slots.map(({ isOptional }) => isOptional)).size > 1) return undefined;
  const space = { cases: slots.map(({ which }) => which), type: file.typeOf(receiver) };
  return { ...subjectAt(receiver, file), space: () => space };
}

function settled(space: Space): Space {
  const present = withoutNullish(space);
  const cases = present.cases.filter((which) => !(isObject(which) && which.role?.variant.isTransient));
  return cases.length < present.cases.length ? { ...present, cases } : present;
}

const isMatchable = ({ cases, isTop }: Space): boolean =>
  !isTop && (cases.length > 1 || cases.some((which) => isObject(which) && which.role));

/** Without a key that names a case, only the parameter's type can show that this is a match. */
function takesHandlersFor(table: Node, space: Space, file: LintedFile): boolean {
  const expected = file.checker.getContextualType(file.tsNodeOf(table) as ts.Expression);
  return keysIn(expected).some(({ name }) => pickBy(name, space, file.spaces));
}

export function readHandlers(
  call: Call,
  options: HandlersMatcher,
  isLibrary: boolean,
  file: LintedFile,
): Match | undefined {
  for (const guess of guessesFor(call, isLibrary, file)) {
    const table = call.arguments[guess.at];
    const literal = table && uncast(table);
    if (!table || !literal || literal.type === T.Literal || isFunction(literal)) continue;
    const subject = guess.subject();
    const space = subject && (options.chains ? subject.space() : settled(subject.space()));
    if (!space || !(options.chains === true || isMatchable(space))) continue;
    const arms = new HandlerReader(table, options, file).read(space);
    if (!arms || (!isLibrary && arms.every(({ test }) => test === ANY) && !takesHandlersFor(table, space, file)))
      continue;
    return {
      form: "Match",
      node: lastNameIn(call.callee),
      subject: { ...subject, space: () => space },
      arms: [...arms, ...fallbackIn(call.arguments[guess.at + 1], subject, file)],
      demands: options.partial ? "nothing" : options.chains ? "everything" : "known cases",
      layout:
        literal.type === T.ObjectExpression
          ? { kind: "handlers", node: literal, wildcardWins: options.wildcardWins === true }
          : undefined,
    };
  }
  return undefined;
}

function fallbackIn(argument: Node | undefined, subject: Subject, file: LintedFile): Arm[] {
  if (!argument || argument === subject.node || !isFunctionValue(file.tsNodeOf(argument), file)) return [];
  return [{ node: argument, test: ANY, body: argument, bindings: GETS_VALUE, catchAll: "written" }];
}
