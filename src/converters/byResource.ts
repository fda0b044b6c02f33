import type { Resources } from './createResources.ts';
import { defineConverter } from './convert.ts';
import type { ConverterFunction } from './types.ts';

/** Turns a resource name into its URL. */
export function byResource(resources: Resources): ConverterFunction<string> {
  const converter = defineConverter<string>((name) =>
    typeof name === 'string' ? resources.resolve(name) : undefined,
  );
  // `tryConvert` uses `resources` to suggest similar names when nothing is found.
  return Object.assign(converter, { resources });
}
