/** A cached value, with the inputs from which it was computed. */
export interface Memo<Value> {
  value: Value;
  inputs: readonly unknown[];
}

/** Returns `last` if the inputs are unchanged, and otherwise computes a new value. */
export function memo<Value>(
  last: Memo<Value> | undefined,
  inputs: readonly unknown[],
  compute: () => Value,
): Memo<Value> {
  return last && isSameList(last.inputs, inputs) ? last : { value: compute(), inputs };
}

export function isSameList<T>(
  a: readonly T[],
  b: readonly T[],
  isSame: (a: T, b: T) => boolean = Object.is,
): boolean {
  return a === b || (a.length === b.length && a.every((entry, at) => isSame(entry, b[at] as T)));
}

/** Whether two values are identical, or are plain objects with identical values. */
export function isShallowEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  const isPlain = (value: unknown): value is object => value?.constructor === Object;
  return isPlain(a) && isPlain(b) && isSameList(Object.values(a), Object.values(b));
}
