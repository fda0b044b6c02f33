import { convert, defineConverter } from './convert.ts';
import type { ConverterFunction, IconConverter } from './types.ts';

/** Tries each converter in order, and returns the first icon. */
export function firstOf<T>(...converters: IconConverter<T>[]): ConverterFunction<T> {
  return defineConverter((value, context) => {
    for (const converter of converters) {
      const icon = convert(converter, value, context);
      if (icon) return icon;
    }
    return undefined;
  });
}
