/** The part of the budget that is kept for checkpoints once not everything fits. */
const CHECKPOINT_SHARE = 1 / 4;

/**
 * Splits `budget` bytes among files that would need `needs` bytes to keep every frame. The smallest
 * get all they need. The others stream, and share the rest for their checkpoints: these
 * only speed up seeking, so no file gets more than half the budget for them.
 */
export function shareBudget(needs: number[], budget: number): number[] {
  const total = needs.reduce((sum, need) => sum + need, 0);
  const reserve = total > budget ? budget * CHECKPOINT_SHARE : 0;
  const smallestFirst = [...needs.keys()].sort((a, b) => needs[a]! - needs[b]!);
  const shares: number[] = [];
  let left = budget;
  smallestFirst.forEach((file, rank) => {
    const need = needs[file]!;
    const evenShare = left / (needs.length - rank);
    shares[file] = need <= left - reserve ? need : Math.min(need, evenShare, budget / 2);
    left -= shares[file];
  });
  return shares;
}
