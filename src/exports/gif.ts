export { decodeGif, type DecodedGif } from '../core/gif/decodeGif.ts';
export { configureGifs, type GifSettings } from '../core/gif/settings.ts';
