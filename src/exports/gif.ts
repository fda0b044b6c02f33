export { AnimatedGif, type AnimatedGifProps } from '../components/AnimatedGif.tsx';
export { decodeGif, type DecodedGif } from '../core/gif/decodeGif.ts';
export type { GifPlayerHandle } from '../core/gif/playerTypes.ts';
export { configureGifs, type GifSettings } from '../core/gif/settings.ts';
export type { GifInfo, UseGifPlayerOptions, UseGifPlayerResult } from '../hooks/gif/types.ts';
export { useGifFrame } from '../hooks/useGifFrame.ts';
export { useGifPlayer } from '../hooks/useGifPlayer.ts';
