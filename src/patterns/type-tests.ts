import type { Type } from "../compiler/checker.js";
import { isIntersection } from "../compiler/type-kinds.js";
import { spend } from "../coverage/budget.js";
import { alternativesFor, ANYTHING, isWhole, patternOf, WHOLE } from "../coverage/pattern.js";
import {
  declares,
  isObject,
  isUnit,
  soleUnit,
  type Case,
  type ObjectCase,
  type Pattern,
  type Space,
} from "../types/cases.js";
import { ancestorsOf, isClass } from "../types/hierarchies.js";
import { arrayShapeOf, typeofName } from "../types/objects.js";
import { dataKeysOf } from "../types/tags.js";
import { Unreadable, type Alternatives, type Bound, type Lowerer } from "./lowerer.js";
import { oneOf, withProperties, type Test } from "./test.js";

type InstanceTest = Omit<Extract<Test, { kind: "instance" }>, "kind">;

/** `instanceof`, or with `exactly` a comparison of `constructor`. */
export function lowerInstance(
  { type: instance, exactly }: InstanceTest,
  which: Case,
  bound: Bound,
  lowerer: Lowerer,
): Alternatives {
  const { checker } = lowerer.spaces;
  const ancestors = [...ancestorsOf(instance, checker)];
  const [target] = ancestors;
  if (!isObject(which) || !target) return exactly && which.kind === "open" ? lowerer.verdict(undefined, bound) : [];
  if (!exactly && target.name === "Object") return WHOLE;
  if (target.name === "Function") return lowerer.verdict(typeofName(which, lowerer.spaces) === "function", bound);
  if (target.name === "Array") return lowerer.verdict(arrayShapeOf(which, lowerer.spaces) !== undefined, bound);
  const own = which.type ? [...ancestorsOf(which.type, checker)] : [];
  if (exactly ? own[0] === target : own.includes(target)) return WHOLE;
  // A subclass may hide in its base class, and a class in an interface that it implements.
  const mayHide = which.type
    ? (own[0] !== undefined && ancestors.includes(own[0])) ||
      (!isClass(which.type) && checker.isTypeAssignableTo(instance, which.type))
    : !which.members;
  if (!mayHide) return [];
  return lowerer.questions(exactly ? [instance] : ancestors.filter((ancestor) => !own.includes(ancestor)));
}

export function lowerTypeGuard(type: Type, space: Space, bound: Bound, lowerer: Lowerer): Pattern {
  const claimed = lowerer.spaces.of(type);
  if (claimed.isUnresolved) throw new Unreadable();
  const literals = lowerer.lower(oneOf(claimed.cases), space, bound);
  const targets = claimed.cases.filter((target) => !isUnit(target));
  const found = lowerer.spaces.each(space.cases, (which) => {
    spend(targets.length);
    const fits = targets.map((target) => fitOf(which, target, bound, lowerer));
    const alternatives = [...alternativesFor(literals, which), ...fits.flatMap((fit) => fit ?? [])];
    return { which, alternatives, isUnrelated: fits.includes(undefined) };
  });

  const objects = found.filter(({ which }) => isObject(which));
  const fitsSome = objects.some(({ alternatives }) => alternatives.length > 0);
  const fitsAll = objects.every(({ alternatives }) => isWhole(alternatives));
  const entries = found.map(({ which, alternatives, isUnrelated }) => {
    // Like the compiler, look for the claimed type inside unrelated ones only when no variant is related to it.
    if (isUnrelated && !fitsSome) return [which, lowerer.questions([type])] as const;
    const isDoubted = lowerer.options.doubtTypeGuards && (which.kind === "open" || (isObject(which) && fitsAll));
    return [which, isDoubted && alternatives.length > 0 ? lowerer.verdict(undefined, bound) : alternatives] as const;
  });
  return space.cases.length > 0 ? patternOf(entries) : ANYTHING;
}

/** The part of `which` that is a `target`, or `undefined` for objects that have nothing to do with each other. */
function fitOf(which: Case, target: Case, bound: Bound, lowerer: Lowerer): Alternatives | undefined {
  const { spaces } = lowerer;
  if (isObject(which) && isObject(target)) return objectFitOf(which, target, bound, lowerer);
  if (target.kind !== "open" || typeofName(which, spaces) !== target.primitive || which.kind === "named") return [];
  if (!target.type || (which.type && spaces.checker.isTypeAssignableTo(which.type, target.type))) return WHOLE;
  if (!isIntersection(target.type) && !target.texts) return WHOLE;
  return which.kind === "open"
    ? lowerer.questions([target.type])
    : lowerer.verdict(target.texts ? false : undefined, bound);
}

function objectFitOf(which: ObjectCase, target: ObjectCase, bound: Bound, lowerer: Lowerer): Alternatives | undefined {
  const { spaces } = lowerer;
  if (which.role && target.role) return lowerer.verdict(which.role.variant.label === target.role.variant.label, bound);
  if (!target.type) {
    const isArray = arrayShapeOf(which, spaces) !== undefined;
    return lowerer.verdict(target.shape === (isArray ? "array" : typeofName(which, spaces)), bound);
  }
  if (!which.type) return lowerer.questions([target.type]);
  if (isClass(which.type) && isClass(target.type) && !isIntersection(target.type))
    return lowerInstance({ type: target.type }, which, bound, lowerer);
  if (spaces.checker.isTypeAssignableTo(which.type, target.type)) return WHOLE;

  const keys = dataKeysOf(target);
  // A flag of the target's own may be anything, so it does not tell what is one.
  const isTag = (key: string): boolean =>
    target.field(key).cases.every(isUnit) && (declares(which, key) || soleUnit(target.field(key)) !== undefined);
  const tags = keys.filter(isTag);
  spend(keys.length);
  const test = withProperties(tags.map((key) => ({ key, test: oneOf(target.field(key).cases) })));
  const tagged = alternativesFor(lowerer.lower(test, { cases: [which] }, bound), which);
  if (tagged.length === 0) return [];
  if (isWhole(tagged)) {
    return spaces.checker.isTypeAssignableTo(target.type, which.type) ? lowerer.questions([target.type]) : undefined;
  }
  const isSettledByTags = keys.every((key) => tags.includes(key) || target.field(key) === which.field(key));
  return isSettledByTags || isWhole(lowerer.verdict(undefined, bound)) ? tagged : [];
}
