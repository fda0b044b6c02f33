'use client';
import { byDepth, IconButton, IconTree } from 'pixbind';
import { useState } from 'react';

// Converters and handlers are functions, so they are passed from a client component.
const icons = byDepth(['📂', '/logo.svg']);

export function Notes() {
  const [count, setCount] = useState(1);
  const children = Array.from({ length: count }, (_, index) => ({ name: `${index + 1}.txt` }));
  return (
    <>
      <IconButton icon="➕" onClick={() => setCount(count + 1)}>
        Add
      </IconButton>
      <IconTree
        aria-label="Notes"
        items={[{ name: 'notes', children }]}
        iconConverter={icons}
        defaultExpandedIds="all"
      />
    </>
  );
}
