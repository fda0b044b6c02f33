import type { ComponentType, ReactElement } from 'react';

/** What a component used as an icon receives. lucide, Heroicons and the like accept it. */
export interface IconComponentProps {
  width?: string | number;
  height?: string | number;
}

/** An image by its URL or registered name, as a bundler imports one. */
export interface IconImage {
  src: string;
  /** Plays it with the GIF player, which rests off screen and heeds reduced motion. */
  animated?: boolean;
}

/** An icon with a smaller one over its corner, as `withBadge` makes it. */
export interface BadgedIcon {
  icon: IconSource;
  badge: IconSource;
}

/** Anything `<Icon>` draws. A string is, in this order: a registered name, a URL, an emoji. */
export type IconSource =
  | string
  | ReactElement
  | ComponentType<IconComponentProps>
  | Blob
  | IconImage
  | BadgedIcon;

/** An icon, or null or undefined for "no opinion". */
export type MaybeIcon = IconSource | null | undefined;

export interface ConverterContext<T = unknown> {
  /** `parameter` of `<Icon>`, or `converterParameter` of `<IconTree>`. */
  parameter?: unknown;
  /** `locale` of the nearest `<IconProvider>`. */
  locale?: string;
  /** Levels above the item in a tree; roots have 0. */
  depth?: number;
  isRoot?: boolean;
  isLeaf?: boolean;
  isExpanded?: boolean;
  isSelected?: boolean;
  isLoading?: boolean;
  parent?: T;
}

/** Maps a value of the app's to an icon. */
export type IconConverter<T> =
  | ((value: T, context: ConverterContext<T>) => MaybeIcon)
  | { convert(value: T, context: ConverterContext<T>): MaybeIcon };

/** What every factory returns: a converter whose context may be left out. */
export type ConverterFunction<T> = (value: T, context?: ConverterContext<T>) => MaybeIcon;
