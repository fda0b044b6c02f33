import type { AnchorHTMLAttributes, ButtonHTMLAttributes, ReactElement } from 'react';
import type { IconProp, PresetName } from '../shared/register.ts';

export interface IconButtonOwnProps<Text extends string = string> {
  /** The icon: a registered name, URL, emoji, element or component. */
  icon?: IconProp<Text>;
  /** The name of a preset of an `<IconProvider>`. The button's own props win over it. */
  preset?: PresetName;
  /**
   * Where the icon stands relative to the label.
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
  /** Makes it a toggle button, and says whether it is on. */
  pressed?: boolean;
  /**
   * The look, from the stylesheet.
   * @default 'soft'
   */
  variant?: 'solid' | 'soft' | 'outline' | 'ghost' | 'danger';
  /**
   * The height, from the stylesheet: 24, 32 or 40 px.
   * @default 'medium'
   */
  size?: 'small' | 'medium' | 'large';
  /** Blocks clicks and takes it out of the tab order, as a link too. */
  disabled?: boolean;
  /** An element to render in place of the button, such as a router's `<Link to="/new" />`. */
  render?: ReactElement;
}

export interface IconButtonProps<Text extends string = string>
  extends IconButtonOwnProps<Text>, ButtonHTMLAttributes<HTMLButtonElement> {}

export interface IconLinkProps<Text extends string = string>
  extends IconButtonOwnProps<Text>, AnchorHTMLAttributes<HTMLAnchorElement> {
  /** Makes it a link. */
  href: string;
}

/** The props of a button or a link, as the implementation sees them. */
export interface AnyButtonProps
  extends IconButtonProps, Partial<Pick<IconLinkProps, 'href' | 'target' | 'rel' | 'download'>> {}

/** Any props of `<IconButton>`, declared once under a name. */
export interface ButtonPreset extends Omit<AnyButtonProps, 'preset'> {
  /** A preset to start from. Its own name means the preset of that name in an outer provider. */
  basedOn?: PresetName;
  [data: `data-${string}`]: unknown;
}

export type ButtonPresets = Readonly<Record<string, ButtonPreset | undefined>>;
