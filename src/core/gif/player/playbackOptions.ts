import { warn } from '../../warn.ts';
import type { PlaybackOptions } from './types.ts';

export const prefersReducedMotion = () =>
  globalThis.matchMedia?.('(prefers-reduced-motion: reduce)').matches;

const RULES = { loop: 'a boolean or 1 or more', speed: '0 or more', maxFps: 'above 0' };

function valid(name: keyof typeof RULES, value: number | undefined, isValid: boolean) {
  if (value == null || isValid) return value;
  if (process.env.NODE_ENV !== 'production') {
    warn(`A GIF's ${name} must be ${RULES[name]}, so ${String(value)} is ignored.`);
  }
}

/** The numbers behind the options, with the default in place of any that makes no sense. */
export function readRates({ loop, speed, maxFps }: PlaybackOptions) {
  const plays = typeof loop === 'boolean' ? (loop ? Infinity : 1) : loop;
  return {
    plays: valid('loop', plays && Math.floor(plays), plays! >= 1),
    speed: valid('speed', speed, speed! >= 0 && speed! < Infinity) ?? 1,
    interval: 1000 / (valid('maxFps', maxFps, maxFps! > 0) ?? Infinity),
  };
}
