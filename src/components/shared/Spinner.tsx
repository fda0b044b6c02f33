import type { CSSProperties } from 'react';

/** A loading icon. The stylesheet rotates it. */
export function Spinner({ style }: { style?: CSSProperties }) {
  return (
    <svg
      className="pixbind-spinner"
      style={style}
      width="16"
      height="16"
      viewBox="0 0 16 16"
      fill="none"
      stroke="currentColor"
      strokeWidth="1.75"
      strokeLinecap="round"
      aria-hidden
    >
      <circle cx="8" cy="8" r="6" opacity="0.25" />
      <path d="M8 2a6 6 0 0 1 6 6" />
    </svg>
  );
}
