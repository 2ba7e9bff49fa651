import type { Budget } from "./budget.js";
import { patternOf, union, withFields, type Fields, type Pattern } from "./pattern.js";

const MOST_ALTERNATIVES = 8;

/**
 * A pattern that takes at least the same values and has few alternatives. Each `if` in a function doubles them, so a
 * case with too many keeps what each field can be, and forgets which of those go together.
 */
export function bounded<C>(pattern: Pattern<C>, budget: Budget): Pattern<C> {
  const isLarge = (alternatives: readonly Fields<C>[]): boolean => alternatives.length > MOST_ALTERNATIVES;
  if (![...pattern.mentions.values()].some(isLarge)) return pattern;
  const entries = [...pattern.mentions].map(
    ([which, alternatives]) => [which, isLarge(alternatives) ? hullOf(alternatives, budget) : alternatives] as const,
  );
  return patternOf(entries, pattern.takesOthers);
}

function hullOf<C>(alternatives: readonly Fields<C>[], budget: Budget): readonly Fields<C>[] {
  const shared = [...(alternatives[0]?.keys() ?? [])].filter((key) => alternatives.every((fields) => fields.has(key)));
  return withFields(
    shared.map((key) => [
      key,
      bounded(
        union(
          alternatives.flatMap((fields) => fields.get(key) ?? []),
          budget,
        ),
        budget,
      ),
    ]),
  );
}
