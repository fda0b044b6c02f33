import type { HTMLAttributes, ImgHTMLAttributes } from 'react';
import type { CachedImageProps } from './types.ts';

type Name = keyof CachedImageProps | 'node';

/** These never go to the DOM as they are. react-markdown passes its syntax tree as `node`. */
const OWN = /* @__PURE__ */ new Set<Name>([
  'src',
  'srcSet',
  'width',
  'height',
  'fetchPriority',
  'placeholder',
  'fallback',
  'stretch',
  'stretchDirection',
  'onLoad',
  'onError',
  'cacheKey',
  'headers',
  'credentials',
  'decodePixelWidth',
  'decodePixelHeight',
  'priority',
  'enabled',
  'ssr',
  'node',
]);
const FOR_IMAGES = /* @__PURE__ */ new Set<Name>([
  'alt',
  'sizes',
  'loading',
  'decoding',
  'crossOrigin',
  'referrerPolicy',
  'useMap',
]);

/** The props that go to the `<img>` as they are. */
export function imagePropsOf(props: CachedImageProps): ImgHTMLAttributes<HTMLImageElement> {
  return omit(props, OWN);
}

/** Those of them that any element can take. */
export function elementPropsOf(props: CachedImageProps): HTMLAttributes<HTMLElement> {
  return omit(imagePropsOf(props), FOR_IMAGES);
}

function omit(props: object, names: ReadonlySet<string>) {
  const kept: Record<string, unknown> = {};
  for (const name in props) {
    if (!names.has(name)) kept[name] = props[name as keyof object];
  }
  return kept;
}
