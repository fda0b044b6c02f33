/** A result, with the values from which it was worked out. */
export interface Memo<Value> {
  value: Value;
  inputs: readonly unknown[];
}

/** `last` if its inputs are these, and else a new result. */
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

/** Whether two values are one, or are plain objects with the same values. */
export function isShallowEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  const isPlain = (value: unknown): value is object => value?.constructor === Object;
  return isPlain(a) && isPlain(b) && isSameList(Object.values(a), Object.values(b));
}
