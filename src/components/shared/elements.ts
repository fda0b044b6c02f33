import {
  Children,
  isValidElement,
  version,
  type ComponentType,
  type ReactElement,
  type Ref,
} from 'react';

/** `memo`, `forwardRef` and `lazy` make objects, which React marks with `$$typeof`. */
export function isComponent(value: unknown): value is ComponentType {
  return typeof value === 'function' || (!isValidElement(value) && '$$typeof' in Object(value));
}

/** An element from a server component may arrive as a lazy wrapper around a promise. */
export function isStreamedElement(value: unknown): value is ReactElement {
  return (
    typeof (value as { _payload?: Partial<PromiseLike<unknown>> })._payload?.then === 'function'
  );
}

/** Unwraps a streamed element, and suspends until it has arrived. */
export function elementOf(element: ReactElement): ReactElement {
  return isValidElement(element) ? element : (Children.toArray(element)[0] as ReactElement);
}

/** React 19 moved the ref into the props. Each version warns if the other location is read. */
export function refOf<T>(element: ReactElement): Ref<T> | undefined {
  const holder = version.startsWith('18.') ? element : element.props;
  return (holder as { ref?: Ref<T> }).ref;
}
