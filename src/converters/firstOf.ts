import { convert, defineConverter } from './convert.ts';
import type { ConverterFunction, IconConverter } from './types.ts';

/** Asks each converter in turn, until one has an opinion. */
export function firstOf<T>(...converters: IconConverter<T>[]): ConverterFunction<T> {
  return defineConverter((value, context) => {
    for (const converter of converters) {
      const icon = convert(converter, value, context);
      if (icon) return icon;
    }
    return undefined;
  });
}
