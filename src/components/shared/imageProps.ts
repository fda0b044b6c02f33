// How <CachedImage> and <AnimatedGif> interpret the props that they have in common.
import type { ReactNode } from 'react';
import type { ImageSource } from '../../core/cache/types.ts';
import type { ImageError } from '../../core/imageError.ts';

const URL_OR_FILE = /^([a-z]+:\S|\.{0,2}\/)|\.[a-z]{3,4}($|[?#])/i;

/** Tells a URL from text such as "Loading..." or "N/A", for a prop that takes either. */
export function isUrl(value: unknown): value is string {
  return typeof value === 'string' && URL_OR_FILE.test(value);
}

function isSource(value: unknown) {
  return typeof value === 'string' || value instanceof Blob || 'src' in Object(value);
}

/** Whether a `fallback` is rendered as it is, rather than loaded. */
export function isNode(fallback: unknown): boolean {
  if (typeof fallback === 'string') return fallback !== '' && !isUrl(fallback);
  return ![fallback].flat().filter(Boolean).every(isSource);
}

/** The props that load the next source of `fallback`, or else the picture sent with the error. */
export function nextSourceProps(fallback: unknown, { picture }: ImageError) {
  if (isNode(fallback)) return undefined;
  const [src = picture, ...others] = [fallback].flat().filter(Boolean) as ImageSource[];
  // The key and the credentials were meant only for the first source.
  const reset = { cacheKey: undefined, headers: undefined, credentials: undefined };
  return src && { src, fallback: others, ...reset };
}

interface Details {
  width?: number | string;
  height?: number | string;
  placeholder?: ReactNode;
}

/** The app's size and placeholder. A bundler's import supplies those that the app left out. */
export function withImportDetails(source: ImageSource | null | undefined, given: Details): Details {
  const { width, height, placeholder } = given;
  const isImport = !!source && typeof source === 'object' && 'src' in source;
  if (!isImport) return { width, height, placeholder };
  return {
    ...completeSize(given, source),
    placeholder: placeholder === undefined ? source.blurDataURL : placeholder,
  };
}

/** If the app gives one side, the other follows from the picture's aspect ratio. */
function completeSize({ width, height }: Details, natural: { width?: number; height?: number }) {
  if (width == null && height == null) return { width: natural.width, height: natural.height };
  const ratio = Number(natural.width) / Number(natural.height);
  return {
    width: width ?? (Math.round(Number(height) * ratio) || undefined),
    height: height ?? (Math.round(Number(width) / ratio) || undefined),
  };
}

/** The props of both components that are never attributes of the element. */
export const COMMON_PROPS = [
  'src',
  'width',
  'height',
  'placeholder',
  'fallback',
  'stretch',
  'stretchDirection',
  'onLoad',
  'onError',
  'cacheKey',
  'headers',
  'credentials',
  'priority',
  'ssr',
] as const;

export function omit(props: object, names: ReadonlySet<string>): Record<string, unknown> {
  const kept: Record<string, unknown> = {};
  for (const name in props) {
    if (!names.has(name)) kept[name] = props[name as keyof object];
  }
  return kept;
}
