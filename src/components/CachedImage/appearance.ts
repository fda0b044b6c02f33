// The attributes and the style of the <img>, as plain functions of the observer's state.
import type { CSSProperties, ImgHTMLAttributes, ReactNode } from 'react';
import type { ImageResult, ImageState } from '../../core/image/state.ts';
import { backdrop, needsMeasuring, OUT_OF_SIGHT, stretchStyle } from '../../core/image/stretch.ts';
import { canAdopt } from '../../core/styles/adopt.ts';
import { toSsrStyle } from '../../core/styles/defaults.ts';
import { isUrl } from '../shared/imageProps.ts';
import { crossOriginFor, priorityAttribute } from '../shared/imgAttributes.ts';
import { EMPTY_IMAGE, IMAGE, PENDING_IMAGE } from './defaults.ts';
import type { CachedImageProps } from './types.ts';

type Attributes = ImgHTMLAttributes<HTMLImageElement>;

/** A picture with no size. With it, an `<img>` keeps its box whatever its `display` is. */
const BLANK =
  "data:image/svg+xml,%3Csvg%20xmlns='http://www.w3.org/2000/svg'%20width='0'%20height='0'/%3E";
/** The element takes no space, but it still loads and screen readers still find it. */
const BEHIND_PLACEHOLDER: CSSProperties = { position: 'fixed', opacity: 0, pointerEvents: 'none' };
/** A density is given as a `w` descriptor of this width, since with `x` a browser may use `src`. */
const UNIT_WIDTH = 10_000;

/** The attributes that say which file the element shows. */
export function sourceAttributesOf(state: ImageState, props: CachedImageProps): Attributes {
  const crossOrigin = props.crossOrigin ?? crossOriginFor(props.credentials);
  const { result } = state;
  switch (state.type) {
    case 'native': {
      const priority = priorityAttribute(props.priority);
      return { ...priority, crossOrigin, srcSet: props.srcSet, src: state.url };
    }
    case 'cached':
      return {
        ...(result.origin === 'direct' && { crossOrigin }),
        ...attributesForUrl(result.url!, result),
      };
    case 'partial':
      return attributesForUrl(state.url, result);
    case 'pending':
      // With no stylesheet to hold the box, an inline `display` would beat the app's class.
      return props.className && lacksStylesheet(state, props) ? { srcSet: BLANK } : {};
    case 'failed':
      return {};
  }
}

/** Lays `src` out as the candidate or the original image that it stands for. */
function attributesForUrl(src: string, { candidate, scale = 1 }: ImageResult): Attributes {
  const { width, density = 1 } = candidate ?? {};
  const describe = (pixels: number) => `${src} ${Math.max(1, Math.round(pixels * scale))}w`;
  if (width) return { srcSet: describe(width), src };
  if (density * scale === 1) return { src };
  return { sizes: `${UNIT_WIDTH}px`, srcSet: describe(density * UNIT_WIDTH), src };
}

/** The placeholder to show now. It stays until the element has loaded a picture. */
export function placeholderOf({ type, element }: ImageState, placeholder: ReactNode): ReactNode {
  switch (type) {
    case 'pending':
      return placeholder;
    case 'cached':
      return element.picture || element.wasInMemory ? undefined : placeholder;
    case 'native':
      // The load may end before any script runs, so only a background is safe: the picture hides it.
      return !element.picture && isUrl(placeholder) ? placeholder : undefined;
    case 'partial':
    case 'failed':
      return undefined;
  }
}

/** `placeholder` is the result of `placeholderOf`. */
export function styleOf(
  state: ImageState,
  props: CachedImageProps,
  placeholder: ReactNode,
): CSSProperties {
  const { type, element } = state;
  const isEmpty = type === 'pending' || type === 'failed';
  const picture = isEmpty ? undefined : element.picture;
  const needsInlineDefaults = lacksStylesheet(state, props);
  const style: CSSProperties = {
    ...(needsInlineDefaults &&
      !props.className &&
      toSsrStyle((isEmpty ? EMPTY_IMAGE : IMAGE).style)),
    ...stretchStyle(props, picture, element.box),
    ...props.style,
    ...(needsInlineDefaults && type === 'pending' && PENDING_IMAGE.style),
  };

  if (isUrl(placeholder)) Object.assign(style, backdrop(placeholder, 'cover'));
  else if (placeholder) Object.assign(style, BEHIND_PLACEHOLDER);

  if (type === 'native') {
    if (placeholder) style.objectPosition = props.style?.objectPosition;
  } else if (!picture && (element.replacesPicture || needsMeasuring(props))) {
    // Until it has loaded, the element would paint the previous picture, or this one unstretched.
    style.objectPosition = OUT_OF_SIGHT;
  }
  return style;
}

function lacksStylesheet({ isServerRender }: ImageState, { hidden }: CachedImageProps) {
  return !hidden && (isServerRender || !canAdopt());
}
