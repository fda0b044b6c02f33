import { defineConverter } from './convert.ts';
import type { ConverterContext, ConverterFunction, IconChoice } from './types.ts';

/** Gives `icon` where `predicate` holds, and has no opinion elsewhere. */
export function when<T>(
  predicate: (value: T, context: ConverterContext<T>) => unknown,
  icon: IconChoice<NoInfer<T>>,
): ConverterFunction<T> {
  return defineConverter((value, context) => (predicate(value, context) ? icon : undefined));
}
