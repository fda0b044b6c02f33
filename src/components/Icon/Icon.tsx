'use client';
import {
  forwardRef,
  useRef,
  type HTMLAttributes,
  type ReactElement,
  type RefAttributes,
} from 'react';
import type { IconConverter } from '../../converters/types.ts';
import { useIcon } from '../../hooks/useIcon.ts';
import { useMergedRef } from '../../hooks/utils/useMergedRef.ts';
import { classNames } from '../shared/classNames.ts';
import { ICON } from './defaults.ts';
import { IconContent } from './IconContent.tsx';
import type { IconProp } from '../shared/register.ts';
import { useDefaults } from '../../hooks/utils/useDefaults.ts';

export interface IconProps<T = unknown, Text extends string = string> extends Omit<
  HTMLAttributes<HTMLSpanElement>,
  'children'
> {
  /** What to draw. With a `converter`, it is drawn when the converter returns nothing. */
  icon?: IconProp<Text>;
  /** The value that `converter` turns into an icon. */
  value?: T | null;
  /** Turns `value` into an icon. */
  converter?: IconConverter<T>;
  /** Passed to `converter` as `context.parameter`. */
  parameter?: unknown;
  /**
   * Width and height, in pixels or as a CSS length. If it is not set, a class can set them.
   * @default var(--pixbind-icon-size, 16px)
   */
  size?: number | string;
  /** The accessible name. Without one, the icon is hidden from assistive technology. */
  label?: string;
}

/** Draws any `IconSource` in a square that keeps its size while loading and after a failure. */
export const Icon = /* @__PURE__ */ forwardRef<HTMLSpanElement, IconProps>(function Icon(
  { icon, value, converter, parameter, size, label, className, style, ...spanProps },
  forwardedRef,
) {
  const boxRef = useRef<HTMLSpanElement>(null);
  const ref = useMergedRef(boxRef, forwardedRef);
  const ssrStyle = useDefaults(ICON, boxRef, { className, hidden: spanProps.hidden });
  const source = useIcon(value, converter, { parameter }) ?? icon;
  const isNamed = Boolean(label || spanProps['aria-label'] || spanProps['aria-labelledby']);
  return (
    <span
      {...(isNamed ? { role: 'img', 'aria-label': label } : { 'aria-hidden': true })}
      {...spanProps}
      ref={ref}
      className={classNames('pixbind-icon', className)}
      style={{
        ...ssrStyle,
        ...(size != null && { fontSize: size, width: '1em', height: '1em' }),
        ...style,
      }}
    >
      <IconContent source={source} />
    </span>
  );
}) as <T, Text extends string = string>(
  props: IconProps<T, Text> & RefAttributes<HTMLSpanElement>,
) => ReactElement;
