import type { CSSProperties } from 'react';
import { classNames } from '../shared/classNames.ts';
import type { AnyButtonProps } from './types.ts';

type Handler = (...args: unknown[]) => unknown;

const HANDLER_NAME = /^on[A-Z]/;

/** `over` wins wherever it says something, but classes and styles add up. */
export function mergeProps<Props extends AnyButtonProps>(base: Props, over: Props): Props {
  const stated = Object.entries(over).filter(([, value]) => value !== undefined);
  return {
    ...base,
    ...Object.fromEntries(stated),
    className: addUp(base.className, over.className, classNames),
    style: addUp(base.style, over.style, mergeStyles),
  };
}

/** Merges the button's props with those of the element that it renders. The handlers of both run. */
export function composeProps(own: AnyButtonProps, element: AnyButtonProps): AnyButtonProps {
  const composed = Object.entries(own).flatMap(([name, first]: [string, Handler | undefined]) => {
    const second: Handler | undefined = element[name as keyof AnyButtonProps];
    if (!HANDLER_NAME.test(name) || !first || !second || first === second) return [];
    const both: Handler = (...args) => {
      first(...args);
      second(...args);
    };
    return [[name, both]];
  });
  return { ...mergeProps(own, element), ...Object.fromEntries(composed) };
}

function mergeStyles(base?: CSSProperties, over?: CSSProperties) {
  return { ...base, ...over };
}

/** A router's `NavLink` takes its class and its style as functions of its state, too. */
function addUp<Value>(base: Value, over: Value, add: (base: Value, over: Value) => Value) {
  if (typeof base !== 'function' && typeof over !== 'function') return add(base, over);
  return (state: unknown) => {
    const given = (value: Value): Value => (typeof value === 'function' ? value(state) : value);
    return add(given(base), given(over));
  };
}
