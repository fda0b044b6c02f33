import type { AnchorHTMLAttributes, ButtonHTMLAttributes, ReactElement } from 'react';
import type { IconProp, PresetName } from '../shared/register.ts';

export interface IconButtonOwnProps<Text extends string = string> {
  /** The icon: a registered name, URL, emoji, element or component. */
  icon?: IconProp<Text>;
  /**
   * The name of a preset from an `<IconProvider>`. The button's own props override the preset's.
   */
  preset?: PresetName;
  /**
   * The position of the icon relative to the label.
   * @default 'start'
   */
  iconPosition?: 'start' | 'end' | 'top';
  /** The icon's size, in pixels or as a CSS length. By default it follows `size`. */
  iconSize?: number | string;
  /**
   * Shows a spinner and blocks clicks and submits. The button keeps its focus and width.
   * @default false
   */
  loading?: boolean;
  /** Makes it a toggle button, and sets `aria-pressed`. */
  pressed?: boolean;
  /**
   * The visual style. It needs the stylesheet.
   * @default 'soft'
   */
  variant?: 'solid' | 'soft' | 'outline' | 'ghost' | 'danger';
  /**
   * The height: 24, 32 or 40 px. It needs the stylesheet.
   * @default 'medium'
   */
  size?: 'small' | 'medium' | 'large';
  /** Blocks clicks and removes the button or link from the tab order. */
  disabled?: boolean;
  /** An element to render in place of the button, such as a router's `<Link to="/new" />`. */
  render?: ReactElement;
}

export interface IconButtonProps<Text extends string = string>
  extends IconButtonOwnProps<Text>, ButtonHTMLAttributes<HTMLButtonElement> {}

export interface IconLinkProps<Text extends string = string>
  extends IconButtonOwnProps<Text>, AnchorHTMLAttributes<HTMLAnchorElement> {
  /** Renders an `<a>` with this URL instead of a `<button>`. */
  href: string;
}

/** The props of a button and of a link combined. */
export interface AnyButtonProps
  extends IconButtonProps, Partial<Pick<IconLinkProps, 'href' | 'target' | 'rel' | 'download'>> {}

/** A named set of `<IconButton>` props. */
export interface ButtonPreset extends Omit<AnyButtonProps, 'preset'> {
  /** The preset to extend. A preset that names itself extends the one from an outer provider. */
  basedOn?: PresetName;
  [data: `data-${string}`]: unknown;
}

export type ButtonPresets = Readonly<Record<string, ButtonPreset | undefined>>;
