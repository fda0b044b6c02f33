export { ImageError, type ImageErrorKind } from './core/imageError.ts';
export * from './exports/cache.ts';
export * from './exports/gif.ts';
export * from './exports/tree.ts';
