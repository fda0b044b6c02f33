import { defineConverter } from './convert.ts';
import type { ConverterContext, ConverterFunction, IconChoice } from './types.ts';

/** Returns `icon` if `predicate` returns a truthy value, and no icon otherwise. */
export function when<T>(
  predicate: (value: T, context: ConverterContext<T>) => unknown,
  icon: IconChoice<NoInfer<T>>,
): ConverterFunction<T> {
  return defineConverter((value, context) => (predicate(value, context) ? icon : undefined));
}
