import type { KeyboardEvent, SyntheticEvent } from 'react';
import type { AnyButtonProps } from './types.ts';

/**
 * The handlers of a button that is loading or disabled. Menus open on a press or a key and not on
 * the click, so whatever begins an action is held back. Hover, focus, the end of a press and the
 * keys that move along a toolbar still reach the app.
 *
 * An element given as `render` has handlers inside, which by convention heed `preventDefault`.
 */
export function blockedHandlers({ onKeyDown }: AnyButtonProps): AnyButtonProps {
  return {
    // Enter in a form's field clicks its submit button, so this stops that too.
    onClick: swallow,
    onDoubleClick: swallow,
    onAuxClick: swallow,
    onPointerDown: (event) => event.preventDefault(),
    onMouseDown: undefined,
    onTouchStart: undefined,
    onKeyDown: (event) => (activates(event) ? event.preventDefault() : onKeyDown?.(event)),
  };
}

function swallow(event: SyntheticEvent) {
  event.preventDefault();
  event.stopPropagation();
}

function activates({ key, ctrlKey, metaKey, currentTarget }: KeyboardEvent) {
  if (key === 'Enter' || key === ' ') return true;
  if (!currentTarget.matches('[aria-haspopup], [role=combobox]')) return false;
  // Typing on a closed select changes its value.
  const isTyped = key.length === 1 && !ctrlKey && !metaKey;
  return isTyped || key === 'ArrowDown' || key === 'ArrowUp';
}
