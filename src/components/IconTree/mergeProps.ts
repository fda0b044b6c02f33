import type { HTMLAttributes, SyntheticEvent } from 'react';

type Handler = (event: SyntheticEvent) => void;

/** Adds the app's attributes to ours. Its handlers run first, and may prevent the default. */
export function mergeProps<Own extends HTMLAttributes<HTMLElement>>(
  own: Own,
  props: object,
  leftOut: object,
): Own {
  const merged = { ...own } as Record<string, unknown>;
  for (const [name, theirs] of Object.entries(props)) {
    if (name in leftOut || theirs == null) continue;
    const ours = merged[name];
    merged[name] =
      typeof ours === 'function'
        ? (event: SyntheticEvent) => {
            const wasPrevented = event.defaultPrevented;
            (theirs as Handler)(event);
            if (wasPrevented || !event.defaultPrevented) (ours as Handler)(event);
          }
        : theirs;
  }
  return merged as Own;
}
