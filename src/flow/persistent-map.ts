import { spend } from "../coverage/budget.js";

/**
 * An immutable map from small integers, as a trie. A copy with one change shares all else with the original, so two
 * branches of a function are compared in the time that their differences take.
 */
export type PersistentMap<V> = { readonly value?: V; readonly children: readonly PersistentMap<V>[] } | undefined;

const WIDTH = 8;

export function lookUp<V>(map: PersistentMap<V>, key: number): V | undefined {
  let node = map;
  for (let rest = key; node && rest > 0; rest = Math.floor(rest / WIDTH)) node = node.children[rest % WIDTH];
  return node?.value;
}

export function withEntry<V>(map: PersistentMap<V>, key: number, value: V): PersistentMap<V> {
  if (key === 0) return { value, children: map?.children ?? [] };
  const children = map ? map.children.slice() : [];
  children[key % WIDTH] = withEntry(children[key % WIDTH], Math.floor(key / WIDTH), value);
  return { value: map?.value, children };
}

/** One map from two. `resolve` is called only for the keys on which they differ. */
export function mergedMaps<V>(
  left: PersistentMap<V>,
  right: PersistentMap<V>,
  resolve: (left: V | undefined, right: V | undefined, key: number) => V | undefined,
  key = 0,
  scale = 1,
): PersistentMap<V> {
  if (left === right) return left;
  spend(1);
  const value = left?.value === right?.value ? left?.value : resolve(left?.value, right?.value, key);
  const children: PersistentMap<V>[] = [];
  for (let at = 0; at < Math.max(left?.children.length ?? 0, right?.children.length ?? 0); at++) {
    children.push(mergedMaps(left?.children[at], right?.children[at], resolve, key + at * scale, scale * WIDTH));
  }
  return { value, children };
}
