import type { Picture } from '../picture.ts';

/** What one user of a load, or all of them together, want of the image. */
export interface Requirements {
  /** A component waits for it, which a plain `<img>` can serve too. */
  readonly isForDisplay?: boolean;
  readonly needsBytes?: boolean;
  /** A plain `<img>` has just loaded the URL, so the HTTP cache has it. */
  readonly followsNativeLoad?: boolean;
  readonly isPinning?: boolean;
  /** It is wanted only to make a thumbnail of it. */
  readonly isEvictFirst?: boolean;
  /** The stale thumbnail that it is wanted to check. */
  readonly staleThumbnail?: Picture;
}

/** The needs of a set of users, which follow them as they come and go. */
export class SharedRequirements implements Requirements {
  readonly #subscribers: ReadonlySet<{ requirements: Requirements }>;

  constructor(subscribers: ReadonlySet<{ requirements: Requirements }>) {
    this.#subscribers = subscribers;
  }

  get isForDisplay(): boolean {
    return !!this.#find((requirements) => requirements.isForDisplay);
  }

  /** Whether a user waits whom a plain `<img>` cannot serve. */
  get isForReading(): boolean {
    return !!this.#find((requirements) => !requirements.isForDisplay);
  }

  get needsBytes(): boolean {
    return !!this.#find((requirements) => requirements.needsBytes);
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

/** What a thumbnail with these needs wants of its original. */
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
    isEvictFirst: true,
    staleThumbnail,
  };
}
