import { ChevronDown, ChevronRight, File, Folder } from 'lucide-react';

/** The row of the peers that bring no markup: what a row of IconTree shows. */
export function RowContent({ name, isFolder, isOpen }) {
  const Chevron = isOpen ? ChevronDown : ChevronRight;
  const Icon = isFolder ? Folder : File;
  return (
    <>
      <span style={{ width: 24 }}>{isFolder && <Chevron size={16} />}</span>
      <Icon size={16} />
      {name}
    </>
  );
}
