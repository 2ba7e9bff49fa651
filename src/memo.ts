interface Store<K, V> {
  get(key: K): V | undefined;
  has(key: K): boolean;
  set(key: K, value: V): unknown;
}

/** Looks `key` up, and computes and stores its value the first time. */
export function cached<K, V>(store: Store<K, V>, key: K, compute: () => V): V {
  const known = store.get(key);
  if (known !== undefined || store.has(key)) return known as V;
  const value = compute();
  store.set(key, value);
  return value;
}

/**
 * Remembers a function's answer for as long as its first argument lives. The second argument must follow from it.
 * Weak entries are a burden on the garbage collector, so a function that dies with its keys keeps them in a `Map`.
 */
export function memoize<K extends object, Rest extends [context?: unknown], V>(
  compute: (key: K, ...rest: Rest) => V,
  store?: Store<K, V>,
): (key: K, ...rest: Rest) => V;
export function memoize<K extends object, V>(
  compute: (key: K, context: unknown) => V,
  store: Store<K, V> = new WeakMap<K, V>(),
): (key: K, context: unknown) => V {
  // This is the hottest function of all, so it makes no closure for `cached` and no array of arguments.
  return (key, context) => {
    const known = store.get(key);
    if (known !== undefined || store.has(key)) return known as V;
    const value = compute(key, context);
    store.set(key, value);
    return value;
  };
}

export function lazy<V>(compute: () => V): () => V {
  let known: { value: V } | undefined;
  return () => (known ??= { value: compute() }).value;
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, K>(items: Iterable<Item>, keyOf: (item: Item) => K): Map<K, Item[]> {
  const groups = new Map<K, Item[]>();
  for (const item of items) cached(groups, keyOf(item), () => []).push(item);
  return groups;
}

/** Remembers a function's answer for each name, for as long as the function lives. */
export function memoizeByName<V>(compute: (name: string) => V): (name: string) => V {
  const store = new Map<string, V>();
  return (name) => cached(store, name, () => compute(name));
}
