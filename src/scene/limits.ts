/** The iteration limit of the whole set, and the least that is chosen for any view. */
export const LEAST_LIMIT = 250;

/** The largest requests that are accepted. */
export const LIMITS = {
  textSide: 10_000,
  imageSide: 65_535,
  /** What libjpeg reads. */
  jpegSide: 65_500,
  imagePixels: 2 ** 30,
  /** For JPEG, and for what is held in memory whole: frames of films, and pictures sent to a terminal. */
  heldPixels: 2 ** 26,
  iter: 2_000_000_000,
  zoomDigits: 100_000,
  coordinateDigits: 1_000_000,
  fileBytes: 16 * 2 ** 20,
  workers: 256,
  samples: 16,
  frames: 1_000_000,
  /** Every step of one point's orbit is kept. */
  orbitSteps: 1_000_000,
  colors: 4096,
  rampLength: 255,
} as const;
