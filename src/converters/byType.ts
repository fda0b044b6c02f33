import { defineConverter } from './convert.ts';
import type { ConverterFunction, IconChoice } from './types.ts';

/** Any class, including abstract classes and those with a private constructor. */
export type ItemClass = Function;

/** Picks the icon of the nearest class in the item's prototype chain. Table order is irrelevant. */
export function byType<T>(
  icons: Iterable<readonly [type: ItemClass, icon: IconChoice<T>]>,
): ConverterFunction<T> {
  const byPrototype = new Map<unknown, IconChoice<T>>();
  for (const [type, icon] of icons) byPrototype.set(type.prototype, icon);

  return defineConverter((value) => {
    let prototype: unknown = Object.getPrototypeOf(value);
    while (prototype && !byPrototype.has(prototype)) prototype = Object.getPrototypeOf(prototype);
    return byPrototype.get(prototype);
  });
}
