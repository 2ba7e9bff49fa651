import type { Type } from "../compiler/checker.js";
import { is, type Node } from "../compiler/syntax.js";
import { callSignaturesOf, parameterTypeOf } from "../compiler/type-kinds.js";
import { HAND_WRITTEN_ACCESSORS, OWN_ACCESSOR } from "../libraries/conventions.js";
import type { Accessor, Library } from "../libraries/library.js";
import { entryOf, LIBRARIES, libraryNamed } from "../libraries/table.js";
import { lazy } from "../memo.js";
import type { Test } from "../patterns/test.js";
import { calleeOf, callOf, receiverOf, type Call } from "../syntax/calls.js";
import {
  isMember,
  isReference,
  keyOf,
  lastNameIn,
  skipOuterExpressions,
  skipWrappers,
  type Member,
} from "../syntax/nodes.js";
import { importsIn, sourceOf } from "../syntax/scopes.js";
import {
  inputOf,
  inputTypeOf,
  isListed,
  likelyNameOf,
  mayBeRename,
  originOf,
  pipelineOf,
  writtenNameOf,
} from "../types/callees.js";
import { isSameCase, isUnit, type Case, type Space } from "../types/cases.js";
import { isOffSide, settledSpaceOf, sidesOf } from "../types/results/containers.js";
import type { Spaces } from "../types/spaces.js";
import type { Narrowing } from "./conditions.js";
import { iteratingCallOf } from "./containers.js";
import type { Flow } from "./flow.js";
import type { Place } from "./model.js";
import { ownAccessorAt } from "./own-accessors.js";

const namesIn = (accessors: Library["accessors"]): string[] =>
  Object.entries(accessors ?? {}).flatMap(([name, { getter }]) => (getter ? [] : [name]));
const NAMES = new Set([HAND_WRITTEN_ACCESSORS, ...LIBRARIES.map(({ accessors }) => accessors)].flatMap(namesIn));
const WITH_GETTERS = LIBRARIES.filter(({ accessors = {} }) => Object.values(accessors).some(({ getter }) => getter));
const isAccessorName = (name = ""): boolean => NAMES.has(name) || OWN_ACCESSOR.test(name);
const IN_HOUSE: Accessor = { needs: "success" };

/** A value that code opens as if it could not be any of the `wrong` cases. */
export interface Unwrap {
  readonly kind: "accessor" | "cast" | "assertion";
  /** The accessor, the cast or the `!`. */
  readonly node: Node;
  readonly space: Space;
  /** Left out where nothing stands for the value, as in the third step of a `pipe`. */
  readonly place?: Place;
  /** The last code that is evaluated before the value is opened. */
  readonly at: Node;
  readonly wrong: readonly Case[];
  readonly library?: Library;
}

/** What a function is applied to, and how many other arguments it gets. */
export interface Application {
  readonly value?: Node;
  readonly place: () => Place | undefined;
  readonly type: () => Type | undefined;
  readonly others: number;
  readonly isMethod?: true;
}

function appliedTo(value: Node, others: number, flow: Flow): Application {
  return { value, place: () => flow.placeOf(value), type: () => flow.spaces.typeOf(value), others };
}

/** As a method, a function, a curried function, or a function that is handed to `pipe` or `map`. */
export function applicationsOf(node: Node, flow: Flow): Application[] {
  const { spaces } = flow;

  const asStep = (step: Node, others: number): Application => {
    const value = inputOf(step);
    const iteration = iteratingCallOf(step);
    const place = (): Place | undefined => iteration && flow.placeOf(iteration).root.iteration?.element;
    return value ? appliedTo(value, others, flow) : { place, type: () => inputTypeOf(step, spaces), others };
  };
  const call = callOf(node);
  if (!call) return [asStep(node, 0)];
  const [first] = call.arguments;
  const { length } = call.arguments;
  return [
    ...(isMember(node) ? [{ ...appliedTo(node.expression, length, flow), isMethod: true as const }] : []),
    ...(first ? [appliedTo(first, length - 1, flow)] : []),
    asStep(call, length),
  ];
}

/** `expect(result)` in a test takes anything. A hand-written accessor says that it takes a Result. */
function takesResult(node: Node, spaces: Spaces): boolean {
  const types = callSignaturesOf(spaces.typeOf(node)).map((each) => parameterTypeOf(each, 0, spaces.checker));
  return types.some((type) => type && sidesOf(settledSpaceOf(type, spaces), spaces));
}

/** This sifts every callee and argument in a file, so it looks at syntax alone. An import may be a renamed accessor. */
export function mayBeAccessor(outer: Node, { file, spaces }: Flow): boolean {
  const node = skipWrappers(outer);
  const name = is(node, "Identifier") ? node.text : isMember(node) ? (keyOf(node) ?? "") : undefined;
  if (name === undefined) return false;
  return (
    !spaces.takesShortcuts ||
    isAccessorName(name) ||
    spaces.settings.unwrapFunctions.length > 0 ||
    mayBeRename(node, file)
  );
}

/** The unwrap that a callee or an argument makes, if it is a throwing accessor. */
export function accessorAt(outer: Node, flow: Flow): Unwrap | undefined {
  const { spaces } = flow;
  const node = skipWrappers(outer);
  const isInHouse = isListed(node, "unwrapFunctions", spaces);
  if (!isInHouse && !isAccessorName(likelyNameOf(node, spaces))) return undefined;
  const origin = originOf(node, spaces);
  const library = libraryNamed(origin?.package);
  const table = library
    ? (entryOf(library.accessorsByModule, origin?.module ?? "") ?? library.accessors)
    : HAND_WRITTEN_ACCESSORS;
  const known =
    origin && (entryOf(table, origin.name) ?? (library ? undefined : ownAccessorAt(node, origin.name, flow)));
  const accessor = isInHouse ? { ...IN_HOUSE, needs: known?.needs ?? IN_HOUSE.needs } : known;
  if (!accessor) return undefined;
  for (const application of applicationsOf(node, flow)) {
    const unwrap = unwrapOf(node, accessor, application, spaces);
    if (!unwrap) continue;
    if (!library && !isInHouse && !application.isMethod && !takesResult(node, spaces)) return undefined;
    if (application.others >= (accessor.safeWith ?? Infinity)) return undefined;
    return { ...unwrap, library: library ?? unwrap.library };
  }
  return undefined;
}

export function unwrapOf(node: Node, accessor: Accessor, application: Application, spaces: Spaces): Unwrap | undefined {
  const type = application.type();
  if (!type) return undefined;
  const own = spaces.of(type);
  const unwrap = { kind: "accessor", node: lastNameIn(node), at: application.value ?? node } as const;
  const { throwsOn } = accessor;
  if (throwsOn) {
    const wrong = own.cases.filter((which) => isUnit(which) && throwsOn.some((value) => value === which.value));
    return application.isMethod || own.isTop ? undefined : { ...unwrap, space: own, place: application.place(), wrong };
  }
  const space = sidesOf(own, spaces) ? own : settledSpaceOf(type, spaces);
  // Narrowed to one variant, a hand-written Result no longer has the shape of one.
  const sides = sidesOf(space, spaces) ?? (application.value && sidesOf(spaces.declaredAt(application.value), spaces));
  if (!sides) return undefined;
  const wrong = space.cases.filter((which) => isOffSide(which, accessor.needs, sides));
  return { ...unwrap, space, place: space === own ? application.place() : undefined, wrong, library: sides.library };
}

/** An unwrap that did not throw has shown which side its value is on. */
export function provenByUnwrap(call: Call, flow: Flow): Narrowing[] {
  const [piped, step] = pipelineOf(call) ?? [];
  const callee = step && call.arguments.length <= 2 ? skipWrappers(step) : calleeOf(call);
  const named = is(callee, "CallExpression") ? calleeOf(callee) : callee;
  if (!isAccessorName(writtenNameOf(named, flow.file)) && flow.spaces.settings.unwrapFunctions.length === 0) return [];
  const unwrap = lazy(() => accessorAt(named, flow));
  return [piped ?? receiverOf(call), call.arguments[0]].flatMap((value) => {
    if (!value || !isReference(skipOuterExpressions(value))) return [];
    const test = lazy((): Test | undefined => {
      const { at, place, wrong = [] } = unwrap() ?? {};
      const isIt = place && at && skipWrappers(at) === skipWrappers(value);
      return isIt ? { kind: "where", holds: (which) => !wrong.some((other) => isSameCase(which, other)) } : undefined;
    });
    return [{ place: flow.placeOf(value), test }];
  });
}

/** The libraries with getters that throw, among those that a file imports. Looking at every `.value` would be slow. */
export function librariesWithGetters({ file, spaces }: Flow): Library[] {
  if (!spaces.takesShortcuts) return WITH_GETTERS;
  return WITH_GETTERS.filter((library) => importsIn(file).some((node) => sourceOf(node).startsWith(library.package)));
}

export function getterAt(node: Member, library: Library, flow: Flow): Unwrap | undefined {
  const { spaces } = flow;
  const value = node.expression;
  const accessor = entryOf(library.accessors, keyOf(node) ?? "");
  const isOwn = accessor?.getter && sidesOf(spaces.at(value), spaces)?.library === library;
  return isOwn ? unwrapOf(node, accessor, appliedTo(value, 0, flow), spaces) : undefined;
}
