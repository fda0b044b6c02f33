export type Rank = 'domain' | 'family' | 'genus';

export interface Taxon {
  id: string;
  name: string;
  rank: Rank;
  icon: string;
  children?: Taxon[];
}

/** Domains, their families, and the genera of those, each after its emoji. */
const LIFE = {
  '🌍 Eukarya': {
    '🐾 Felidae': ['🐈 Felis', '🐅 Panthera', '🐆 Acinonyx'],
    '🦴 Canidae': ['🐺 Canis', '🦊 Vulpes'],
    '🌸 Rosaceae': ['🌹 Rosa', '🍎 Malus', '🍓 Fragaria', '🍒 Prunus'],
  },
  '🦠 Bacteria': {
    '🧫 Enterobacteriaceae': ['🧪 Escherichia', '🥚 Salmonella'],
    '🥛 Lactobacillaceae': ['🧀 Lactobacillus', '🥬 Leuconostoc'],
  },
  '🌋 Archaea': {
    '🧂 Halobacteriaceae': ['🌊 Halobacterium'],
    '🔥 Sulfolobaceae': ['💨 Sulfolobus', '🍋 Acidianus'],
  },
};

function taxon(entry: string, rank: Rank, children?: Taxon[]): Taxon {
  const [icon, name] = entry.split(' ') as [string, string];
  return { id: name, name, rank, icon, children };
}

export const taxonomy: Taxon[] = Object.entries(LIFE).map(([domain, families]) => {
  const toFamily = ([family, genera]: [string, string[]]) =>
    taxon(
      family,
      'family',
      genera.map((genus) => taxon(genus, 'genus')),
    );
  return taxon(domain, 'domain', Object.entries(families).map(toFamily));
});

/** The same taxonomy as a model of classes, which has neither ids nor `children`. */
export abstract class Clade {
  readonly title: string;
  readonly members: readonly Clade[];

  constructor({ name, children = [] }: Taxon) {
    this.title = name;
    this.members = children.map((child) => new (child.rank === 'family' ? Family : Genus)(child));
  }
}
export class Domain extends Clade {}
export class Family extends Clade {}
export class Genus extends Clade {}
