import type { Meta, StoryObj } from '@storybook/react-vite';
import { FolderOpen, HardDrive, RefreshCw } from 'lucide-react';
import { byStructure, firstOf, IconButton, IconTree, type IconTreeHandle } from 'pixbind';
import { useEffect, useMemo, useRef, useState } from 'react';
import { expect, waitFor } from 'storybook/test';
import { fileIcon } from './support/fileIcons.ts';
import { createDisk, drives, listLocal, type Entry } from './support/folders.ts';
import { treeMeta } from './support/treeStories.tsx';
import { PATIENT } from './support/patient.ts';

interface ExplorerProps {
  /** The folder to open at. */
  startFolder: string;
  /** How long a folder takes to list, in milliseconds. */
  delay: number;
  /** Asks for a real folder. */
  pickFolder?(): Promise<FileSystemDirectoryHandle>;
}

// Every root gets the drive icon.
const icons = firstOf<Entry>(byStructure({ root: HardDrive }), fileIcon);

function Explorer({ startFolder, delay, pickFolder }: ExplorerProps) {
  const tree = useRef<IconTreeHandle<Entry>>(null);
  const [roots, setRoots] = useState(drives);
  const [selectedIds, setSelectedIds] = useState([startFolder]);
  const listMadeUp = useMemo(() => createDisk(delay), [delay]);

  useEffect(() => {
    const names = startFolder.split('/');
    const idPath = names.map((_, depth) => names.slice(0, depth + 1).join('/'));
    void tree.current?.reveal(idPath).then((found) => found && tree.current?.expand(startFolder));
  }, [startFolder]);

  async function openLocalFolder() {
    // The picker rejects when it is cancelled.
    const handle = await pickFolder?.().catch(() => undefined);
    if (!handle) return;
    const id = `${roots.length}:${handle.name}`;
    setRoots([...roots, { id, name: handle.name, hasChildren: true, handle }]);
    tree.current?.expand(id);
    await tree.current?.reveal([id]);
  }

  return (
    <>
      <div className="row">
        <IconButton icon={FolderOpen} disabled={!pickFolder} onClick={openLocalFolder}>
          Open a local folder
        </IconButton>
        <IconButton icon={RefreshCw} onClick={() => tree.current?.refresh()}>
          Refresh
        </IconButton>
      </div>
      <IconTree
        ref={tree}
        aria-label="This computer"
        className="panel"
        height={422}
        items={roots}
        loadChildren={(entry, { signal }) => (entry.handle ? listLocal : listMadeUp)(entry, signal)}
        iconConverter={icons}
        selectedIds={selectedIds}
        onSelectionChange={setSelectedIds}
        stickyParents
      />
      <p className="note">D: is slow, and Z: fails at the first try.</p>
    </>
  );
}

const { showDirectoryPicker } = window as { showDirectoryPicker?: ExplorerProps['pickFolder'] };

export default {
  title: 'IconTree/File explorer',
  component: Explorer,
  decorators: treeMeta.decorators,
  args: {
    startFolder: 'C:/Users/Guest/Documents',
    delay: 250,
    pickFolder: showDirectoryPicker?.bind(window),
  },
} satisfies Meta<ExplorerProps>;

type Story = StoryObj<ExplorerProps>;

/** Folders load as they open, and `reveal` opens the start folder. */
export const StartFolder: Story = {
  async play({ canvas }) {
    await canvas.findByText('notes.txt', {}, PATIENT);
    await expect(canvas.getByRole('treeitem', { name: 'Documents' })).toHaveFocus();
  },
};

/** A failure shows in its row. Click Retry or press Enter. */
export const FailedLoad: Story = {
  args: { startFolder: 'Z:' },
  async play({ canvas }) {
    await expect(await canvas.findByRole('alert', {}, PATIENT)).toHaveTextContent('not connected');
    await expect(canvas.getByRole('button', { name: 'Retry' })).toBeVisible();
  },
};

/** The File System Access API, here on the browser's private file system, which needs no picker. */
export const PrivateFileSystem: Story = {
  args: {
    startFolder: 'C:',
    delay: 0,
    async pickFolder() {
      const root = await navigator.storage.getDirectory();
      const folder = await root.getDirectoryHandle('Sketches', { create: true });
      await folder.getDirectoryHandle('images', { create: true });
      await folder.getFileHandle('ideas.md', { create: true });
      return folder;
    },
  },
  async play({ canvas, userEvent }) {
    await canvas.findByText('Users', {}, PATIENT);
    await userEvent.click(canvas.getByRole('button', { name: 'Open a local folder' }));
    await waitFor(() => expect(canvas.getByText('ideas.md')).toBeVisible(), PATIENT);
    await expect(canvas.getByRole('treeitem', { name: 'Sketches' })).toHaveFocus();
  },
};
