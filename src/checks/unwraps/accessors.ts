import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import type { Accessor, Library } from "../../types/libraries/library.js";
import { entryOf, HAND_WRITTEN_ACCESSORS, LIBRARIES, libraryNamed } from "../../types/libraries/table.js";
import { inputOf, inputTypeOf, isListed, likelyNameOf, originOf } from "../../types/callees.js";
import type { LintedFile } from "../../linting/file.js";
import { settledSpaceOf, sidesOf } from "../../types/results/containers.js";
import { bare, callOf, importsOf, keyOf, lastNameIn, type Node } from "../../syntax/nodes.js";
import { isUnit } from "../../types/cases.js";
import type { Opening } from "./proof.js";

const namesIn = (accessors: Library["accessors"]): string[] =>
  Object.entries(accessors ?? {}).flatMap(([name, { getter }]) => (getter ? [] : [name]));
const NAMES = new Set([HAND_WRITTEN_ACCESSORS, ...LIBRARIES.map(({ accessors }) => accessors)].flatMap(namesIn));
const WITH_GETTERS = LIBRARIES.filter(({ accessors = {} }) => Object.values(accessors).some(({ getter }) => getter));
const IN_HOUSE: Accessor = { needs: "success" };

/** What an accessor is applied to, and how many other arguments it gets. */
interface Application {
  readonly value: Node | undefined;
  readonly type: () => ts.Type | undefined;
  readonly others: number;
  readonly isMethod?: true;
}

/** As a method, a function, a curried function, or a function that is handed to `pipe` or `map`. */
function applicationsOf(node: Node, file: LintedFile): Application[] {
  const to = (value: Node, others: number): Application => ({ value, type: () => file.typeOf(value), others });
  const asStep = (step: Node, others: number): Application => {
    const value = inputOf(step, file);
    return value ? to(value, others) : { value, type: () => inputTypeOf(step, file), others };
  };
  const call = callOf(node);
  if (!call) return [asStep(node, 0)];
  const [first] = call.arguments;
  const { length } = call.arguments;
  return [
    ...(node.type === T.MemberExpression ? [{ ...to(node.object, length), isMethod: true as const }] : []),
    ...(first ? [to(first, length - 1)] : []),
    asStep(call, length),
  ];
}

/** `expect(result)` in a test takes anything. A hand-written accessor says that it takes a Result. */
function takesResult(node: Node, file: LintedFile): boolean {
  return file
    .typeOf(node)
    .getCallSignatures()
    .some(
      ({ parameters: [first] }) =>
        first && sidesOf(settledSpaceOf(file.checker.getTypeOfSymbol(first), file.spaces), file.spaces),
    );
}

/** The opening that a callee or an argument makes, if it is a throwing accessor. */
export function accessorAt(outer: Node, file: LintedFile): Opening | undefined {
  const node = bare(outer);
  const isInHouse = isListed(node, "unwrapFunctions", file);
  if (!isInHouse && !NAMES.has(likelyNameOf(node, file) ?? "")) return undefined;
  const origin = originOf(node, file);
  const library = libraryNamed(origin?.package);
  const known = origin && entryOf(library ? library.accessors : HAND_WRITTEN_ACCESSORS, origin.name);
  const accessor = isInHouse ? { ...IN_HOUSE, needs: known?.needs ?? IN_HOUSE.needs } : known;
  if (!accessor) return undefined;

  for (const application of applicationsOf(node, file)) {
    const opening = openingOf(node, accessor, application, file);
    if (!opening) continue;
    if (!library && !isInHouse && !application.isMethod && !takesResult(node, file)) return undefined;
    return application.others >= (accessor.safeWith ?? Infinity)
      ? undefined
      : { ...opening, library: library ?? opening.library };
  }
  return undefined;
}

function openingOf(node: Node, accessor: Accessor, application: Application, file: LintedFile): Opening | undefined {
  const { spaces } = file;
  const type = application.type();
  if (!type) return undefined;
  const own = spaces.of(type);
  const place = application.value && file.places.of(application.value);
  const opening = { kind: "accessor", node: lastNameIn(node) } as const;
  const { throwsOn } = accessor;
  if (throwsOn) {
    const wrong = own.cases.filter((which) => isUnit(which) && throwsOn.some((value) => value === which.value));
    return application.isMethod || own.isTop ? undefined : { ...opening, space: own, place, wrong };
  }
  const space = sidesOf(own, spaces) ? own : settledSpaceOf(type, spaces);
  // Narrowed to one variant, a hand-written Result no longer has the shape of one.
  const sides =
    sidesOf(space, spaces) ?? (application.value && sidesOf(file.declaredSpaceOf(application.value), spaces));
  if (!sides) return undefined;
  const wrong = space.cases.filter(
    (which) => sides.variants.has(which) && sides.variants.get(which) !== accessor.needs,
  );
  return { ...opening, space, place: space === own ? place : undefined, wrong, library: sides.library };
}

/** The libraries with getters that throw, among those that a file imports. Looking at every `.value` would be slow. */
export function librariesWithGetters(program: TSESTree.Program): Library[] {
  const imports = importsOf(program);
  return WITH_GETTERS.filter((library) => imports.some(({ source }) => source.value.startsWith(library.package)));
}

export function getterAt(node: TSESTree.MemberExpression, library: Library, file: LintedFile): Opening | undefined {
  const accessor = entryOf(library.accessors, keyOf(node) ?? "");
  const application = { value: node.object, type: () => file.typeOf(node.object), others: 0 };
  const isOwn = accessor?.getter && sidesOf(file.spaceOf(node.object), file.spaces)?.library === library;
  return isOwn ? openingOf(node, accessor, application, file) : undefined;
}
