import type {
  ConverterContext,
  ConverterFunction,
  ConverterObject,
  IconChoice,
  IconConverter,
  MaybeIcon,
} from './types.ts';

/** Runs a converter, which may be a function or an object with `convert`. */
export function convert<T>(
  converter: IconConverter<T>,
  value: T,
  context: ConverterContext<T> = {},
): MaybeIcon {
  return typeof converter === 'function'
    ? converter(value, context)
    : converter.convert(value, context);
}

/** Creates a converter that skips null values, defaults the context and runs nested converters. */
export function defineConverter<T>(
  choose: (value: T, context: ConverterContext<T>) => IconChoice<T>,
): ConverterFunction<T> {
  function converter(value: T | null | undefined, context: ConverterContext<T> = {}): MaybeIcon {
    if (value == null) return undefined;
    const choice = choose(value, context);
    return (isConverter(choice) ? choice.convert(value, context) : choice) ?? undefined;
  }
  // The method distinguishes a converter from a component where either is allowed.
  return Object.assign(converter, { convert: converter });
}

function isConverter<T>(choice: IconChoice<T>): choice is ConverterObject<T> {
  return typeof (choice as Partial<ConverterObject<T>> | undefined)?.convert === 'function';
}
