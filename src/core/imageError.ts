export type ImageErrorKind = 'download' | 'decode' | 'too-large';

export interface ImageErrorDetails {
  src?: string;
  status?: number;
  picture?: Blob;
  cause?: unknown;
}

/** The error reported when an image cannot be shown. */
export class ImageError extends Error {
  override readonly name = 'ImageError';
  /** The stage that failed. */
  readonly kind: ImageErrorKind;
  /** The URL or cache key of the image, or an empty string if it has neither. */
  readonly src: string;
  /** The HTTP status, if the server responded. */
  readonly status?: number;
  /** The image that the server sent with an error status. Only components and hooks set it. */
  readonly picture?: Blob;

  constructor(kind: ImageErrorKind, message: string, details: ImageErrorDetails = {}) {
    super(message, 'cause' in details ? { cause: details.cause } : undefined);
    this.kind = kind;
    this.src = details.src ?? '';
    this.status = details.status;
    this.picture = details.picture;
  }
}
