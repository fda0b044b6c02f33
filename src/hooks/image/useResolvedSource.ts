'use client';
import { warnIfMeantAsResource } from '../../converters/resourceWarnings.ts';
import type { ImageSource } from '../../core/cache/types.ts';
import { warn } from '../../core/warn.ts';
import { lookUp, useIconScope, type NameTable } from '../utils/useIconScope.ts';

type Source = ImageSource | null | undefined;

/** The URL or Blob behind a registered name or a bundler's import. Anything else is unchanged. */
export function useResolvedSource(source: Source): string | Blob | null | undefined {
  return unwrap(useRegisteredSource(source));
}

/** The source that is registered under a name. Anything else is unchanged. */
export function useRegisteredSource(source: Source): Source {
  const { tables } = useIconScope();
  const name = unwrap(source);
  if (typeof name !== 'string' || name === '') return source;

  const registered = (lookUp(tables, name) ?? source) as Source;
  if (process.env.NODE_ENV !== 'production') warnOfBadName(name, unwrap(registered), tables);
  return isImage(unwrap(registered)) ? registered : source;
}

/** The URL of a bundler's import. Anything else is unchanged. */
export function unwrap(source: Source): string | Blob | null | undefined {
  return source && typeof source === 'object' && 'src' in source ? source.src : source;
}

function isImage(source: unknown) {
  return typeof source === 'string' || source instanceof Blob;
}

function warnOfBadName(name: string, registered: unknown, tables: readonly NameTable[]) {
  if (!isImage(registered)) {
    warn(`"${name}" names an icon that is not an image, so it cannot be a src. Use <Icon>.`);
  } else if (registered === name) {
    const sets = tables.flatMap(({ resources }) => resources ?? []);
    warnIfMeantAsResource(name, sets);
  }
}
