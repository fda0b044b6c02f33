import { convert, defineConverter } from './convert.ts';
import type { ConverterFunction, IconConverter } from './types.ts';

/** Puts the icon from `badgeConverter`, if any, over the corner of the one from `converter`. */
export function withBadge<T>(
  converter: IconConverter<T>,
  badgeConverter: IconConverter<T>,
): ConverterFunction<T> {
  return defineConverter((value, context) => {
    const icon = convert(converter, value, context);
    if (!icon) return undefined;
    const badge = convert(badgeConverter, value, context);
    return badge ? { icon, badge } : icon;
  });
}
