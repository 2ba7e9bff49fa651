// Union, intersection and complement of patterns. None of them grows faster than the product of its operands' sizes.
import { spend } from "./budget.js";
import {
  alternativesFor,
  ANYTHING,
  isAnything,
  isWhole,
  patternOf,
  perPair,
  perPattern,
  WHOLE,
  withFields,
  type Alternative,
  type Alternatives,
  type Pattern,
} from "./pattern.js";

/** Two lists of alternatives are multiplied out if that gives no more than this many. */
const LARGEST_PRODUCT = 64;

const intersections = perPair<unknown>();
const complements = perPattern<unknown>();

export function union<C>(patterns: readonly Pattern<C>[]): Pattern<C> {
  const merged = new Map<C, Alternative<C>[]>();
  for (const { mentions } of patterns) {
    for (const [which, alternatives] of mentions) {
      spend(1 + alternatives.length);
      const known = merged.get(which);
      if (known) known.push(...alternatives);
      else merged.set(which, [...alternatives]);
    }
  }
  const wide = patterns.filter(({ takesOthers }) => takesOthers);
  const entries = [...merged].filter(([which]) => wide.every(({ mentions }) => mentions.has(which)));
  return patternOf(entries, wide.length > 0);
}

export function intersection<C>(left: Pattern<C>, right: Pattern<C>): Pattern<C> {
  if (isAnything(left)) return right;
  if (isAnything(right) || left === right) return left;
  return intersections(left, right, () => {
    const narrow = [left, right].find(({ takesOthers }) => !takesOthers);
    const candidates = narrow?.mentions.keys() ?? new Set([...left.mentions.keys(), ...right.mentions.keys()]);
    const entries = [...candidates].map(
      (which) => [which, bothOf(alternativesFor(left, which), alternativesFor(right, which))] as const,
    );
    return patternOf(entries, !narrow);
  }) as Pattern<C>;
}

export function complement<C>(pattern: Pattern<C>): Pattern<C> {
  return complements(pattern, () => {
    const entries = [...pattern.mentions].map(([which, alternatives]) => [which, noneOf(alternatives)] as const);
    return patternOf(entries, !pattern.takesOthers);
  }) as Pattern<C>;
}

/** A value escapes an alternative by failing one of its demands, and it has to escape them all. */
function noneOf<C>(alternatives: Alternatives<C>): Alternatives<C> {
  const escapes = alternatives.map(({ fields, clauses }) => [
    ...[...fields].flatMap(([key, inner]) => withFields([[key, complement(inner)]])),
    ...clauses.flatMap(noneOf),
  ]);
  return escapes.reduce<Alternatives<C>>(bothOf, WHOLE);
}

function bothOf<C>(left: Alternatives<C>, right: Alternatives<C>): Alternatives<C> {
  if (left.length === 0 || right.length === 0) return [];
  if (isWhole(left)) return right;
  if (isWhole(right)) return left;
  const isLarge = left.length > 1 && right.length > 1 && left.length * right.length > LARGEST_PRODUCT;
  // Once there are clauses, multiplying would copy them into every alternative.
  const defers = isLarge || [...left, ...right].some(({ clauses }) => clauses.length > 0);
  const asOne = (side: Alternatives<C>): Alternatives<C> => (defers && side.length > 1 ? withFields([], [side]) : side);
  return asOne(left).flatMap((first) =>
    asOne(right).flatMap((second) => {
      const fields = new Map(first.fields);
      for (const [key, inner] of second.fields) fields.set(key, intersection(fields.get(key) ?? ANYTHING, inner));
      return withFields([...fields], [...first.clauses, ...second.clauses]);
    }),
  );
}
