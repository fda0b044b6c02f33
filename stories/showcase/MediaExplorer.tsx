import { ChevronLeft, ChevronRight, CloudDownload, FolderSearch, Trash2 } from 'lucide-react';
import {
  CachedImage,
  Icon,
  IconButton,
  IconProvider,
  IconTree,
  ImageCacheProvider,
  type ButtonPresets,
  type IconTreeHandle,
} from 'pixbind';
import { useEffect, useRef, useState } from 'react';
import { fileIcon } from '../support/fileIcons.ts';
import { GifPreview } from '../support/GifControls.tsx';
import { CachePanel } from './CachePanel.tsx';
import { Gallery } from './Gallery.tsx';
import { filesUnder, isAnimation, listFolder, pathTo, ROOTS, type Entry } from './library.ts';
import { mediaCache } from './network.ts';
import './showcase.css';

const PRESETS: ButtonPresets = {
  tool: { variant: 'ghost' },
  previous: { basedOn: 'tool', icon: ChevronLeft, 'aria-label': 'Previous file' },
  next: { basedOn: 'tool', icon: ChevronRight, 'aria-label': 'Next file' },
  reveal: { basedOn: 'tool', icon: FolderSearch, children: 'Show in tree' },
  clear: { icon: Trash2, children: 'Clear cache' },
  prefetch: { icon: CloudDownload, children: 'Save all for offline', variant: 'solid' },
};

const ALL_FILES = filesUnder('Media');
const NOTHING_SAVED = { done: 0, failed: 0, total: ALL_FILES.length };

export interface MediaExplorerProps {
  /** The path of the file to preview at first. */
  startFile: string;
}

/** The four components together, on nothing but the public API. */
export function MediaExplorer({ startFile }: MediaExplorerProps) {
  const tree = useRef<IconTreeHandle<Entry>>(null);
  const [folderId, setFolderId] = useState('Media');
  const [file, setFile] = useState(ALL_FILES.find(({ id }) => id === startFile) ?? ALL_FILES[0]!);
  const [selectedId, setSelectedId] = useState(file.id);
  const [progress, setProgress] = useState(NOTHING_SAVED);
  const [isSaving, setSaving] = useState(false);
  const files = filesUnder(folderId);

  useEffect(() => void tree.current?.reveal(pathTo(startFile)), [startFile]);

  function choose(entry: Entry | undefined) {
    if (!entry) return;
    setSelectedId(entry.id);
    if (entry.hasChildren) return setFolderId(entry.id);
    setFile(entry);
    if (!entry.id.startsWith(`${folderId}/`)) setFolderId(pathTo(entry.id).at(-2)!);
  }

  function step(by: number) {
    choose(files.at((files.findIndex(({ id }) => id === file.id) + by) % files.length));
  }

  async function saveAll() {
    setSaving(true);
    await mediaCache.prefetch(
      ALL_FILES.map(({ url }) => url!),
      { onProgress: setProgress },
    );
    setSaving(false);
  }

  async function clear() {
    await mediaCache.clear();
    setProgress(NOTHING_SAVED);
  }

  return (
    <IconProvider buttonPresets={PRESETS}>
      <main className="showcase">
        <div className="row showcase-toolbar">
          <Icon icon="demo/logo.svg" size={20} />
          <h1>{folderId.replaceAll('/', ' / ')}</h1>
          <IconButton preset="previous" onClick={() => step(-1)} />
          <IconButton preset="next" onClick={() => step(1)} />
          <IconButton preset="reveal" onClick={() => tree.current?.reveal(pathTo(file.id))} />
          <IconButton preset="clear" onClick={clear} />
          <IconButton preset="prefetch" loading={isSaving} onClick={saveAll} />
        </div>
        <IconTree
          ref={tree}
          aria-label="Library"
          items={ROOTS}
          loadChildren={listFolder}
          iconConverter={fileIcon}
          selectedIds={[selectedId]}
          onSelectionChange={(_ids, [entry]) => choose(entry)}
          stickyParents
        />
        <ImageCacheProvider cache={mediaCache}>
          <Gallery files={files} current={file} onChoose={choose} />
          <div className="showcase-side">
            <section aria-label="Preview">
              <h2>{file.name}</h2>
              {isAnimation(file) ? (
                <GifPreview src={file.url} alt={file.name} width={264} height={173} />
              ) : (
                <CachedImage
                  src={file.url}
                  alt={file.name}
                  width={264}
                  height={173}
                  fallback="Not saved for offline"
                />
              )}
            </section>
            <CachePanel progress={progress} />
          </div>
        </ImageCacheProvider>
      </main>
    </IconProvider>
  );
}
