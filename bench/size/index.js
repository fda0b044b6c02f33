// npm run bench -- size
// The sizes of the peers, measured as `npm run size` measures pixbind.
import { BUNDLERS, kilobytes, loadedUpFront } from '../../scripts/size/bundlers.js';

const PEERS = {
  'React Aria Button': "export { Button } from 'react-aria-components';",
  'React Aria Tree, virtualized':
    "export { Button, ListLayout, Tree, TreeItem, TreeItemContent, Virtualizer } from 'react-aria-components';",
  'react-arborist': "export { Tree } from 'react-arborist';",
  '@pierre/trees': "export { FileTree, useFileTree } from '@pierre/trees/react';",
  'headless-tree with TanStack Virtual': `
    export { hotkeysCoreFeature, selectionFeature, syncDataLoaderFeature } from '@headless-tree/core';
    export { useTree } from '@headless-tree/react';
    export { useVirtualizer } from '@tanstack/react-virtual';`,
  'Workbox CacheFirst': `
    export { registerRoute } from 'workbox-routing';
    export { CacheFirst } from 'workbox-strategies';`,
  'gifuct-js': "export { decompressFrames, parseGIF } from 'gifuct-js';",
};

export async function run() {
  const table = {};
  for (const [name, code] of Object.entries(PEERS)) {
    table[name] = {};
    for (const [bundler, bundle] of Object.entries(BUNDLERS)) {
      table[name][bundler] = kilobytes(loadedUpFront(await bundle(code, ['react', 'react-dom'])));
    }
  }
  console.log('kB up front, minified and gzipped');
  console.table(table);
}
