import { SymbolFlags } from "../compiler/checker.js";
import { patternOf, WHOLE, withFields } from "../coverage/pattern.js";
import {
  indexOf,
  isSymbolValue,
  isUnit,
  namedCase,
  unitCase,
  type Case,
  type OpenCase,
  type Pattern,
  type Space,
  type Value,
} from "../types/cases.js";
import { Unreadable, type Alternatives, type Bound, type Lowerer } from "./lowerer.js";
import type { Refinement } from "./test.js";

/** Splits an open primitive into the literals that the arms mention and all the other values. */
const OTHER_VALUE = namedCase(() => "_");
const WHICH_VALUE = { space: { cases: [OTHER_VALUE], splits: "value" } satisfies Space };
const FALSY = { string: [""], number: [0], bigint: [0n], symbol: [] };

const literalCase = (value: Value, lowerer: Lowerer): Case => lowerer.intern("literal", value, () => unitCase(value));

const isUnknownMember = (value: Value): boolean => isSymbolValue(value) && (value.flags & SymbolFlags.EnumMember) !== 0;

function admits({ primitive, texts }: OpenCase, value: Value): boolean {
  if (isSymbolValue(value)) return primitive === (isUnknownMember(value) ? "number" : "symbol");
  if (typeof value !== "string" || !texts) return typeof value === primitive;
  if (!value.startsWith(texts[0] ?? "") || !value.endsWith(texts.at(-1) ?? "")) return false;
  let from = 0;
  return texts.every((text) => {
    const found = value.indexOf(text, from);
    from = found + text.length;
    return found >= 0;
  });
}

export function lowerValue(value: Value, space: Space, lowerer: Lowerer): Pattern {
  const { units, others } = indexOf(space);
  const listed = units.get(value);
  if (listed) return patternOf<Case>(listed.map((unit) => [unit, WHOLE]));
  // A computed enum member may be any number.
  const mayBeEqual = (other: Value): boolean =>
    typeof value === "number" ? isUnknownMember(other) : typeof other === "number";
  if ((typeof value === "number" || isUnknownMember(value)) && [...units.keys()].some(mayBeEqual))
    throw new Unreadable();
  const open = others.filter((which) => which.kind === "open" && admits(which, value));
  const literal = patternOf<Case>([[literalCase(value, lowerer), WHOLE]]);
  return patternOf(open.map((which) => [which, withFields([[WHICH_VALUE, literal]])]));
}

export function lowerTruthy(which: Case, bound: Bound, lowerer: Lowerer): Alternatives {
  if (isUnit(which)) return lowerer.verdict(isUnknownMember(which.value) ? undefined : Boolean(which.value), bound);
  if (which.kind !== "open" || lowerer.options.payloadsAreTruthy) return WHOLE;
  const falsy = FALSY[which.primitive].filter((value) => admits(which, value));
  const refused = falsy.map((value) => [literalCase(value, lowerer), []] as const);
  return withFields([[WHICH_VALUE, patternOf<Case>(refused, true)]]);
}

export function lowerRefinement(test: Refinement, which: Case, bound: Bound, lowerer: Lowerer): Alternatives {
  if (which.kind === "unit") {
    const passes = typeof which.value === test.primitive && test.passes(which.value);
    return lowerer.verdict(isUnknownMember(which.value) ? undefined : passes, bound);
  }
  if (which.kind !== "open" || which.primitive !== test.primitive) return [];
  const settled = which.texts && test.passesTemplate?.(which.texts);
  if (settled !== undefined) return lowerer.verdict(settled, bound);
  const passing = lowerer
    .allParts()
    .flatMap((part) => (part.kind === "value" && typeof part.value === test.primitive ? [part.value] : []))
    .filter((value) => admits(which, value) && test.passes(value));
  const values = patternOf<Case>([
    ...passing.map((value) => [literalCase(value, lowerer), WHOLE] as const),
    [OTHER_VALUE, lowerer.questions([test.id])],
  ]);
  return withFields([[WHICH_VALUE, values]]);
}
