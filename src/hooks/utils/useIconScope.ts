'use client';
import { createContext, useContext } from 'react';
import type { Resources } from '../../converters/createResources.ts';
import type { IconSource, MaybeIcon } from '../../converters/types.ts';
import { own } from '../../core/own.ts';

/** The names that one `<IconProvider>` declares. */
export interface NameTable {
  icons?: Readonly<Record<string, MaybeIcon>>;
  resources?: Resources;
}

export interface IconScope {
  /** One for each provider, the innermost first. */
  tables: readonly NameTable[];
  locale?: string;
}

export const IconContext = /* @__PURE__ */ createContext<IconScope>({ tables: [] });

export function useIconScope(): IconScope {
  return useContext(IconContext);
}

/** The icon that is registered under `name`. A name can be an alias of another name. */
export function lookUp(
  tables: readonly NameTable[],
  name: string,
  followed: readonly string[] = [],
): IconSource | undefined {
  if (followed.includes(name)) return undefined;
  for (const { icons, resources } of tables) {
    const icon = own(icons, name);
    if (typeof icon === 'string') return lookUp(tables, icon, [...followed, name]) ?? icon;
    const found = icon ?? resources?.resolve(name);
    if (found) return found;
  }
  return undefined;
}
