import type { ReactElement } from 'react';

function glyph(path: string, fill?: string): ReactElement {
  return (
    <svg
      width="16"
      height="16"
      viewBox="0 0 16 16"
      fill="none"
      stroke="currentColor"
      strokeWidth="1.25"
      strokeLinecap="round"
      strokeLinejoin="round"
      aria-hidden
    >
      {fill && <path d={fill} className="pixbind-tree-glyph-fill" />}
      <path d={path} />
    </svg>
  );
}

const BOX =
  'M4 1.5h8A2.5 2.5 0 0 1 14.5 4v8a2.5 2.5 0 0 1-2.5 2.5H4A2.5 2.5 0 0 1 1.5 12V4A2.5 2.5 0 0 1 4 1.5z';

export const chevron = (isOpen: boolean): ReactElement =>
  glyph(isOpen ? 'm4.5 6.5 3.5 3.5 3.5-3.5' : 'M6.5 4.5 10 8l-3.5 3.5');

export const checkbox = (state: boolean | 'mixed'): ReactElement =>
  glyph(state === 'mixed' ? 'M5 8h6' : state ? 'm4.75 8.25 2.25 2.25 4.25-5' : '', BOX);

export const folder = (): ReactElement =>
  glyph('M1.5 3.5a1 1 0 0 1 1-1H6l1.5 2h6a1 1 0 0 1 1 1v7a1 1 0 0 1-1 1h-11a1 1 0 0 1-1-1z');

export const leaf = (): ReactElement =>
  glyph('M9 1.5H4a1 1 0 0 0-1 1v11a1 1 0 0 0 1 1h8a1 1 0 0 0 1-1v-8zv4h4');
