import { interleave } from '../support/statistics.js';
import { Profile } from './profile.js';
import { EARLIER, report } from './report.js';

export async function hitsAtScale(site, rounds) {
  const sizes = [20_000, 200];
  console.log();
  for (const version of site.versions) {
    const profile = new Profile(site.urlOf(version));
    try {
      await profile.visit(async (page) => {
        for (const entries of sizes) await page.call('fill', entries);
      });
      const times = await profile.visit((page) =>
        interleave(sizes, rounds, (entries) =>
          page.reload().then(() => page.call('timeHits', entries)),
        ),
      );
      const [many, few] = sizes.map((entries) => times[entries].hit);
      if (version === 'earlier') report(EARLIER, many, few);
      else report('a hit among 20,000, against 200', many, few, { target: 1.5 });
    } finally {
      profile.remove();
    }
  }
}

/** Ten times the images, all asked for at once, should cost ten times as much. */
export async function growth(site, rounds) {
  const counts = [20_000, 2000];
  const figures = await interleave(counts, rounds, (count) => {
    const profile = new Profile(site.urlOf('pixbind'));
    const measure = async (page) => {
      const before = await page.heapBytes();
      const download = await page.call('loadAll', { count, origin: 'network' });
      const heap = ((await page.heapBytes()) - before) / 1e6;
      await page.reload();
      const read = await page.call('loadAll', { count, origin: 'disk' });
      return { download, heap, read };
    };
    return profile.visit(measure).finally(() => profile.remove());
  });
  const [many, few] = counts.map((count) => figures[count]);
  const target = 12.5;
  console.log(`\n20,000 images at once against 2,000 (linear is 10x), medians of ${rounds} rounds`);
  report('downloaded and stored', many.download, few.download, { target });
  report('read from the disk', many.read, few.read, { target });
  report('heap afterwards', many.heap, few.heap, { target, unit: 'MB' });
}
