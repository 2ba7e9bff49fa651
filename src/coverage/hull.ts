// What the flow analysis knows of a value has to stay small, however many checks the value goes through.
import { union } from "./algebra.js";
import { spend } from "./budget.js";
import {
  alternativesFor,
  isAnything,
  isNothing,
  patternOf,
  perPair,
  perPattern,
  withFields,
  type Alternative,
  type Alternatives,
  type Key,
  type Pattern,
} from "./pattern.js";

const MOST_ALTERNATIVES = 8;

const bounds = perPattern<unknown>();
const joins = perPair<unknown>();
const inclusions = perPair<boolean>();

/** Whether the way in which they are written shows that `wide` takes all that `narrow` takes. */
export function includes<C>(wide: Pattern<C>, narrow: Pattern<C>): boolean {
  if (wide === narrow || isAnything(wide) || isNothing(narrow)) return true;
  if (narrow.takesOthers && !wide.takesOthers) return false;
  return inclusions(wide, narrow, () => {
    const cases = [...narrow.mentions.keys(), ...(narrow.takesOthers ? wide.mentions.keys() : [])];
    spend(cases.length);
    return cases.every((which) =>
      alternativesFor(narrow, which).every((inner) =>
        alternativesFor(wide, which).some((outer) => absorbs(outer, inner)),
      ),
    );
  });
}

function absorbs<C>(wide: Alternative<C>, narrow: Alternative<C>, except?: Key<C>): boolean {
  if (wide === narrow) return true;
  spend(1 + wide.fields.size);
  for (const [key, pattern] of wide.fields) {
    const own = narrow.fields.get(key);
    if (key !== except && !(own && includes(pattern, own))) return false;
  }
  return wide.clauses.length === 0;
}

/** The values of either pattern, and as few others as `bounded` allows. */
export function joined<C>(left: Pattern<C>, right: Pattern<C>): Pattern<C> {
  if (includes(left, right)) return left;
  if (includes(right, left)) return right;
  return joins(left, right, () => bounded(union([left, right]))) as Pattern<C>;
}

/**
 * A pattern that takes at least the same values and has few alternatives. Each `if` in a function doubles them, so a
 * case with too many keeps what each field can be, and forgets which of those go together.
 */
export function bounded<C>(pattern: Pattern<C>): Pattern<C> {
  const isSmall = (alternatives: Alternatives<C>): boolean =>
    alternatives.length < 2 && !alternatives[0]?.clauses.length;
  if ([...pattern.mentions.values()].every(isSmall)) return pattern;
  return bounds(pattern, () =>
    patternOf(
      [...pattern.mentions].map(([which, all]) => [which, isSmall(all) ? all : fewOf(all)] as const),
      pattern.takesOthers,
    ),
  ) as Pattern<C>;
}

function fewOf<C>(alternatives: Alternatives<C>): Alternatives<C> {
  let kept: Alternative<C>[] = [];
  for (const { fields } of alternatives) {
    let next: Alternative<C> = { fields, clauses: [] };
    // A merged alternative may merge again, as the two sides of nested `if`s do.
    for (let count = Infinity; kept.length < count;) {
      count = kept.length;
      kept = kept.filter((other) => {
        const both = mergerOf(other, next);
        next = both ?? next;
        return !both;
      });
    }
    kept.push(next);
    if (kept.length > MOST_ALTERNATIVES) kept = [kept.reduce(hullOf)];
  }
  return kept;
}

/** One alternative that takes just what two do, if one takes the other's values or they differ in one field. */
function mergerOf<C>(left: Alternative<C>, right: Alternative<C>): Alternative<C> | undefined {
  if (absorbs(left, right)) return left;
  if (absorbs(right, left)) return right;
  const differs = ([key, pattern]: readonly [Key<C>, Pattern<C>]): boolean => {
    const other = right.fields.get(key);
    return !other || !includes(pattern, other) || !includes(other, pattern);
  };
  const [key] = (left.fields.size === right.fields.size ? [...left.fields].find(differs) : undefined) ?? [];
  return key !== undefined && absorbs(left, right, key) && absorbs(right, left, key) ? hullOf(left, right) : undefined;
}

function hullOf<C>(left: Alternative<C>, right: Alternative<C>): Alternative<C> {
  const shared = [...left.fields].flatMap(([key, pattern]) => {
    const other = right.fields.get(key);
    return other ? [[key, joined(pattern, other)] as const] : [];
  });
  return withFields(shared)[0] ?? left;
}
