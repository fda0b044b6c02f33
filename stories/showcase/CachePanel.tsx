import { onlineManager } from '@tanstack/react-query';
import { useImageCache, type ImageCacheStats, type PrefetchProgress } from 'pixbind';
import { useEffect, useState, useSyncExternalStore } from 'react';

const POLL_MS = 300;

function useStats() {
  const cache = useImageCache();
  const [stats, setStats] = useState<ImageCacheStats>();
  useEffect(() => {
    const timer = setInterval(() => cache.stats().then(setStats), POLL_MS);
    return () => clearInterval(timer);
  }, [cache]);
  return stats;
}

function OfflineSwitch() {
  const isOnline = useSyncExternalStore(onlineManager.subscribe, () => onlineManager.isOnline());
  useEffect(() => () => onlineManager.setOnline(true), []);
  return (
    <label className="showcase-switch">
      Offline
      <input
        type="checkbox"
        role="switch"
        checked={!isOnline}
        aria-checked={!isOnline}
        onChange={() => onlineManager.setOnline(!isOnline)}
      />
    </label>
  );
}

export function CachePanel({ progress }: { progress: PrefetchProgress }) {
  const stats = useStats();
  const figures = stats && {
    'Stored images': stats.count,
    Size: `${Math.round(stats.bytes / 1000)} kB`,
    'Memory hits': stats.hits.memory,
    'Disk hits': stats.hits.disk,
    Downloads: stats.hits.network,
  };
  return (
    <section aria-label="Cache">
      <h2>Cache</h2>
      <OfflineSwitch />
      <dl>
        {Object.entries(figures ?? {}).map(([name, figure]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{figure}</dd>
          </div>
        ))}
      </dl>
      <progress aria-label="Saved for offline" value={progress.done} max={progress.total} />
      <p className="note">
        Saved for offline: {progress.done - progress.failed} of {progress.total}
      </p>
    </section>
  );
}
