import { SymbolFlags } from "../compiler/checker.js";
import { propertiesOf } from "../compiler/type-kinds.js";
import { cached, memoize } from "../memo.js";
import {
  declares,
  isNullishValue,
  isObject,
  isUnit,
  objectsIn,
  valueIn,
  type Case,
  type ObjectCase,
  type Space,
  type Value,
} from "./cases.js";

/** The names of an object's properties, without its methods. */
export const dataKeysOf = memoize(({ type, members }: ObjectCase): readonly string[] => {
  if (!type) return [...(members?.keys() ?? [])];
  return [...propertiesOf(type).values()]
    .filter(({ flags, name }) => !(flags & SymbolFlags.Method) && !/^(?:__[@#]|\uFFFD|#)/.test(name))
    .map(({ name }) => name);
});

export interface TagIndex {
  /** The variants in which the property can have each literal value. */
  readonly variants: ReadonlyMap<Value, readonly Case[]>;
  /** The cases in which it can be something that is no literal. */
  readonly others: readonly Case[];
}

const indexes = memoize<Space, [], Map<string, TagIndex>>(() => new Map());

export function tagIndexOf(space: Space, key: string): TagIndex {
  return cached(indexes(space), key, () => {
    space.each?.((which) => which.field(key));
    const variants = new Map<Value, Case[]>();
    const others: Case[] = [];
    for (const which of space.cases) {
      const { cases } = which.field(key);
      if (!isObject(which) || !cases.every(isUnit)) others.push(which);
      for (const value of new Set(cases.filter(isUnit).map(valueIn))) cached(variants, value, () => []).push(which);
    }
    return { variants, others };
  });
}

/** Whether the value of `key` tells some of the space's variants from others. */
export function discriminates(space: Space, key: string): boolean {
  const objects = objectsIn(space).length;
  const { variants } = tagIndexOf(space, key);
  return [...variants].some(([value, owners]) => !isNullishValue(value) && owners.length < objects);
}

/** The properties that discriminate a union, best first: the one that tells most variants apart, and words before flags. */
export const tagKeysOf = memoize((space: Space): readonly string[] => {
  const objects = objectsIn(space);
  const [first] = objects;
  if (!first || objects.length < 2 || space.isTop) return [];
  const score = (key: string): number => {
    const { variants } = tagIndexOf(space, key);
    const owned = [...variants].filter(([, owners]) => owners.length === 1);
    const distinct = new Set(owned.map(([, [owner]]) => owner)).size;
    return 2 * distinct + Number([...variants.keys()].some((value) => typeof value === "string"));
  };
  const isTag = (key: string): boolean =>
    objects.every((which) => declares(which, key) && !which.field(key).cases.some(isObject));
  // Sorted by name too, because the order of a union's members differs between compilers.
  return dataKeysOf(first)
    .filter((key) => isTag(key) && discriminates(space, key))
    .map((key) => ({ key, rank: score(key) }))
    .sort((left, right) => right.rank - left.rank || (left.key < right.key ? -1 : 1))
    .map(({ key }) => key);
});

/** A tag whose values in this variant belong to no other. */
export function ownTagOf(which: Case, space: Space): string | undefined {
  const isOwn = (value: Case, key: string): boolean =>
    isUnit(value) && tagIndexOf(space, key).variants.get(value.value)?.length === 1;
  return tagKeysOf(space).find((key) => which.field(key).cases.every((value) => isOwn(value, key)));
}
