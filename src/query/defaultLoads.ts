// Components import this file. It must not import the app-facing methods, or any other module that
// the index exports a value from, because bundlers would then ship it up front.
import { onlineManager } from '@tanstack/react-query';
import { Loads } from '../core/cache/loads/loads.ts';
import { defaultSettings, isServer } from '../core/cache/settings.ts';

let defaultLoads: Loads | undefined;

/** The loads of the default cache. On a server each call gets its own, so visitors share nothing. */
export function getDefaultLoads(): Loads {
  if (isServer()) return new Loads(defaultSettings(onlineManager));
  defaultLoads ??= new Loads(defaultSettings(onlineManager));
  return defaultLoads;
}
