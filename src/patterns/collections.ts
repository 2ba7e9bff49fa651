import { patternOf, WHOLE, withFields } from "../coverage/pattern.js";
import { groupCase, isObject, openCase, UNKNOWN, type Case, type ObjectCase, type Space } from "../types/cases.js";
import { typeArgumentsOf } from "../types/hierarchies.js";
import { arrayShapeOf, extendsBuiltIn, isFixedLength, typeofName, type ArrayShape } from "../types/objects.js";
import { dataKeysOf } from "../types/tags.js";
import type { Alternatives, Bound, Lowerer } from "./lowerer.js";
import { looksAtStartOnly, type ArrayTest, type Test } from "./test.js";

const ANY_KEY: Space = { cases: [openCase("string")] };

export function lowerArray(test: ArrayTest, which: Case, bound: Bound, lowerer: Lowerer): Alternatives {
  const shape = isObject(which) ? arrayShapeOf(which, lowerer.spaces) : undefined;
  if (!shape) return [];
  const fixed = test.leading.length + test.trailing.length;
  if (fixed === 0 && test.rest && shape.rest && shape.leading.length + shape.trailing.length === 0) {
    if (test.rest.kind === "any" || lowerer.covers(test.rest, shape.rest)) return WHOLE;
  }

  const ofLength = (array: Case, length: number): Alternatives => {
    if (test.rest ? length < fixed : length !== fixed) return [];
    const middle = test.rest ? Array<Test>(length - fixed).fill(test.rest) : [];
    const elements = [...test.leading, ...middle, ...test.trailing].map((each, at) => [String(at), each] as const);
    return withFields(elements.map(([key, element]) => [key, lowerer.lower(element, array.field(key), bound)]));
  };
  if (isFixedLength(shape)) return ofLength(which, shape.minimum);
  const key = lowerer.intern("length", which, () => ({ space: lengthsOf(shape, lowerer) }));
  const alternatives = key.space.cases.map((array) => [array, ofLength(array, array.members?.size ?? 0)] as const);
  return withFields([[key, patternOf<Case>(alternatives)]]);
}

/**
 * The lengths that the arms can tell apart. The last stands for all greater ones, so it has room for the longest
 * start, the longest end, and between them one element that fails each test of a rest.
 */
function lengthsOf(shape: ArrayShape, lowerer: Lowerer): { cases: readonly ObjectCase[]; splits: "length" } {
  const tests = lowerer.allParts().filter((part) => part.kind === "array");
  const { leading, trailing, rest, minimum } = shape;
  const most = (end: "leading" | "trailing"): number =>
    tests.reduce((max, test) => Math.max(max, test[end].length), shape[end].length);
  const middle = Math.max(1, tests.filter((test) => test.rest && test.rest.kind !== "any").length);
  const longest = rest ? most("leading") + middle + most("trailing") : leading.length;
  const cases = Array.from({ length: longest - minimum + 1 }, (_, extra) => {
    const length = minimum + extra;
    const elementAt = (index: number): Space =>
      trailing[index - length + trailing.length] ?? leading[index] ?? rest ?? UNKNOWN;
    const members = new Map(Array.from({ length }, (_, index) => [String(index), elementAt(index)]));
    return groupCase("array", members, rest !== undefined && length === longest && tests.every(looksAtStartOnly));
  });
  return { cases, splits: "length" };
}

export function lowerEntries(
  { of, tests }: Test & { kind: "entries" },
  which: Case,
  bound: Bound,
  lowerer: Lowerer,
): Alternatives {
  const { spaces } = lowerer;
  if (!isObject(which) || typeofName(which, spaces) === "function" || arrayShapeOf(which, spaces)) return [];
  const { type } = which;
  if (!type) return lowerer.verdict(undefined, bound);
  let contents: readonly (readonly Space[])[];
  if (of === "record") {
    const indexed = type.getStringIndexType() ?? type.getNumberIndexType();
    const values = dataKeysOf(which).map((key) => which.field(key));
    contents = [
      [type.getStringIndexType() || !indexed ? ANY_KEY : { cases: [] }],
      indexed ? [spaces.of(indexed)] : values,
    ];
  } else {
    if (!extendsBuiltIn(type, [of, `Readonly${of}`], spaces)) return [];
    contents = typeArgumentsOf(type, spaces.checker).map((argument) => [spaces.of(argument)]);
  }
  const takesAll = tests.every((test, index) =>
    (contents[index] ?? [UNKNOWN]).every((space) => lowerer.covers(test, space)),
  );
  return lowerer.verdict(takesAll || undefined, bound);
}
