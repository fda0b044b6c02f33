import { preparePresortedFileTreeInput } from '@pierre/trees';
import { FileTree, useFileTree } from '@pierre/trees/react';
import { useEffect } from 'react';
import { HEIGHT, ROW_HEIGHT } from '../data.js';

function listPaths({ name, children }, prefix, paths) {
  if (!children) paths.push(prefix + name);
  for (const child of children ?? []) listPaths(child, `${prefix}${name}/`, paths);
  return paths;
}

export function prepare([root]) {
  // The trip through JSON flattens the joined strings, which would otherwise be timed.
  const paths = JSON.parse(JSON.stringify(listPaths(root, '', [])));
  const preparedInput = preparePresortedFileTreeInput(paths);
  let rootItem;
  function Tree() {
    const { model } = useFileTree({
      preparedInput,
      initialExpansion: 'open',
      flattenEmptyDirectories: false,
      itemHeight: ROW_HEIGHT,
    });
    useEffect(() => {
      rootItem = () => model.getItem(`${root.name}/`);
    }, [model]);
    return <FileTree model={model} style={{ height: HEIGHT }} />;
  }
  return { Tree, collapse: () => rootItem().collapse(), expand: () => rootItem().expand() };
}
