/** The value of `key` in a `Map` or a `WeakMap`, computed at the first need. */
export function memo<K, V>(
  cache: Pick<Map<K, V>, "get" | "has"> & { set(key: K, value: V): unknown },
  key: K,
  compute: () => V,
): V {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as V;
  const value = compute();
  cache.set(key, value);
  return value;
}

/** Adds to the list of `key`. Most lists stay at one item, and a `push` onto an empty one reserves room for seventeen. */
export function append<K, V>(lists: Map<K, V[]>, key: K, item: V): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** Computes the result for each object once, and keeps it as long as that object lives. */
export function memoized<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const cache = new WeakMap<K, V>();
  return (key) => cache.get(key) ?? memo(cache, key, () => compute(key));
}
