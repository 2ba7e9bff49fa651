import type { Budget } from "./budget.js";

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

/** Demands on some fields of one case. All must hold; a field that is not listed may be anything. */
export type Fields<C> = ReadonlyMap<Key<C>, Pattern<C>>;

/**
 * A set of values. For each case that it mentions, a pattern lists alternatives: none rejects the case, and one
 * without fields takes it whole. An open type lists one case for "any other value", and patterns mention the rest.
 */
export interface Pattern<C> {
  readonly mentions: ReadonlyMap<C, readonly Fields<C>[]>;
  readonly takesOthers: boolean;
}

export const WHOLE: readonly Fields<never>[] = [new Map<never, never>()];
export const ANYTHING: Pattern<never> = { mentions: new Map<never, never>(), takesOthers: true };
export const NOTHING: Pattern<never> = { mentions: new Map<never, never>(), takesOthers: false };

export const isAnything = <C>(pattern: Pattern<C>): boolean => pattern.takesOthers && pattern.mentions.size === 0;
export const isNothing = <C>(pattern: Pattern<C>): boolean => !pattern.takesOthers && pattern.mentions.size === 0;
export const isWhole = <C>(alternatives: readonly Fields<C>[]): boolean => alternatives.some(({ size }) => size === 0);

export function alternativesFor<C>(pattern: Pattern<C>, which: C): readonly Fields<C>[] {
  return pattern.mentions.get(which) ?? (pattern.takesOthers ? WHOLE : []);
}

/** Builds a pattern without the mentions that say the same as `takesOthers`. */
export function patternOf<C>(entries: Iterable<readonly [C, readonly Fields<C>[]]>, takesOthers = false): Pattern<C> {
  const mentions = new Map<C, readonly Fields<C>[]>();
  for (const [which, alternatives] of entries) {
    const whole = isWhole(alternatives);
    if (takesOthers ? !whole : alternatives.length > 0) mentions.set(which, whole ? WHOLE : alternatives);
  }
  return { mentions, takesOthers };
}

/** The alternatives of a case whose fields must match all of `demands`. */
export function withFields<C>(demands: readonly (readonly [Key<C>, Pattern<C>])[]): readonly Fields<C>[] {
  if (demands.some(([, pattern]) => isNothing(pattern))) return [];
  return [new Map(demands.filter(([, pattern]) => !isAnything(pattern)))];
}

export function union<C>(patterns: readonly Pattern<C>[], budget: Budget): Pattern<C> {
  const merged = new Map<C, Fields<C>[]>();
  for (const { mentions } of patterns) {
    budget.spend(mentions.size);
    for (const [which, alternatives] of mentions) {
      const known = merged.get(which);
      if (known) known.push(...alternatives);
      else merged.set(which, [...alternatives]);
    }
  }
  const wide = patterns.filter(({ takesOthers }) => takesOthers);
  const entries = [...merged].filter(([which]) => wide.every(({ mentions }) => mentions.has(which)));
  return patternOf(entries, wide.length > 0);
}

export function intersection<C>(left: Pattern<C>, right: Pattern<C>, budget: Budget): Pattern<C> {
  if (isAnything(left)) return right;
  if (isAnything(right)) return left;
  const narrow = [left, right].find(({ takesOthers }) => !takesOthers);
  const candidates = narrow?.mentions.keys() ?? new Set([...left.mentions.keys(), ...right.mentions.keys()]);
  const entries = [...candidates].map(
    (which) => [which, bothOf(alternativesFor(left, which), alternativesFor(right, which), budget)] as const,
  );
  return patternOf(entries, !narrow);
}

export function complement<C>(pattern: Pattern<C>, budget: Budget): Pattern<C> {
  const entries = [...pattern.mentions].map(([which, alternatives]) => {
    // A value escapes an alternative by failing one of its fields, and it has to escape them all.
    const escapes = alternatives.map((fields) =>
      [...fields].flatMap(([key, inner]) => withFields([[key, complement(inner, budget)]])),
    );
    return [which, escapes.reduce<readonly Fields<C>[]>((all, next) => bothOf(all, next, budget), WHOLE)] as const;
  });
  return patternOf(entries, !pattern.takesOthers);
}

function bothOf<C>(left: readonly Fields<C>[], right: readonly Fields<C>[], budget: Budget): readonly Fields<C>[] {
  return left.flatMap((first) =>
    right.flatMap((second) => {
      budget.spend(1 + first.size + second.size);
      const merged = new Map(first);
      for (const [key, inner] of second) merged.set(key, intersection(first.get(key) ?? ANYTHING, inner, budget));
      return withFields([...merged]);
    }),
  );
}
