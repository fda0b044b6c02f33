import type { ComponentType, ReactElement } from 'react';

/** An image given by its URL or registered name. A bundler's image import has this shape. */
export interface IconImage {
  src: string;
  /** Marks the file as an animation, which shows only its first frame under reduced motion. */
  animated?: boolean;
}

/** An icon with a smaller icon over its corner, as returned by `withBadge`. */
export interface BadgedIcon {
  icon: IconSource;
  badge: IconSource;
}

/** A character of an icon font, as returned by `byFileName` for font-based themes. */
export interface IconGlyph {
  glyph: string;
  /** The URL of the font file, which is loaded on first use. */
  fontUrl: string;
  /** @default the colour of the text */
  color?: string;
  /**
   * The font size as a multiple of the icon size.
   * @default 1
   */
  scale?: number;
}

/**
 * Anything that `<Icon>` can draw. A string is tried as a registered name, a URL, then an emoji.
 */
export type IconSource =
  | string
  | ReactElement
  | ComponentType
  | Blob
  | IconImage
  | IconGlyph
  | BadgedIcon;

/** An icon, or null or undefined for no icon. */
export type MaybeIcon = IconSource | null | undefined;

export interface ConverterContext<T = unknown> {
  /** `parameter` of `<Icon>`, or `converterParameter` of `<IconTree>`. */
  parameter?: unknown;
  /** `locale` of the nearest `<IconProvider>`. */
  locale?: string;
  /** The item's depth in a tree. Root items have depth 0. */
  depth?: number;
  isRoot?: boolean;
  isLeaf?: boolean;
  /** The result of the tree's `isFolder`. An empty folder is also a leaf. */
  isFolder?: boolean;
  isExpanded?: boolean;
  isSelected?: boolean;
  isLoading?: boolean;
  parent?: T;
}

/** A converter in the shape of WPF's IValueConverter. */
export interface ConverterObject<T> {
  convert(value: T, context: ConverterContext<T>): MaybeIcon;
}

/** Maps a value from your app to an icon. */
export type IconConverter<T> =
  | ((value: T, context: ConverterContext<T>) => MaybeIcon)
  | ConverterObject<T>;

/**
 * The converter that the factories return. It can be called directly, with or without a context.
 */
export interface ConverterFunction<T> extends ConverterObject<T> {
  (value: T | null | undefined, context?: ConverterContext<T>): MaybeIcon;
}

/** An icon, or a converter that picks one. A plain function is treated as a component. */
export type IconChoice<T> = MaybeIcon | ConverterObject<T>;
