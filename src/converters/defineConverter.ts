import type {
  ConverterContext,
  ConverterFunction,
  ConverterObject,
  IconChoice,
  MaybeIcon,
} from './types.ts';

/** Gives a factory's rule what all of them share: null values, a default context and nesting. */
export function defineConverter<T>(
  choose: (value: T, context: ConverterContext<T>) => IconChoice<T>,
): ConverterFunction<T> {
  function convert(value: T | null | undefined, context: ConverterContext<T> = {}): MaybeIcon {
    if (value == null) return undefined;
    const choice = choose(value, context);
    return (isConverter(choice) ? choice.convert(value, context) : choice) ?? undefined;
  }
  // The method tells a converter from a component where it stands in place of an icon.
  return Object.assign(convert, { convert });
}

function isConverter<T>(choice: IconChoice<T>): choice is ConverterObject<T> {
  return typeof (choice as Partial<ConverterObject<T>> | undefined)?.convert === 'function';
}
