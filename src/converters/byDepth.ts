import { defineConverter } from './convert.ts';
import type { ConverterFunction, IconChoice } from './types.ts';

/** Picks an icon by depth in the tree. The last icon is used for all deeper levels. */
export function byDepth<T>(icons: readonly IconChoice<T>[]): ConverterFunction<T> {
  return defineConverter((_value, { depth = 0 }) => icons[Math.min(depth, icons.length - 1)]);
}
