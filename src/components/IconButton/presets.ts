'use client';
import { createContext } from 'react';
import { suggest } from '../../core/nearestNames.ts';
import { own } from '../../core/own.ts';
import { warn } from '../../core/warn.ts';
import { mergeProps } from '../shared/mergeProps.ts';
import type { ButtonPreset, ButtonPresets } from './types.ts';

export const PresetContext = /* @__PURE__ */ createContext<ButtonPresets>({});

/** Merges a provider's presets over those of the providers around it. */
export function nestPresets(outer: ButtonPresets, inner: ButtonPresets): ButtonPresets {
  const declared = Object.entries(inner).map(([name, preset]) => {
    const shadowed = own(outer, name);
    const extendsShadowed = shadowed && preset?.basedOn === name;
    if (!extendsShadowed) return [name, preset ?? shadowed];
    return [name, mergeProps(shadowed, { ...preset, basedOn: undefined })];
  });
  return { ...outer, ...Object.fromEntries(declared) };
}

/** The props of a preset, merged over its `basedOn` chain. `path` is used to detect cycles. */
export function presetProps(
  presets: ButtonPresets,
  name: string | undefined,
  path: readonly string[] = [],
): ButtonPreset {
  if (name === undefined) return {};
  const preset = own(presets, name);
  if (!preset || path.includes(name)) {
    if (process.env.NODE_ENV !== 'production') {
      warn(
        preset
          ? `Button presets are based on each other in a cycle: ${[...path, name].join(' -> ')}. Remove one basedOn.`
          : `No <IconProvider> declares the button preset "${name}".${suggest(name, Object.keys(presets))}`,
      );
    }
    return {};
  }
  const { basedOn, ...props } = preset;
  return mergeProps(presetProps(presets, basedOn, [...path, name]), props);
}
