import { Pencil, Plus, Trash2 } from 'lucide-react';
import type { ButtonPresets } from 'pixbind';

/** Declared once, for the whole app. */
export const presets = {
  add: { icon: Plus, children: 'Add', variant: 'solid' },
  edit: { icon: Pencil, children: 'Edit' },
  delete: { basedOn: 'edit', icon: Trash2, children: 'Delete', variant: 'danger' },
} satisfies ButtonPresets;
