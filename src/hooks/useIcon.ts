'use client';
import { convert } from '../converters/convert.ts';
import type { Resources } from '../converters/createResources.ts';
import { warnUnknownResource } from '../converters/resourceWarnings.ts';
import type { ConverterContext, IconConverter, MaybeIcon } from '../converters/types.ts';
import { warn } from '../core/warn.ts';
import { useIconScope } from './iconContext.ts';

/** Runs a converter with the provider's locale. A converter that throws gives no icon. */
export function useIcon<T>(
  value: T | null | undefined,
  converter: IconConverter<T> | undefined,
  context?: ConverterContext<T>,
): MaybeIcon {
  const { locale } = useIconScope();
  if (!converter || value == null) return undefined;
  try {
    const icon = convert(converter, value, { locale, ...context });
    if (process.env.NODE_ENV !== 'production' && !icon && 'resources' in converter) {
      warnUnknownResource(String(value), [converter.resources as Resources]);
    }
    return icon;
  } catch (error) {
    if (process.env.NODE_ENV !== 'production') warn(`An icon converter threw: ${error}`, error);
    return undefined;
  }
}
