/** What {@link getOrPut} needs of a map. `Map` and `WeakMap` both fit. */
export interface MapLike<K, V> {
  /** The value of `key`, or `undefined`. */
  get(key: K): V | undefined;
  /** Asked only when `get` gives `undefined`, which may be a stored value. */
  has(key: K): boolean;
  /** Stores `value` under `key`. */
  set(key: K, value: V): unknown;
}

/**
 * Gives the value of `key`. If the map has no such key, it first stores the result of `create` there.
 *
 * @example
 * getOrPut(ordersByUser, order.user, () => []).push(order);
 * @inline
 */
export function getOrPut<K, V>(map: MapLike<K, V>, key: NoInfer<K>, create: (key: K) => NoInfer<V>): V {
  let value = map.get(key);
  if (value === undefined && !map.has(key)) {
    value = create(key);
    map.set(key, value);
  }
  return value as V;
}
