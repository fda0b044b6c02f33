import { Plus } from 'lucide-react';
import { Icon, IconButton, IconProvider, type IconSource } from 'pixbind';

declare module 'pixbind' {
  interface Register {
    icons: 'add' | 'edit';
    presets: 'save' | 'cancel';
  }
}

declare const importedUrl: string;
declare const converted: IconSource;

export const accepted = (
  <IconProvider buttonPresets={{ cancel: { icon: 'edit', basedOn: 'save' } }}>
    <IconButton preset="save" icon="add" />
    <Icon icon="Images/Bar.png" />
    <Icon icon="🍎" />
    <Icon icon={Plus} />
    <Icon icon={importedUrl} />
    <Icon icon={converted} />
  </IconProvider>
);

// @ts-expect-error a mistyped icon
export const icon = <Icon icon="ad" />;
// @ts-expect-error a mistyped icon
export const buttonIcon = <IconButton icon="edti" />;
// @ts-expect-error a mistyped preset
export const preset = <IconButton preset="safe" />;
// @ts-expect-error a mistyped base
export const base = <IconProvider buttonPresets={{ cancel: { basedOn: 'safe' } }} />;
