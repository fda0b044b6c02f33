import type { CSSProperties, SyntheticEvent } from 'react';
import { classNames } from './classNames.ts';

type Handler = (event: SyntheticEvent, ...rest: unknown[]) => unknown;
type ChainHandlers = (base: Handler, override: Handler) => Handler;

const HANDLER_NAME = /^on[A-Z]/;

/**
 * Merges two sets of props. Defined values in `overrides` win, but class names and styles are
 * combined. If `chain` is given, it also combines the handlers that both sets have.
 */
export function mergeProps<Props extends object>(
  base: Props,
  overrides: Props,
  chain?: ChainHandlers,
): Props {
  const own = base as Record<string, unknown>;
  const merged = { ...own };
  for (const [name, value] of Object.entries(overrides)) {
    if (value === undefined) continue;
    const isChained = chain && HANDLER_NAME.test(name) && own[name] && value && own[name] !== value;
    merged[name] = isChained ? chain(own[name] as Handler, value) : value;
  }
  const { className, style } = overrides as { className?: string; style?: CSSProperties };
  merged.className = combine(own.className as typeof className, className, classNames);
  merged.style = combine(own.style as typeof style, style, (a, b) => ({ ...a, ...b }));
  return merged as Props;
}

/** Runs the base handler and then the override. */
export const callBoth: ChainHandlers =
  (base, override) =>
  (...args) => {
    base(...args);
    override(...args);
  };

/** Runs the override first, and skips the base handler if the override prevents the default. */
const callBaseUnlessPrevented: ChainHandlers = (base, override) => (event) => {
  const wasPrevented = event.defaultPrevented;
  override(event);
  if (wasPrevented || !event.defaultPrevented) base(event);
};

/** Adds the app's attributes to an element's own, except null values and the keys of `omitted`. */
export function mergeAppProps<Own extends object>(own: Own, props: object, omitted: object): Own {
  const given = Object.entries(props).filter(
    ([name, value]) => !(name in omitted) && value != null,
  );
  return mergeProps(own, Object.fromEntries(given) as Own, callBaseUnlessPrevented);
}

/** A router's `NavLink` also accepts `className` and `style` as functions of its state. */
function combine<Value>(base: Value, override: Value, join: (a: Value, b: Value) => Value) {
  if (typeof base !== 'function' && typeof override !== 'function') return join(base, override);
  return (state: unknown) => {
    const resolve = (value: Value): Value => (typeof value === 'function' ? value(state) : value);
    return join(resolve(base), resolve(override));
  };
}
