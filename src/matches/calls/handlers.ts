import { is, type Node } from "../../compiler/syntax.js";
import type { Flow } from "../../flow/index.js";
import type { HandlersMatcher } from "../../libraries/library.js";
import { ANY } from "../../patterns/test.js";
import { argumentsOf, calledNameOf, calleeOf, callOf, receiverOf, type Call } from "../../syntax/calls.js";
import { isFunction } from "../../syntax/functions.js";
import { keyOf, literalIn, memberOn, skipOuterExpressions } from "../../syntax/nodes.js";
import { isFunctionValue } from "../../types/callees.js";
import { isObject, withoutNullish, type Space } from "../../types/cases.js";
import { GETS_VALUE, type Arm, type Match, type Subject } from "../match.js";
import { subjectAt, subjectOfStep, withSpace } from "../subjects.js";
import { HandlerReader } from "./handler-objects.js";
import { keysIn, pickBy, WILDCARD_KEYS } from "./keys.js";
import { keysFallingBack } from "./optional-handlers.js";
import { parametersOf, slotsOf } from "./signatures.js";

/** One guess at which argument holds the handlers and which value they are for. */
interface Candidate {
  readonly at: number;
  readonly subject: () => Subject | undefined;
}

function candidatesFor(call: Call, isLibrary: boolean, flow: Flow): Candidate[] {
  const [first, second] = argumentsOf(call);
  const receiver = receiverOf(call);
  const at = (node: Node | undefined) => () => node && subjectAt(node, flow);
  const inner = calleeOf(call);
  // `match(value)({ … })`
  const [curried, another] = is(inner, "CallExpression") ? argumentsOf(inner) : [];
  if (curried && !another) return [{ at: 0, subject: at(curried) }];
  return [
    ...(second ? [{ at: 1, subject: at(first) }] : []),
    { at: 0, subject: at(receiver) },
    { at: 0, subject: at(second) },
    { at: 0, subject: () => subjectOfStep(call, calledNameOf(call), flow) },
    ...(receiver && !isLibrary ? [{ at: 0, subject: () => subjectBySignature(call, receiver, flow) }] : []),
  ];
}

/** A class that hides its variants still lists them, in the handlers that its `match` takes. */
function subjectBySignature(call: Call, receiver: Node, flow: Flow): Subject | undefined {
  const [parameter] = parametersOf(call, flow);
  const properties = parameter && flow.spaces.checker.getTypeOfSymbol(parameter).getProperties();
  const named = properties?.filter(({ name }) => !WILDCARD_KEYS.has(name));
  const slots = named && slotsOf(named, false, flow);
  // Beside required handlers, an optional one falls back on them.
  if (!slots || new Set(slots.map(({ isOptional }) => isOptional)).size > 1) return undefined;
  const space = { cases: slots.map(({ which }) => which), type: flow.spaces.typeOf(receiver) };
  return withSpace(subjectAt(receiver, flow), () => space);
}

function settled(space: Space): Space {
  const present = withoutNullish(space);
  const cases = present.cases.filter((which) => !(isObject(which) && which.role?.variant.isTransient));
  return cases.length < present.cases.length ? { ...present, cases } : present;
}

const isMatchable = ({ cases, isTop }: Space): boolean =>
  !isTop && (cases.length > 1 || cases.some((which) => isObject(which) && which.role));

/** Without a key that names a case, only the parameter's type can show that this is a match. */
function takesHandlersFor(table: Node, space: Space, flow: Flow): boolean {
  const expected = flow.spaces.checker.getContextualType(table);
  return keysIn(expected).some(({ name }) => pickBy(name, space, flow.spaces));
}

export function readHandlers(call: Call, options: HandlersMatcher, isLibrary: boolean, flow: Flow): Match | undefined {
  for (const candidate of candidatesFor(call, isLibrary, flow)) {
    const table = argumentsOf(call)[candidate.at];
    const literal = table && skipOuterExpressions(table);
    if (!table || !literal || literalIn(literal) || isFunction(literal)) continue;
    const subject = candidate.subject();
    const space = subject && (options.chains ? subject.space() : settled(subject.space()));
    if (!space || !(options.chains === true || isMatchable(space))) continue;
    const reader = new HandlerReader(table, options, flow, !isLibrary);
    const arms = reader.read(space);
    if (!arms || (!isLibrary && arms.every(({ test }) => test === ANY) && !takesHandlersFor(table, space, flow)))
      continue;
    const inner = calleeOf(call);
    const fallingBack = isLibrary
      ? []
      : keysFallingBack(call, table, flow).flatMap((key) => reader.pick(key, space) ?? []);
    const fallback = fallbackIn(
      argumentsOf(call)[candidate.at + 1] ?? chainedFallbackOf(call),
      subject,
      isLibrary,
      flow,
    );
    return {
      form: "Match",
      node: calledNameOf(is(inner, "CallExpression") && inner.arguments.length > 0 ? inner : call),
      subject: withSpace(subject, () => space),
      arms: [...arms, ...fallingBack.map(({ test }) => ({ node: undefined, test })), ...fallback],
      demands: options.partial ? "nothing" : options.chains ? "everything" : "known cases",
      layout:
        is(literal, "ObjectLiteralExpression") && !reader.hasFlatKeys(space)
          ? { kind: "handlers", node: literal, wildcardWins: options.wildcardWins === true }
          : undefined,
    };
  }
  return undefined;
}

/** `match(value, { … }).otherwise(fallback)` */
function chainedFallbackOf(call: Call): Node | undefined {
  const method = memberOn(call);
  return method && WILDCARD_KEYS.has(String(keyOf(method))) ? callOf(method)?.arguments[0] : undefined;
}

/** A helper of the project's own may take a value for the cases that have no handler. */
function fallbackIn(argument: Node | undefined, subject: Subject, isLibrary: boolean, flow: Flow): Arm[] {
  if (!argument || argument === subject.node) return [];
  if (isFunctionValue(argument, flow.spaces))
    return [{ node: argument, test: ANY, body: argument, bindings: GETS_VALUE, catchAll: "written" }];
  return isLibrary ? [] : [{ node: argument, test: ANY, catchAll: "written" }];
}
