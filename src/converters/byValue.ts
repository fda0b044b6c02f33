import { own } from '../core/own.ts';
import { defineConverter } from './convert.ts';
import type { ConverterContext, ConverterFunction, IconChoice } from './types.ts';

export type ScalarValue = string | number | boolean;

/** Requires exactly one entry for each member of a union. Use `null` for no icon. */
export type IconsByValue<T, Value> = {
  readonly [Key in `${Extract<Value, ScalarValue>}`]: IconChoice<T>;
};

export type KeyAndIcons<T> = unknown extends T
  ? [key: string, icons: IconsByValue<T, string>]
  : { [Key in keyof T]-?: [key: NoInfer<Key>, icons: IconsByValue<T, T[Key]>] }[keyof T];

export type ValueGetter<T, Value> = (item: T, context: ConverterContext<T>) => Value;

/** Picks an icon from a table by a string, number or boolean value of the item. */
export function byValue<
  T,
  Value extends ScalarValue | null | undefined = ScalarValue | null | undefined,
>(getValue: ValueGetter<T, Value>, icons: NoInfer<IconsByValue<T, Value>>): ConverterFunction<T>;
export function byValue<T>(...keyAndIcons: KeyAndIcons<NoInfer<T>>): ConverterFunction<T>;
export function byValue<T>(
  keyOrGetter: keyof T | ValueGetter<T, unknown>,
  icons: IconsByValue<T, string>,
): ConverterFunction<T> {
  return defineConverter((item, context) => {
    const value =
      typeof keyOrGetter === 'function' ? keyOrGetter(item, context) : item[keyOrGetter];
    const isScalar = value !== undefined && typeof value !== 'object';
    return isScalar ? own(icons, String(value)) : undefined;
  });
}
