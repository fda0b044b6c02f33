import { defineConverter } from './convert.ts';
import type { ConverterFunction, IconChoice } from './types.ts';

/** One icon for each level of a tree. The last serves all deeper levels. */
export function byDepth<T>(icons: readonly IconChoice<T>[]): ConverterFunction<T> {
  return defineConverter((_value, { depth = 0 }) => icons[Math.min(depth, icons.length - 1)]);
}
