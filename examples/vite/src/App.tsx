import {
  AnimatedGif,
  byStructure,
  CachedImage,
  IconButton,
  IconTree,
  treeFromPaths,
} from 'pixbind';
import { useState } from 'react';

const icons = byStructure({ branch: '📁', expanded: '📂', leaf: '/logo.svg' });

export function App() {
  const [paths, setPaths] = useState(['notes/1.txt']);
  return (
    <main>
      <CachedImage src="/photo.jpg" alt="Hills" width={320} height={210} />
      <AnimatedGif src="/wave.gif" alt="Waves" />
      <IconButton icon="➕" onClick={() => setPaths([...paths, `notes/${paths.length + 1}.txt`])}>
        Add
      </IconButton>
      <IconTree
        aria-label="Notes"
        items={treeFromPaths(paths)}
        iconConverter={icons}
        defaultExpandedIds="all"
      />
    </main>
  );
}
