import type { Type } from "../compiler/checker.js";
import { isUnit, valueIn, type Case, type Key, type Primitive, type Value } from "../types/cases.js";

/** What an arm asks of a value, in the same terms whatever its syntax and before any type is looked at. */
export type Test =
  | { readonly kind: "any" }
  /** It may or may not pass. An `unreadable` one may well be exact, so nothing can be said to be missing beside it. */
  | { readonly kind: "guard"; readonly unreadable?: true }
  /** What a type guard may ask beyond its tags. It passes, unless type guards are doubted. */
  | { readonly kind: "claim" }
  /** A test that types only describe. Where proof is needed it is a question, the same as others with this `id`. */
  | { readonly kind: "asked"; readonly id: string | undefined; readonly test: Test }
  | { readonly kind: "or" | "and"; readonly tests: readonly Test[] }
  | { readonly kind: "not"; readonly test: Test }
  /** A predicate's body. Like a type guard it takes whole cases; on a case that it only splits, it is a guard. */
  | { readonly kind: "predicate"; readonly test: Test }
  | { readonly kind: "value"; readonly value: Value }
  | { readonly kind: "truthy" }
  | { readonly kind: "typeof"; readonly name: string }
  | { readonly kind: "instance"; readonly type: Type; readonly exactly?: true }
  /** A type guard's claim, and the type that the guard is declared to take. */
  | { readonly kind: "type"; readonly type: Type; readonly takes?: Type }
  /** Picks whole cases; `undefined` means that it cannot tell. */
  | { readonly kind: "where"; readonly holds: (which: Case) => boolean | undefined; readonly payload?: Payload }
  | ShapeTest
  | ArrayTest
  | Refinement
  /** Every entry of a Set, a Map or a record passes: one test for each type argument, or for a record's key and value. */
  | { readonly kind: "entries"; readonly of: "Set" | "Map" | "record"; readonly tests: readonly Test[] };

interface Payload {
  readonly keyOf: (which: Case) => Key | undefined;
  readonly test: Test;
}

export interface ShapeTest {
  readonly kind: "shape";
  /** `read` is `x.key` or `x?.key`; `in` and `pattern` need the key to be there, and `pattern` refuses functions. */
  readonly access: "read" | "in" | "pattern";
  readonly fields: readonly { readonly key: string; readonly test: Test; readonly optional?: boolean }[];
}

export interface ArrayTest {
  readonly kind: "array";
  readonly leading: readonly Test[];
  readonly rest?: Test;
  readonly trailing: readonly Test[];
}

/** A check on a primitive that can be run on a literal, such as `P.number.gt(0)`. */
export interface Refinement {
  readonly kind: "refinement";
  readonly primitive: Primitive;
  /** Equal for checks that are the same. */
  readonly id: string;
  readonly passes: (value: Value) => boolean;
  /** Whether every string of a template type passes, or none does. */
  readonly passesTemplate?: (texts: readonly string[]) => boolean | undefined;
}

export const ANY: Test = { kind: "any" };
const NONE: Test = { kind: "or", tests: [] };
export const GUARD: Test = { kind: "guard" };
export const CLAIM: Test = { kind: "claim" };
export const UNREADABLE: Test = { kind: "guard", unreadable: true };
/** `left.kind === right.kind`. It says nothing by itself, but a check of the one is then a check of the other. */
export const SAME_AS_ANOTHER: Test = { kind: "guard" };
export const TRUTHY: Test = { kind: "truthy" };
export const ANY_ARRAY: Test = { kind: "array", leading: [], rest: ANY, trailing: [] };
export const ANY_OBJECT: Test = { kind: "shape", access: "pattern", fields: [] };

export const equals = (value: Value): Test => ({ kind: "value", value });
export const oneOf = (cases: readonly Case[]): Test => anyOf(cases.filter(isUnit).map(valueIn).map(equals));
export const where = (holds: (which: Case) => boolean | undefined): Test => ({ kind: "where", holds });
export const withProperties = (fields: ShapeTest["fields"]): Test => ({ kind: "shape", access: "read", fields });
export const asked = (id: string | undefined, test: Test): Test => ({ kind: "asked", id, test });
export const isTypeof = (name: string): Test => ({ kind: "typeof", name });
export const NULLISH: Test = { kind: "or", tests: [equals(null), equals(undefined)] };

export const isUnreadable = (test: Test): boolean => test.kind === "guard" && test.unreadable === true;

export function not(test: Test): Test {
  if (test.kind === "guard") return test;
  if (test.kind === "not") return test.test;
  if (test === ANY) return NONE;
  return test === NONE ? ANY : { kind: "not", test };
}

function join(kind: "or" | "and", tests: readonly Test[], neutral: Test, absorbing: Test): Test {
  if (tests.includes(absorbing)) return absorbing;
  const flat = [
    ...new Set(tests.flatMap((test) => (test.kind === kind ? test.tests : test === neutral ? [] : [test]))),
  ];
  return flat.length > 1 ? { kind, tests: flat } : (flat[0] ?? neutral);
}

export const anyOf = (tests: readonly Test[]): Test => join("or", tests, NONE, ANY);
export const allOf = (tests: readonly Test[]): Test => join("and", tests, ANY, NONE);

/** Only then is a long array like every longer one that starts the same. */
export const looksAtStartOnly = ({ rest, trailing }: ArrayTest): boolean =>
  trailing.length === 0 && (rest ?? ANY).kind === "any";

/** The test of `x` that `test` is of `x.a.b`. */
export function atPath(path: readonly string[], test: Test): Test {
  if (test.kind === "guard" || test === ANY || test === NONE) return test;
  return path.reduceRight<Test>((inner, key) => withProperties([{ key, test: inner }]), test);
}

/** The tests that a test is made of, itself included. With `sameValue`, only those that look at the value itself. */
export function partsOf(test: Test, sameValue = false): Test[] {
  const parts = [test];
  for (const part of parts) {
    if (part.kind === "or" || part.kind === "and") for (const inner of part.tests) parts.push(inner);
    else if (part.kind === "not" || part.kind === "predicate" || part.kind === "asked") parts.push(part.test);
    else if (!sameValue) parts.push(...innerTestsOf(part));
  }
  return parts;
}

function innerTestsOf(test: Test): readonly Test[] {
  if (test.kind === "shape") return test.fields.map((field) => field.test);
  if (test.kind === "array") return [...test.leading, ...(test.rest ? [test.rest] : []), ...test.trailing];
  if (test.kind === "entries") return test.tests;
  return test.kind === "where" && test.payload ? [test.payload.test] : [];
}
