'use client';
import {
  Children,
  cloneElement,
  createElement,
  forwardRef,
  useContext,
  useRef,
  type KeyboardEvent,
  type ReactElement,
  type RefAttributes,
  type SyntheticEvent,
} from 'react';
import { warn } from '../../core/warn.ts';
import { useMergedRef } from '../../hooks/utils/useMergedRef.ts';
import { ButtonContent } from './ButtonContent.tsx';
import { callBoth, mergeProps } from '../shared/mergeProps.ts';
import { PresetContext, presetProps } from './presets.ts';
import { BUTTON } from './defaults.ts';
import type { AnyButtonProps, IconButtonProps, IconLinkProps } from './types.ts';
import { elementOf, refOf } from '../shared/elements.ts';
import { useDefaults } from '../../hooks/utils/useDefaults.ts';

export interface IconButtonComponent {
  <Text extends string = string>(
    props: IconLinkProps<Text> & RefAttributes<HTMLAnchorElement>,
  ): ReactElement;
  <Text extends string = string>(
    props: IconButtonProps<Text> & RefAttributes<HTMLButtonElement>,
  ): ReactElement;
}

/** A button or link with an icon, a label or both. A named preset can supply its props. */
export const IconButton = /* @__PURE__ */ forwardRef<HTMLButtonElement, IconButtonProps>(
  function IconButton({ preset, ...ownProps }, ref) {
    const presets = useContext(PresetContext);
    const {
      icon,
      iconPosition = 'start',
      iconSize,
      loading,
      pressed,
      variant = 'soft',
      size = 'medium',
      render: givenElement,
      children,
      ...rest
    } = mergeProps<AnyButtonProps>(presetProps(presets, preset), ownProps);
    const render = givenElement && elementOf(givenElement);
    const props = render
      ? mergeProps<AnyButtonProps>(rest, render.props as AnyButtonProps, callBoth)
      : rest;
    const mergedRef = useMergedRef(ref, render && refOf<HTMLButtonElement>(render));
    const hasLabel = Children.toArray(children).some((child) => child !== '');
    if (process.env.NODE_ENV !== 'production' && !hasLabel) warnIfUnnamed(props, preset);

    // The element given as `render` may not accept a ref, so the content has its own.
    const contentRef = useRef<HTMLSpanElement>(null);
    const ssrStyle = useDefaults(BUTTON, contentRef, props);

    const isButton = render ? render.type === 'button' : props.href === undefined;
    const attributes = {
      ...(isButton ? { type: 'button' } : undefined),
      'aria-pressed': pressed,
      ...mergeProps({ className: 'pixbind-button', style: ssrStyle }, props),
      ...(isButton ? undefined : linkAttributes(props, !render)),
      ...((loading || props.disabled) && blockedHandlers(props)),
      // `disabled` would make the button lose focus.
      ...(loading && { 'aria-disabled': true, 'aria-busy': true, 'data-loading': '' }),
      ...(ref && { ref: mergedRef }),
      'data-variant': variant,
      'data-size': size,
      'data-icon-position': iconPosition,
      'data-icon-only': hasLabel ? undefined : '',
    };
    const content = (
      <ButtonContent {...{ icon, iconPosition, iconSize, loading, hasLabel, contentRef }}>
        {children}
      </ButtonContent>
    );
    return render
      ? cloneElement(render, attributes, content)
      : createElement(isButton ? 'button' : 'a', attributes, content);
  },
) as IconButtonComponent;

/** Links have no `disabled` attribute. A router's link keeps its `href`, or it might throw. */
function linkAttributes({ disabled, role = 'link' }: AnyButtonProps, isPlainLink: boolean) {
  if (!disabled) return { disabled: undefined };
  const inert = { disabled: undefined, 'aria-disabled': true, tabIndex: -1 };
  return isPlainLink ? { ...inert, href: undefined, role } : inert;
}

function warnIfUnnamed(props: AnyButtonProps, preset: string | undefined) {
  if (props['aria-label'] || props['aria-labelledby'] || props.title) return;
  const which = preset ? `<IconButton preset="${preset}">` : 'An <IconButton>';
  warn(`${which} has no label, so screen readers cannot name it. Give it an aria-label.`);
}

/**
 * The handlers of a loading or disabled button. Menus open on pointer down or key down, so every
 * event that starts an action is blocked, not only clicks. Hover, focus, pointer up and toolbar
 * navigation keys still reach the app.
 *
 * An element given as `render` may have its own handlers, which by convention check
 * `defaultPrevented`.
 */
function blockedHandlers({ onKeyDown }: AnyButtonProps): AnyButtonProps {
  return {
    // This also blocks Enter in a form field, which clicks the form's submit button.
    onClick: cancelEvent,
    onDoubleClick: cancelEvent,
    onAuxClick: cancelEvent,
    onPointerDown: (event) => event.preventDefault(),
    onMouseDown: undefined,
    onTouchStart: undefined,
    onKeyDown: (event) => (isActivationKey(event) ? event.preventDefault() : onKeyDown?.(event)),
  };
}

function cancelEvent(event: SyntheticEvent) {
  event.preventDefault();
  event.stopPropagation();
}

function isActivationKey({ key, ctrlKey, metaKey, currentTarget }: KeyboardEvent) {
  if (key === 'Enter' || key === ' ') return true;
  if (!currentTarget.matches('[aria-haspopup], [role=combobox]')) return false;
  // Typing on a closed select changes its value.
  const isTyped = key.length === 1 && !ctrlKey && !metaKey;
  return isTyped || key === 'ArrowDown' || key === 'ArrowUp';
}
