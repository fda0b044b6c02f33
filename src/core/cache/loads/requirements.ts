import type { Picture } from '../picture.ts';

/** What one subscriber, or all subscribers together, require of a load. */
export interface Requirements {
  /** A component is waiting, so a plain `<img>` is an acceptable fallback. */
  readonly isForDisplay?: boolean;
  readonly needsBytes?: boolean;
  /** Even a small file must be reported chunk by chunk. */
  readonly needsProgress?: boolean;
  /** A plain `<img>` has just loaded the URL, so the HTTP cache has it. */
  readonly followsNativeLoad?: boolean;
  readonly isPinning?: boolean;
  /** The image is needed only to make a thumbnail, so it is stored in the evict-first tier. */
  readonly isEvictFirst?: boolean;
  /** The stale thumbnail that the image is being loaded to revalidate. */
  readonly staleThumbnail?: Picture;
}

/** A live view of the combined requirements of a load's subscribers. */
export class SharedRequirements implements Requirements {
  readonly #subscribers: ReadonlySet<{ requirements: Requirements }>;

  constructor(subscribers: ReadonlySet<{ requirements: Requirements }>) {
    this.#subscribers = subscribers;
  }

  get isForDisplay(): boolean {
    return !!this.#find((requirements) => requirements.isForDisplay);
  }

  /** Whether there is a subscriber that cannot use a plain `<img>`. */
  get isForReading(): boolean {
    return !!this.#find((requirements) => !requirements.isForDisplay);
  }

  get needsBytes(): boolean {
    return !!this.#find((requirements) => requirements.needsBytes);
  }

  get needsProgress(): boolean {
    return !!this.#find((requirements) => requirements.needsProgress);
  }

  get followsNativeLoad(): boolean {
    return !!this.#find((requirements) => requirements.followsNativeLoad);
  }

  get isPinning(): boolean {
    return !!this.#find((requirements) => requirements.isPinning);
  }

  get isEvictFirst(): boolean {
    return this.#subscribers.size > 0 && !this.#find((requirements) => !requirements.isEvictFirst);
  }

  get staleThumbnail(): Picture | undefined {
    return this.#find((requirements) => requirements.staleThumbnail)?.staleThumbnail;
  }

  #find(test: (requirements: Requirements) => unknown) {
    for (const { requirements } of this.#subscribers) if (test(requirements)) return requirements;
    return undefined;
  }
}

/** The requirements with which a thumbnail subscribes to its original. */
export function requirementsOfThumbnail(
  thumbnail: Requirements,
  staleThumbnail: Picture | undefined,
): Requirements {
  return {
    get isForDisplay() {
      return thumbnail.isForDisplay;
    },
    get followsNativeLoad() {
      return thumbnail.followsNativeLoad;
    },
    needsBytes: true,
    // The queue of thumbnails weighs each file by its progress.
    needsProgress: true,
    isEvictFirst: true,
    staleThumbnail,
  };
}
