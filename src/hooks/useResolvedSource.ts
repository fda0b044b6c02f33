'use client';
import { warnIfMeantAsResource } from '../converters/resourceWarnings.ts';
import { warn } from '../core/warn.ts';
import { lookUp, useIconScope, type NameTable } from './iconContext.ts';

type Source = string | Blob | { src: string } | null | undefined;

/** The URL or Blob behind a registered name or a bundler's import. Anything else is unchanged. */
export function useResolvedSource(source: Source): string | Blob | null | undefined {
  const { tables } = useIconScope();
  const name = unwrap(source);
  if (typeof name !== 'string' || name === '') return name;

  const registered = unwrap((lookUp(tables, name) ?? name) as Source);
  if (process.env.NODE_ENV !== 'production') explain(name, registered, tables);
  return isImage(registered) ? registered : name;
}

function unwrap(source: Source) {
  return source && typeof source === 'object' && 'src' in source ? source.src : source;
}

function isImage(source: unknown) {
  return typeof source === 'string' || source instanceof Blob;
}

function explain(name: string, registered: unknown, tables: readonly NameTable[]) {
  if (!isImage(registered)) {
    warn(`"${name}" names an icon that is not an image, so it cannot be a src. Use <Icon>.`);
  } else if (registered === name) {
    const sets = tables.flatMap(({ resources }) => resources ?? []);
    warnIfMeantAsResource(name, sets);
  }
}
