'use client';
import { useContext, useMemo, type ReactNode } from 'react';
import type { Resources } from '../../converters/createResources.ts';
import type { MaybeIcon } from '../../converters/types.ts';
import { IconContext, useIconScope } from '../../hooks/utils/useIconScope.ts';
import { nestPresets, PresetContext } from '../IconButton/presets.ts';
import type { ButtonPresets } from '../IconButton/types.ts';

export interface IconProviderProps {
  /** Icons by name. A name then works as `icon` anywhere below, and an image's name as `src`. */
  icons?: Readonly<Record<string, MaybeIcon>>;
  /** Images from `createResources`, whose names work as `icon` or `src` anywhere below. */
  resources?: Resources;
  /** Props for `<IconButton preset>`, by name. */
  buttonPresets?: ButtonPresets;
  /** Passed to converters as `context.locale`. */
  locale?: string;
  children?: ReactNode;
}

/** Declares icons and button presets once. Providers nest: the inner one wins, name by name. */
export function IconProvider({
  icons,
  resources,
  buttonPresets,
  locale,
  children,
}: IconProviderProps) {
  const outerScope = useIconScope();
  const scope = useMemo(
    () => ({
      tables: [{ icons, resources }, ...outerScope.tables],
      locale: locale ?? outerScope.locale,
    }),
    [outerScope, icons, resources, locale],
  );
  const outerPresets = useContext(PresetContext);
  const presets = useMemo(
    () => (buttonPresets ? nestPresets(outerPresets, buttonPresets) : outerPresets),
    [outerPresets, buttonPresets],
  );
  return (
    <IconContext.Provider value={scope}>
      <PresetContext.Provider value={presets}>{children}</PresetContext.Provider>
    </IconContext.Provider>
  );
}
