export interface GifSettings {
  /**
   * Bytes of decoded frames that all the GIFs of the page may keep together.
   * @default 64 MB
   */
  frameCacheBytes?: number;
  /**
   * The most workers to start. With 0, GIFs opened from then on play on the main thread.
   * @default one less than the processor has cores, from 1 to 3
   */
  maxWorkers?: number;
}

/** Apart from the pool, so that an app can configure it without loading the decoder. */
export const settings: GifSettings & { onChange?: () => void } = {};

/** Changes the settings that all the GIFs of the page share. `undefined` restores a default. */
export function configureGifs(changes: GifSettings): void {
  for (const [name, value] of Object.entries(changes)) {
    if (value !== undefined && !(value >= 0)) {
      throw new RangeError(`configureGifs: ${name} must be a number from 0 up, not ${value}.`);
    }
  }
  Object.assign(settings, changes);
  settings.onChange?.();
}
