export interface GifSettings {
  /**
   * The memory limit for decoded frames, in bytes, shared by all GIFs on the page.
   * @default 64 MB
   */
  frameCacheBytes?: number;
  /**
   * The maximum number of workers. With 0, GIFs opened afterwards play on the main thread.
   * @default the number of processor cores minus one, from 1 to 3
   */
  maxWorkers?: number;
}

/** In a module of its own, so that `configureGifs` does not import the decoder. */
export const settings: GifSettings & { onChange?: () => void } = {};

/** Changes the settings that all GIFs on the page share. `undefined` restores a default. */
export function configureGifs(changes: GifSettings): void {
  for (const [name, value] of Object.entries(changes)) {
    if (value !== undefined && !(value >= 0)) {
      throw new RangeError(`configureGifs: ${name} must be a number from 0 up, not ${value}.`);
    }
  }
  Object.assign(settings, changes);
  settings.onChange?.();
}
