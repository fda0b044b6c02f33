// npm run bench -- gallery [--rounds 5] [--against COMMIT]
import { parseArgs } from 'node:util';
import { Profile } from '../cache/profile.js';
import { EARLIER, report } from '../cache/report.js';
import { serveSite } from '../support/site.js';
import { interleave } from '../support/statistics.js';
import { makePhotos } from './photos.js';

const COUNT = 24;

export async function run(args) {
  const { values } = parseArgs({
    args,
    options: { rounds: { type: 'string', default: '5' }, against: { type: 'string' } },
  });
  const photos = await makePhotos(COUNT);
  let requests = 0;
  function middleware(request, response, next) {
    const [, folder, index] = request.url.split('/');
    if (folder !== 'photos') return next();
    requests++;
    response.setHeader('Content-Type', 'image/jpeg');
    response.setHeader('Cache-Control', 'max-age=31536000, immutable');
    response.end(photos[index]);
  }
  const sites = { pixbind: await serveSite('gallery', { middleware }) };
  if (values.against)
    sites.earlier = await serveSite('gallery', { middleware, commit: values.against });

  async function visitTwice(contender) {
    const profile = new Profile((sites[contender] ?? sites.pixbind).url);
    const visit = () =>
      profile.visit(async (page) => {
        const ms = await page.call('show', { contender, count: COUNT });
        await page.call('settle');
        return ms;
      });
    try {
      const cold = await visit();
      const requestsBefore = requests;
      const warm = await visit();
      if (requests > requestsBefore) throw new Error(`${contender} used the network again.`);
      return { cold, warm };
    } finally {
      profile.remove();
    }
  }

  try {
    const size = (photos[0].length / 1e6).toFixed(1);
    console.log(
      `\n${COUNT} JPEGs of 12 megapixels and ${size} MB, medians of ${values.rounds} rounds`,
    );
    const { pixbind, earlier, img } = await interleave(
      [...Object.keys(sites), 'img'],
      Number(values.rounds),
      visitTwice,
    );
    report('first visit, against <img>', pixbind.cold, img.cold, { target: 0.5 });
    if (earlier) report(EARLIER, earlier.cold, img.cold);
    report('after restart, against <img>', pixbind.warm, img.warm, { target: 0.05 });
    if (earlier) report(EARLIER, earlier.warm, img.warm);
  } finally {
    for (const site of Object.values(sites)) await site.close();
  }
}
