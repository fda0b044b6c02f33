import { createResources } from 'pixbind';

/** A few of Mark James's Silk icons (CC BY 2.5), under the names a WPF app would give them. */
export const silk = createResources(
  import.meta.glob(
    '../../node_modules/famfamfam-silk/dist/png/{add,pencil,delete,disk,folder}.png',
    { eager: true },
  ),
  { assembly: 'Demo', root: '../../node_modules/famfamfam-silk/dist' },
);
