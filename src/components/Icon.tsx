'use client';
import {
  forwardRef,
  type CSSProperties,
  type HTMLAttributes,
  type ReactElement,
  type RefAttributes,
} from 'react';
import type { IconConverter } from '../converters/types.ts';
import { useIcon } from '../hooks/useIcon.ts';
import { classNames } from './classNames.ts';
import { IconContent } from './icon/IconContent.tsx';
import type { IconProp } from './register.ts';

export interface IconProps<T = unknown, Text extends string = string> extends Omit<
  HTMLAttributes<HTMLSpanElement>,
  'children'
> {
  /** What to draw. Beside a `converter`, it is drawn when the converter has no opinion. */
  icon?: IconProp<Text>;
  /** The app's value, for `converter` to turn into an icon. */
  value?: T | null;
  /** Turns `value` into an icon. */
  converter?: IconConverter<T>;
  /** Passed to `converter` as `context.parameter`. */
  parameter?: unknown;
  /**
   * Width and height, in pixels or as a CSS length.
   * @default var(--pixbind-icon-size, 16px)
   */
  size?: number | string;
  /** The accessible name. Without one, the icon is hidden from assistive technology. */
  label?: string;
}

// The size is a font size, so that emoji and icon fonts follow it as well.
const BOX: CSSProperties = {
  position: 'relative',
  display: 'inline-flex',
  flex: 'none',
  alignItems: 'center',
  justifyContent: 'center',
  width: '1em',
  height: '1em',
  lineHeight: 1,
  verticalAlign: 'middle',
};

/** Draws any `IconSource` in a square that keeps its size while loading and after a failure. */
export const Icon = /* @__PURE__ */ forwardRef<HTMLSpanElement, IconProps>(function Icon(
  { icon, value, converter, parameter, size, label, className, style, ...spanProps },
  ref,
) {
  const source = useIcon(value, converter, { parameter }) ?? icon;
  const isNamed = Boolean(label || spanProps['aria-label'] || spanProps['aria-labelledby']);
  return (
    <span
      {...(isNamed ? { role: 'img', 'aria-label': label } : { 'aria-hidden': true })}
      {...spanProps}
      ref={ref}
      className={classNames('pixbind-icon', className)}
      style={{
        ...BOX,
        fontSize: size ?? 'var(--pixbind-icon-size, 16px)',
        ...(spanProps.hidden && { display: 'none' }),
        ...style,
      }}
    >
      <IconContent source={source} />
    </span>
  );
}) as <T, Text extends string = string>(
  props: IconProps<T, Text> & RefAttributes<HTMLSpanElement>,
) => ReactElement;
