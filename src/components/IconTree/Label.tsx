'use client';
import type { CSSProperties, PointerEvent, ReactNode } from 'react';
import { splitAtMatches } from '../../core/tree/features/filter/text.ts';
import { ELLIPSIS } from './styles.ts';

const CUSTOM_LABEL: CSSProperties = {
  ...ELLIPSIS,
  flex: 'auto',
  minWidth: 0,
  // The margin leaves room for the focus ring of a control.
  overflow: 'clip',
  overflowClipMargin: '4px',
};

interface LabelProps {
  text: string;
  /** Whether the children are only the label, with no `renderItem` content. */
  isPlain: boolean;
  children: ReactNode;
}

const isTruncated = ({ scrollWidth, clientWidth }: Element) =>
  clientWidth > 0 && scrollWidth > clientWidth;

export function Label({ text, isPlain, children }: LabelProps) {
  // Truncation is measured on hover, so that rendering rows forces no layout.
  function showTooltip({ currentTarget: label }: PointerEvent<HTMLElement>) {
    const hasOwnTitle = label.parentElement!.hasAttribute('title');
    if (!hasOwnTitle && [label, ...label.querySelectorAll('*')].some(isTruncated))
      label.title = text;
  }

  // With dir="auto", text is truncated at its own end while its box stays next to the icon.
  return (
    <span
      className="pixbind-tree-label"
      dir={isPlain ? 'auto' : undefined}
      style={isPlain ? ELLIPSIS : CUSTOM_LABEL}
      onPointerEnter={showTooltip}
      onPointerLeave={({ currentTarget }) => currentTarget.removeAttribute('title')}
    >
      {children}
    </span>
  );
}

export function highlight(label: string, query: string): ReactNode {
  if (!query) return label;
  return splitAtMatches(label, query).map((part, at) =>
    at % 2 === 1 ? <mark key={at}>{part}</mark> : part,
  );
}
