import { defineConverter } from './convert.ts';
import type { ConverterFunction, MaybeIcon } from './types.ts';

export type KeyOfAny<T> = T extends unknown ? keyof T & string : never;

/** Reads the icon from a field or getter of the item. */
export function byProperty<T>(
  key: NoInfer<unknown extends T ? string : KeyOfAny<T>> | 'icon' = 'icon',
): ConverterFunction<T> {
  // Accept inherited getters, but not built-ins such as `constructor` and `toString`.
  const isBuiltIn = key in Object.prototype;
  return defineConverter((value) => {
    const item = value as Record<string, MaybeIcon>;
    if (isBuiltIn && !Object.hasOwn(item, key)) return undefined;
    return item[key] || undefined;
  });
}
