/** A made-up media library whose folders answer after a moment, as a server's would. */
export interface Entry {
  id: string;
  name: string;
  hasChildren: boolean;
  /** Files only. */
  url?: string;
}

const LISTING_MS = 200;

const photos = (from: number, count: number) =>
  Array.from({ length: count }, (_, index) => `photo-${String(from + index).padStart(2, '0')}.jpg`);

const FOLDERS: Record<string, string[]> = {
  Media: ['Animations', 'Design', 'Photos'],
  'Media/Animations': ['orbit.gif', 'orbit.webp', 'pulse.gif', 'wave.gif'],
  'Media/Design': ['logo.svg', 'target.png'],
  'Media/Photos': ['Archive', ...photos(1, 12)],
  'Media/Photos/Archive': photos(13, 12),
};

function toEntry(id: string): Entry {
  const name = id.slice(id.lastIndexOf('/') + 1);
  const hasChildren = id in FOLDERS;
  return { id, name, hasChildren, url: hasChildren ? undefined : `demo/${name}` };
}

const entriesOf = (id: string) => (FOLDERS[id] ?? []).map((name) => toEntry(`${id}/${name}`));

export const ROOTS = [toEntry('Media')];

export async function listFolder({ id }: Entry): Promise<Entry[]> {
  await new Promise((resolve) => setTimeout(resolve, LISTING_MS));
  return entriesOf(id);
}

/** The files in a folder and in all the folders below it. */
export function filesUnder(id: string): Entry[] {
  return entriesOf(id).flatMap((entry) => (entry.hasChildren ? filesUnder(entry.id) : entry));
}

export const isAnimation = ({ id }: Entry) => id.startsWith('Media/Animations/');

/** The ids from the root down to `id`. */
export function pathTo(id: string): string[] {
  return id.split('/').map((_, depth, names) => names.slice(0, depth + 1).join('/'));
}
