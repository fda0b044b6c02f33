import type { ReactNode } from 'react';
import { splitAtMatches } from '../../core/tree/filter/text.ts';

export function highlight(label: string, query: string): ReactNode {
  if (!query) return label;
  return splitAtMatches(label, query).map((part, at) =>
    at % 2 === 1 ? <mark key={at}>{part}</mark> : part,
  );
}
