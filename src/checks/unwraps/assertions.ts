import type ts from "typescript";
import type { Type } from "../../compiler/checker.js";
import { anyKind, is, TypeFlags, type Node } from "../../compiler/syntax.js";
import { unionPartsOf } from "../../compiler/type-kinds.js";
import { applicationsOf, lineageOf, unwrapOf, type Flow, type Unwrap } from "../../flow/index.js";
import { NULLABLE_ACCESSORS } from "../../libraries/conventions.js";
import type { Call } from "../../syntax/calls.js";
import {
  skipWrappers,
  isCast,
  isItselfTested,
  isMember,
  isReference,
  keyOf,
  skipOuterExpressions,
  walkUpWrappers,
  type Cast,
} from "../../syntax/nodes.js";
import { mayBeReadFrom } from "../../syntax/relations.js";
import { initializerOf, variableOf } from "../../syntax/scopes.js";
import { libraryOf, pipelineOf, writtenNameOf } from "../../types/callees.js";
import { isNullish, isObject, type Case, type Space } from "../../types/cases.js";
import { isOffSide, PAYLOAD_NAMES, sidesAt } from "../../types/results/containers.js";

const isTopOrBottom = anyKind("AnyKeyword", "UnknownKeyword", "NeverKeyword");

/** `result.value!`, `data as User` and `toNullable(option)!`: a payload that is taken to be there. */
export function assertionAt(node: ts.NonNullExpression | Cast, flow: Flow): Unwrap | undefined {
  const value = skipOuterExpressions(node);
  if (isCast(node) && (isCast(walkUpWrappers(node).parent) || isTopOrBottom(node.type))) return undefined;
  if (!is(value, "CallExpression") && !isReference(value)) return undefined;
  const unwrap = is(value, "CallExpression") ? nullableAt(node, value, flow) : payloadAt(node, value, flow);
  if (!unwrap?.wrong.length || isItselfTested(node)) return undefined;
  const target = isCast(node) ? flow.spaces.at(node) : undefined;
  return target?.isTop === true || target?.cases.some(isNullish) ? undefined : { ...unwrap, kind: "assertion", node };
}

/** The last two properties on the way to a value, as far as its own text and its declaration show. */
function keysLeadingTo(value: Node, depth = 2): string[] {
  const declaration = variableOf(value)?.parent;
  const named = isMember(value) ? value : skipOuterExpressions(initializerOf(value) ?? value);
  const source = is(declaration, "BindingElement") ? declaration : named;
  if (depth === 0 || !(isMember(source) || is(source, "BindingElement"))) return [];
  const outer = isMember(source)
    ? keysLeadingTo(skipOuterExpressions(source.expression), depth - 1)
    : [keyOf(source.parent.parent) ?? ""];
  return [...outer, keyOf(source) ?? ""];
}

const mayBeNullish = (type: Type): boolean =>
  unionPartsOf(type).some(
    ({ flags }) => flags & (TypeFlags.Null | TypeFlags.VoidLike | TypeFlags.Unknown | TypeFlags.Any),
  );

function payloadAt(node: Node, value: Node, flow: Flow): Unwrap | undefined {
  const { spaces } = flow;
  const isPayload = (key = ""): boolean => PAYLOAD_NAMES.has(key) || spaces.settings.resultTypes.length > 0;
  const keys = keysLeadingTo(value);
  // A cast is mostly about something else, so it counts only on a property that is called as payloads are.
  const isOther = isCast(node) ? !keys.some(isPayload) : spaces.takesShortcuts && keys.length === 0;
  if (isOther) return undefined;
  if (!mayBeNullish(spaces.typeOf(value))) return isCast(node) ? sharedPayloadAt(node, value, flow) : undefined;

  const hasSides = (owner: Node): boolean => sidesAt(owner, spaces) !== undefined;
  if (spaces.takesShortcuts && !mayBeReadFrom(value, (owner) => hasSides(owner) || mayBeReadFrom(owner, hasSides)))
    return undefined;
  const own = flow.placeOf(value);
  const lineage = lineageOf(own).slice(1, 3);

  const isBlank = ({ cases, isTop }: Space): boolean => (isCast(node) && isTop === true) || cases.every(isNullish);

  for (const place of lineage) {
    const space = spaces.at(place.node);
    const sides = sidesAt(place.node, spaces);
    const path = own.path.slice(place.path.length);
    const lacks = (which: Case, [key = "", ...rest] = path): boolean =>
      rest.length === 0
        ? isBlank(which.field(key))
        : which.field(key).cases.every((inner) => isNullish(inner) || lacks(inner, rest));
    const holder = [...(sides?.variants ?? [])].find(([which]) => !lacks(which));
    if (!sides || !holder) continue;
    const wrong = space.cases.filter((which) => isOffSide(which, holder[1], sides) && lacks(which));
    return { kind: "assertion", node, at: value, space, place, wrong, library: sides.library };
  }
  return undefined;
}

/** `either.value as User`, where both sides have a `value` and only one of those can be a `User`. */
function sharedPayloadAt(node: Cast, value: Node, flow: Flow): Unwrap | undefined {
  const { spaces } = flow;
  const { checker } = spaces;
  const hasSides = (owner: Node): boolean => sidesAt(owner, spaces) !== undefined;
  if (spaces.takesShortcuts && !mayBeReadFrom(value, hasSides)) return undefined;
  const { parent: place, key } = flow.placeOf(value);
  const sides = place && sidesAt(place.node, spaces);
  if (!place || !sides || key === undefined) return undefined;
  const target = spaces.typeOf(node);
  const fits = (which: Case): boolean => {
    const { type } = which.field(key) as Space;
    return (
      !type ||
      unionPartsOf(type).some(
        (part) => checker.isTypeAssignableTo(part, target) || checker.isTypeAssignableTo(target, part),
      )
    );
  };
  const [meant, another] = new Set([...sides.variants].flatMap(([which, side]) => (fits(which) ? side : [])));
  const space = spaces.at(place.node);
  const wrong = meant && !another ? space.cases.filter((which) => isOffSide(which, meant, sides)) : [];
  return { kind: "assertion", node, at: value, space, place, wrong, library: sides.library };
}

function nullableAt(node: Node, call: Call, flow: Flow): Unwrap | undefined {
  const { spaces } = flow;
  const steps = pipelineOf(call);
  const callee = skipWrappers(steps?.at(-1) ?? call.expression);
  const needs = NULLABLE_ACCESSORS.get(writtenNameOf(callee) ?? "");
  if (!needs || !libraryOf(callee, spaces)) return undefined;
  for (const application of applicationsOf(callee, flow)) {
    const unwrap = application.others === 0 ? unwrapOf(callee, { needs }, application, spaces) : undefined;
    if (!unwrap) continue;
    // `either.extract()` gives the payload of either side, so the cast says which one is meant.
    const fits = (which: Case): boolean => {
      const held = isObject(which) ? which.role?.holds : undefined;
      return held !== undefined && spaces.checker.isTypeAssignableTo(held, spaces.typeOf(node));
    };
    if (spaces.at(call).cases.some(isNullish)) return unwrap;
    const { cases } = unwrap.space;
    return isCast(node) && cases.some(fits) ? { ...unwrap, wrong: cases.filter((which) => !fits(which)) } : undefined;
  }
  return undefined;
}
