'use client';
import { useContext, useMemo, type ReactNode } from 'react';
import type { Resources } from '../../converters/createResources.ts';
import type { MaybeIcon } from '../../converters/types.ts';
import { IconContext, useIconScope } from '../../hooks/utils/useIconScope.ts';
import { nestPresets, PresetContext } from '../IconButton/presets.ts';
import type { ButtonPresets } from '../IconButton/types.ts';

export interface IconProviderProps {
  /** Icons by name. Descendants can use a name as `icon`, and the name of an image as `src`. */
  icons?: Readonly<Record<string, MaybeIcon>>;
  /** Images from `createResources`. Descendants can use their names as `icon` or `src`. */
  resources?: Resources;
  /** Props for `<IconButton preset>`, by name. */
  buttonPresets?: ButtonPresets;
  /** Passed to converters as `context.locale`. */
  locale?: string;
  children?: ReactNode;
}

/** Provides named icons and button presets. If providers nest, the innermost definition wins. */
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
