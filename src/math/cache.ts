/** Gives the value for a key, and has `make` compute any that it does not hold. */
export type Cache<Key, Value> = (key: Key, make: (key: Key) => Value) => Value;

/** A cache that forgets all its values when it has `most` of them and needs another. */
export function newCache<Key, Value>(most = 1): Cache<Key, Value> {
  const known = new Map<Key, Value>();
  return (key, make) => {
    const held = known.get(key);
    if (held !== undefined) return held;
    if (known.size >= most) known.clear();
    const value = make(key);
    known.set(key, value);
    return value;
  };
}

/** A function of one number that remembers its results. */
export function memoized<Value>(compute: (key: number) => Value): (key: number) => Value {
  const cache = newCache<number, Value>(2 ** 16);
  return (key) => cache(key, compute);
}
