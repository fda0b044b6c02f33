import { buildProxiedInstance, syncDataLoaderFeature } from '@headless-tree/core';
import { useTree } from '@headless-tree/react';
import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useRef } from 'react';
import { HEIGHT, ROW_HEIGHT } from '../data.js';
import { RowContent } from './icons.jsx';

export function prepare(nodes) {
  const [root] = nodes;
  const byId = new Map(nodes.map((node) => [node.id, node])).set('top', { children: [root] });
  const folders = [...byId].filter(([, node]) => node.children);
  const childIds = new Map(folders.map(([id, node]) => [id, node.children.map(({ id }) => id)]));
  const config = {
    rootItemId: 'top',
    instanceBuilder: buildProxiedInstance,
    initialState: { expandedItems: [...childIds.keys()] },
    getItemName: (item) => item.getItemData().name,
    isItemFolder: (item) => !!item.getItemData().children,
    dataLoader: { getItem: (id) => byId.get(id), getChildren: (id) => childIds.get(id) ?? [] },
    features: [syncDataLoaderFeature],
  };
  let rootItem;

  function Tree() {
    const tree = useTree(config);
    const scroller = useRef(null);
    const items = tree.getItems();
    // oxlint-disable-next-line react/incompatible-library -- nothing here is compiled or memoized.
    const virtualizer = useVirtualizer({
      count: items.length,
      getScrollElement: () => scroller.current,
      estimateSize: () => ROW_HEIGHT,
    });
    useEffect(() => {
      rootItem = () => tree.getItemInstance(root.id);
    }, [tree]);
    return (
      <div ref={scroller} style={{ height: HEIGHT, overflow: 'auto' }}>
        <div
          {...tree.getContainerProps('Nodes')}
          style={{ position: 'relative', height: virtualizer.getTotalSize() }}
        >
          {virtualizer.getVirtualItems().map(({ index, start }) => (
            <Row key={items[index].getId()} item={items[index]} top={start} />
          ))}
        </div>
      </div>
    );
  }
  return { Tree, collapse: () => rootItem().collapse(), expand: () => rootItem().expand() };
}

function Row({ item, top }) {
  const paddingLeft = item.getItemMeta().level * 16;
  return (
    <div {...item.getProps()} style={{ position: 'absolute', top, paddingLeft, display: 'flex' }}>
      <RowContent name={item.getItemName()} isFolder={item.isFolder()} isOpen={item.isExpanded()} />
    </div>
  );
}
