import type { ImageSource } from '../../core/cache/types.ts';

function isSource(value: unknown): value is ImageSource {
  return typeof value === 'string' || value instanceof Blob || 'src' in Object(value);
}

/** The sources that a `fallback` names, or nothing if it is a node. */
export function fallbackSources(fallback: unknown): ImageSource[] | undefined {
  const list = [fallback].flat().filter(Boolean);
  return list.every(isSource) ? list : undefined;
}
