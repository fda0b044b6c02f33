export type ImageErrorKind = 'download' | 'decode' | 'too-large';

export interface ImageErrorDetails {
  src?: string;
  status?: number;
  picture?: Blob;
  cause?: unknown;
}

/** Why an image could not be shown. */
export class ImageError extends Error {
  override readonly name = 'ImageError';
  /** The stage that failed. */
  readonly kind: ImageErrorKind;
  /** The URL or key of the image; empty for bytes that have none. */
  readonly src: string;
  /** The HTTP status, where the server answered. */
  readonly status?: number;
  /** For a component or hook, the picture that the server sent with an error status. */
  readonly picture?: Blob;

  constructor(kind: ImageErrorKind, message: string, details: ImageErrorDetails = {}) {
    super(message, 'cause' in details ? { cause: details.cause } : undefined);
    this.kind = kind;
    this.src = details.src ?? '';
    this.status = details.status;
    this.picture = details.picture;
  }
}
