/** Remembers a pure function's values. When it holds `capacity` of them it starts afresh. */
export function memoised<Key, Value>(capacity: number, compute: (key: Key) => Value): (key: Key) => Value {
  const values = new Map<Key, Value>();
  return (key) => {
    let value = values.get(key);
    if (value === undefined) {
      if (values.size === capacity) values.clear();
      values.set(key, (value = compute(key)));
    }
    return value;
  };
}

/** Remembers a value for each object that never changes, for as long as that lives. */
export function oncePer<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    if (!values.has(key)) values.set(key, compute(key));
    return values.get(key) as Value;
  };
}
