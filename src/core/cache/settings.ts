import { warn } from '../warn.ts';
import { runDecoders } from './formats/identify.ts';
import type { ImageCacheOptions, OnlineManager, Settings } from './types.ts';

const MB = 1_000_000;
const DAY_MS = 86_400_000;

export const isServer = () => typeof document === 'undefined' && !('indexedDB' in globalThis);

export function defaultSettings(onlineManager: OnlineManager): Settings {
  return {
    name: 'default',
    maxBytes: 200 * MB,
    // A server's cache would be shared by all its visitors.
    maxMemoryBytes: isServer() ? 0 : 64 * MB,
    maxImageBytes: 50 * MB,
    maxAge: DAY_MS,
    concurrency: 32,
    retries: 3,
    persistNoStore: false,
    onlineManager,
  };
}

/** Fills in the default for each option that is absent or invalid. */
export function toSettings(
  { decoders, ...options }: ImageCacheOptions,
  onlineManager: OnlineManager,
): Settings {
  const settings = defaultSettings(onlineManager);
  if (decoders?.length) settings.transcode = (file, type) => runDecoders(decoders, file, type);
  for (const [name, value] of Object.entries(options)) {
    const isAmount = typeof settings[name as keyof Settings] === 'number';
    const isUsable = isAmount ? checkAmount(name, value) : !!value;
    if (isUsable) Object.assign(settings, { [name]: value });
  }
  return settings;
}

function checkAmount(name: string, value: unknown) {
  if (value === undefined) return false;
  const least = name === 'concurrency' ? 1 : 0;
  const isValid = value !== null && (value as number) >= least;
  if (process.env.NODE_ENV !== 'production' && !isValid) {
    warn(`${name} must be a number from ${least} up, not ${value}. The default is used.`);
  }
  return isValid;
}
