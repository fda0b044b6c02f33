import type { Entry } from '../entry.ts';
import type { Memory } from '../memory.ts';
import type { Found, Job } from '../pipeline.ts';

/** Loads the code for thumbnails on first use, so that other apps do not ship it up front. */
export function loadThumbnail(memory: Memory, entry: Entry, job: Job): Promise<Found> {
  return import('./makeThumbnail.ts').then(
    ({ makeThumbnail }) => makeThumbnail(memory, entry, job),
    // Offline, the code may be out of reach. A copy in hand stays, and else the original serves.
    async (error: unknown) => {
      if (job.held) throw error;
      const { rank, request } = entry;
      const task = { rank, request: { ...request, id: request.key } };
      const found = await memory.pipeline.fetch({ ...job, task });
      if (found.picture) found.picture.unstorable = 'could not be shrunk';
      return found;
    },
  );
}
