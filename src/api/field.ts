import { imageSize } from '../pipeline/output-size.js';
import { prepareCounts } from '../pipeline/strips.js';
import { LIMITS } from '../scene/limits.js';
import { type Options, withOptions } from './options.js';

export interface CountField {
  width: number;
  height: number;
  /** The limit that was used. A count that equals it is inside. */
  iter: number;
  /** Row by row from the top left. */
  counts: Int32Array;
}

/** The counts of a view, at any depth: the numbers that `--format csv` prints. */
export function field(options: Options = {}): Promise<CountField> {
  return withOptions(options, async ({ context, inputs: { scene, size: request }, control }) => {
    const size = imageSize(request, scene, LIMITS.imagePixels);
    const { limit, strips } = await prepareCounts(context, scene, size, control);
    const counts = new Int32Array(size.width * size.height);
    let filled = 0;
    for await (const strip of strips) {
      counts.set(strip, filled);
      filled += strip.length;
    }
    return { ...size, iter: limit, counts };
  });
}
