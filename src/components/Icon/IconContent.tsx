'use client';
import {
  isValidElement,
  memo,
  type ComponentType,
  type CSSProperties,
  type ReactElement,
} from 'react';
import type { MaybeIcon } from '../../converters/types.ts';
import { suggest } from '../../core/nearestNames.ts';
import { warn } from '../../core/warn.ts';
import { lookUp, useIconScope, type NameTable } from '../../hooks/utils/useIconScope.ts';
import { elementOf, isComponent, isStreamedElement } from '../shared/elements.ts';
import { filling } from './fill.ts';
import { GlyphIcon } from './GlyphIcon.tsx';
import { IconBoundary } from './IconBoundary.tsx';
import { ImageIcon } from './ImageIcon.tsx';
import { TextIcon } from './TextIcon.tsx';

const URL_OR_PATH = /.[/\\]|[/\\].|.\.\w/;
const WORD = /[a-z]{2}/i;

const BADGE: CSSProperties = {
  position: 'absolute',
  insetInlineEnd: '-12.5%',
  insetBlockEnd: '-12.5%',
  display: 'flex',
  alignItems: 'center',
  justifyContent: 'center',
  width: '62.5%',
  height: '62.5%',
  fontSize: '0.625em',
};

/**
 * Memoized, because the parent renders once more after hydration, and React 18 reports an error if
 * that render reaches a Suspense boundary that has not hydrated yet.
 */
export const IconContent = /* @__PURE__ */ memo(IconByKind);

/** Renders each kind of `IconSource` with its own component. */
function IconByKind({ source }: { source: MaybeIcon }): ReactElement | null {
  const { tables } = useIconScope();
  const icon = typeof source === 'string' ? (lookUp(tables, source) ?? source) : source;
  if (!icon) return null;

  if (typeof icon === 'string') {
    if (URL_OR_PATH.test(icon)) return <ImageIcon src={icon} />;
    if (!WORD.test(icon)) return <TextIcon text={icon} />;
  } else if (isValidElement(icon) || isStreamedElement(icon) || isComponent(icon)) {
    return (
      <IconBoundary icon={icon}>
        <Filling icon={icon} />
      </IconBoundary>
    );
  } else if (icon instanceof Blob) {
    return <ImageIcon src={icon} />;
  } else if (typeof icon === 'object' && 'src' in icon) {
    return <ImageIcon src={icon.src} animated={icon.animated} />;
  } else if (typeof icon === 'object' && 'glyph' in icon) {
    return <GlyphIcon {...icon} />;
  } else if (typeof icon === 'object' && 'badge' in icon) {
    return (
      <>
        <IconContent source={icon.icon} />
        <span className="pixbind-badge" style={BADGE}>
          <IconContent source={icon.badge} />
        </span>
      </>
    );
  }
  if (process.env.NODE_ENV !== 'production') warnOfInvalidIcon(icon, tables);
  return null;
}

function Filling({ icon }: { icon: ReactElement | ComponentType }) {
  return filling(isStreamedElement(icon) ? elementOf(icon) : icon);
}

function warnOfInvalidIcon(icon: unknown, tables: readonly NameTable[]) {
  if (typeof icon !== 'string') {
    warn(
      `An icon must be a string, element, component, Blob or { src }, not this ${typeof icon}:`,
      icon,
    );
    return;
  }
  const names = tables.flatMap(({ icons = {}, resources }) => [
    ...Object.keys(icons),
    ...(resources?.names ?? []),
  ]);
  warn(`The icon "${icon}" is not a registered name, URL or emoji.${suggest(icon, names)}`);
}
