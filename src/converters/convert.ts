import type {
  ConverterContext,
  ConverterFunction,
  ConverterObject,
  IconChoice,
  IconConverter,
  MaybeIcon,
} from './types.ts';

/** Runs either form of converter. */
export function convert<T>(
  converter: IconConverter<T>,
  value: T,
  context: ConverterContext<T> = {},
): MaybeIcon {
  return typeof converter === 'function'
    ? converter(value, context)
    : converter.convert(value, context);
}

/** Gives a factory's rule what all of them share: null values, a default context and nesting. */
export function defineConverter<T>(
  choose: (value: T, context: ConverterContext<T>) => IconChoice<T>,
): ConverterFunction<T> {
  function converter(value: T | null | undefined, context: ConverterContext<T> = {}): MaybeIcon {
    if (value == null) return undefined;
    const choice = choose(value, context);
    return (isConverter(choice) ? choice.convert(value, context) : choice) ?? undefined;
  }
  // The method tells a converter from a component where it stands in place of an icon.
  return Object.assign(converter, { convert: converter });
}

function isConverter<T>(choice: IconChoice<T>): choice is ConverterObject<T> {
  return typeof (choice as Partial<ConverterObject<T>> | undefined)?.convert === 'function';
}
