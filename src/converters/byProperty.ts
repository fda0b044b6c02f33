import { defineConverter } from './convert.ts';
import type { ConverterFunction, MaybeIcon } from './types.ts';

export type KeyOfAny<T> = T extends unknown ? keyof T & string : never;

/** For items that carry their icon, in a field or a getter. */
export function byProperty<T>(
  key: NoInfer<unknown extends T ? string : KeyOfAny<T>> | 'icon' = 'icon',
): ConverterFunction<T> {
  // Getters are inherited and count; `constructor` and `toString` are inherited and do not.
  const isBuiltIn = key in Object.prototype;
  return defineConverter((value) => {
    const item = value as Record<string, MaybeIcon>;
    if (isBuiltIn && !Object.hasOwn(item, key)) return undefined;
    return item[key] || undefined;
  });
}
