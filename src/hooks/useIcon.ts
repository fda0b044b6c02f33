'use client';
import { tryConvert } from '../converters/tryConvert.ts';
import type { ConverterContext, IconConverter, MaybeIcon } from '../converters/types.ts';
import { useIconScope } from './utils/useIconScope.ts';

/** Runs a converter with the provider's locale. Returns undefined if the converter throws. */
export function useIcon<T>(
  value: T | null | undefined,
  converter: IconConverter<T> | undefined,
  context?: ConverterContext<T>,
): MaybeIcon {
  const { locale } = useIconScope();
  return converter && tryConvert(converter, value, { locale, ...context });
}
