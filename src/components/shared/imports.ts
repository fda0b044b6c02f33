import type { ReactNode } from 'react';
import type { ImageSource } from '../../core/cache/types.ts';

interface Described {
  width?: number | string;
  height?: number | string;
  placeholder?: ReactNode;
}

/** The app's size and placeholder, and for those it left out, what a bundler's import brings. */
export function withImportDetails(source: ImageSource | null | undefined, given: Described) {
  const { width, height, placeholder } = given;
  const isImport = !!source && typeof source === 'object' && 'src' in source;
  if (!isImport) return { width, height, placeholder };
  return {
    ...completeSize(given, source),
    placeholder: placeholder === undefined ? source.blurDataURL : placeholder,
  };
}

/** One side of the app's keeps the picture's proportions. */
function completeSize({ width, height }: Described, natural: { width?: number; height?: number }) {
  if (width == null && height == null) return { width: natural.width, height: natural.height };
  const ratio = Number(natural.width) / Number(natural.height);
  return {
    width: width ?? (Math.round(Number(height) * ratio) || undefined),
    height: height ?? (Math.round(Number(width) / ratio) || undefined),
  };
}
