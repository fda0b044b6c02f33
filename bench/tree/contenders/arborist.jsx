import { createRef } from 'react';
import { Tree } from 'react-arborist';
import { HEIGHT, ROW_HEIGHT } from '../data.js';
import { RowContent } from './icons.jsx';

function Node({ node, style }) {
  return (
    <div style={{ ...style, display: 'flex' }}>
      <RowContent name={node.data.name} isFolder={node.isInternal} isOpen={node.isOpen} />
    </div>
  );
}

export function prepare([root]) {
  const data = [root];
  const ref = createRef();
  return {
    Tree: () => (
      <Tree ref={ref} data={data} openByDefault width={500} height={HEIGHT} rowHeight={ROW_HEIGHT}>
        {Node}
      </Tree>
    ),
    collapse: () => ref.current.close(root.id),
    expand: () => ref.current.open(root.id),
  };
}
