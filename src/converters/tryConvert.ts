import { warn } from '../core/warn.ts';
import { convert } from './convert.ts';
import type { Resources } from './createResources.ts';
import { warnUnknownResource } from './resourceWarnings.ts';
import type { ConverterContext, IconConverter, MaybeIcon } from './types.ts';

/** Runs a converter for a component. Returns undefined if the converter throws. */
export function tryConvert<T>(
  converter: IconConverter<T> | undefined,
  value: T | null | undefined,
  context: ConverterContext<T>,
): MaybeIcon {
  if (!converter || value == null) return undefined;
  try {
    const icon = convert(converter, value, context);
    if (process.env.NODE_ENV !== 'production' && !icon && 'resources' in converter) {
      warnUnknownResource(String(value), [converter.resources as Resources]);
    }
    return icon;
  } catch (error) {
    if (process.env.NODE_ENV !== 'production') warn(`An icon converter threw: ${error}`, error);
    return undefined;
  }
}
