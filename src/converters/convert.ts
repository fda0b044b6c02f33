import type { ConverterContext, IconConverter, MaybeIcon } from './types.ts';

/** Runs either form of converter. */
export function convert<T>(
  converter: IconConverter<T>,
  value: T,
  context: ConverterContext<T> = {},
): MaybeIcon {
  return typeof converter === 'function'
    ? converter(value, context)
    : converter.convert(value, context);
}
