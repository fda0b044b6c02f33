import { treeFromPaths, type PathItem } from 'pixbind';

/** A drive, folder or file of the explorer story. */
export interface Entry {
  id: string;
  name: string;
  hasChildren: boolean;
  /** Where it is a real folder of this computer. */
  handle?: FileSystemDirectoryHandle;
}

export const project = treeFromPaths(`
  docs/guide.md
  docs/résumé (draft).pdf
  public/logo.svg
  public/photos/café.jpg
  public/photos/harbour.png
  src/components/Button.tsx
  src/components/Button.test.tsx
  src/components/Dialog.tsx
  src/components/Menu.tsx
  src/components/forms/Checkbox.tsx
  src/components/forms/Field.tsx
  src/components/forms/Select.tsx
  src/components/forms/Slider.tsx
  src/hooks/useDialog.ts
  src/hooks/useMenu.ts
  src/styles/theme.css
  src/index.ts
  temp/
  package.json
  README.md
  tsconfig.json
`);

const computer = treeFromPaths(String.raw`
  C:\Program Files\Editor\editor.exe
  C:\Users\Guest\Desktop/
  C:\Users\Guest\Documents\Invoices\January.pdf
  C:\Users\Guest\Documents\budget.xlsx
  C:\Users\Guest\Documents\notes.txt
  C:\Users\Guest\Downloads\archive.zip
  C:\Users\Guest\Music\song.mp3
  C:\Windows\Fonts\sans.ttf
  D:\Photos\harbour.jpg
  D:\Videos\holiday.mp4
  Z:\Shared\minutes.docx
`);

const toEntry = ({ id, name, children }: PathItem): Entry => ({
  id,
  name,
  hasChildren: !!children,
});
const everything = (items: PathItem[]): PathItem[] =>
  items.flatMap((item) => [item, ...everything(item.children ?? [])]);

export const drives = computer.map(toEntry);

/** Lists the made-up drives: D: takes five times as long, and Z: fails the first time. */
export function createDisk(delay: number) {
  let isConnected = false;
  return async ({ id }: Entry, signal: AbortSignal): Promise<Entry[]> => {
    await new Promise((resolve) => setTimeout(resolve, id === 'D:' ? 5 * delay : delay));
    signal.throwIfAborted();
    if (id === 'Z:' && !isConnected) {
      isConnected = true;
      throw new Error('The network drive is not connected');
    }
    return everything(computer)
      .find((item) => item.id === id)!
      .children!.map(toEntry);
  };
}

type Listable = FileSystemDirectoryHandle & { values(): AsyncIterable<FileSystemHandle> };

/** Lists a real folder through the File System Access API, folders first. */
export async function listLocal({ id, handle }: Entry, signal: AbortSignal): Promise<Entry[]> {
  const entries: Entry[] = [];
  for await (const child of (handle as Listable).values()) {
    signal.throwIfAborted();
    const folder = child instanceof FileSystemDirectoryHandle ? child : undefined;
    entries.push({
      id: `${id}/${child.name}`,
      name: child.name,
      hasChildren: !!folder,
      handle: folder,
    });
  }
  return entries.sort(
    (a, b) => Number(b.hasChildren) - Number(a.hasChildren) || a.name.localeCompare(b.name),
  );
}
