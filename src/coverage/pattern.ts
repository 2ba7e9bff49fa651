import { spend } from "./budget.js";

/** All that the algorithm knows of a type: its cases, and the type of each case's fields. */
export interface Space<C> {
  readonly cases: readonly C[];
}

export interface Constructor<C> {
  field(name: string): Space<C>;
}

/** A field goes by its name. One that no property stands for, such as "which string is it", brings its own space. */
export type Key<C> = string | { readonly space: Space<C> };

export function fieldOf<C extends Constructor<C>>(which: C, key: Key<C>): Space<C> {
  return typeof key === "string" ? which.field(key) : key.space;
}

/** Demands on one case. All must hold; a field that is not listed may be anything. */
export interface Alternative<C> {
  readonly fields: ReadonlyMap<Key<C>, Pattern<C>>;
  /** One alternative of each list must hold too. They stay apart where multiplying them out would give too many. */
  readonly clauses: readonly Alternatives<C>[];
}

export type Alternatives<C> = readonly Alternative<C>[];

/**
 * A set of values. For each case that it mentions, a pattern lists alternatives: none rejects the case, and one
 * without demands takes it whole. An open type lists one case for "any other value", and patterns mention the rest.
 * Patterns on recursive types share their parts, so whatever goes through one has to remember where it has been.
 */
export interface Pattern<C> {
  readonly mentions: ReadonlyMap<C, Alternatives<C>>;
  readonly takesOthers: boolean;
}

export const WHOLE: Alternatives<never> = [{ fields: new Map<never, never>(), clauses: [] }];
export const ANYTHING: Pattern<never> = { mentions: new Map<never, never>(), takesOthers: true };
export const NOTHING: Pattern<never> = { mentions: new Map<never, never>(), takesOthers: false };

export const isAnything = <C>(pattern: Pattern<C>): boolean => pattern.takesOthers && pattern.mentions.size === 0;
export const isNothing = <C>(pattern: Pattern<C>): boolean => !pattern.takesOthers && pattern.mentions.size === 0;
export const isWhole = <C>(alternatives: Alternatives<C>): boolean =>
  alternatives.some(({ fields, clauses }) => fields.size + clauses.length === 0);

export function alternativesFor<C>(pattern: Pattern<C>, which: C): Alternatives<C> {
  return pattern.mentions.get(which) ?? (pattern.takesOthers ? WHOLE : []);
}

/** Builds a pattern without the mentions that say the same as `takesOthers`. */
export function patternOf<C>(entries: Iterable<readonly [C, Alternatives<C>]>, takesOthers = false): Pattern<C> {
  const mentions = new Map<C, Alternatives<C>>();
  for (const [which, alternatives] of entries) {
    spend(1);
    const whole = isWhole(alternatives);
    if (takesOthers ? !whole : alternatives.length > 0) mentions.set(which, whole ? WHOLE : alternatives);
  }
  return mentions.size > 0 ? { mentions, takesOthers } : takesOthers ? ANYTHING : NOTHING;
}

/** The alternatives of a case whose fields must match all of `demands`. */
export function withFields<C>(
  demands: readonly (readonly [Key<C>, Pattern<C>])[],
  clauses: readonly Alternatives<C>[] = [],
): Alternatives<C> {
  spend(demands.length + clauses.length);
  if (demands.some(([, pattern]) => isNothing(pattern))) return [];
  return [{ fields: new Map(demands.filter(([, pattern]) => !isAnything(pattern))), clauses }];
}

/** Remembers what an operation gives for a pattern, for as long as that lives. */
export function perPattern<Answer>(): (pattern: object, compute: () => Answer) => Answer {
  const known = new WeakMap<object, Answer>();
  return (pattern, compute) => {
    if (!known.has(pattern)) known.set(pattern, compute());
    return known.get(pattern) as Answer;
  };
}

/** As `perPattern`, for two patterns. */
export function perPair<Answer>(): (left: object, right: object, compute: () => Answer) => Answer {
  const byLeft = perPattern<ReturnType<typeof perPattern<Answer>>>();
  return (left, right, compute) => byLeft(left, perPattern<Answer>)(right, compute);
}
