import { type Picture, unpackColor } from '../coloring/picture.js';
import { gifenc } from './gifenc.js';
import { toIndexed } from './indexed.js';

/** Browsers slow anything shorter down to a tenth of a second. */
const SHORTEST_DELAY = 2;

/** A looping GIF, a frame at a time. */
export async function* encodeGif(
  frames: AsyncIterable<[Picture, ...unknown[]]>,
  fps: number,
): AsyncGenerator<Uint8Array> {
  const encoder = gifenc.GIFEncoder({ auto: false });
  // Delays are in hundredths of a second: rounding the running time keeps the film's length right.
  const timeOf = (index: number): number => Math.round((100 * index) / fps);
  let index = 0;
  encoder.writeHeader();
  for await (const [frame] of frames) {
    const { colors, indices } = toIndexed(frame, 256);
    const delay = 10 * Math.max(SHORTEST_DELAY, timeOf(index + 1) - timeOf(index));
    encoder.writeFrame(indices, frame.width, frame.height, {
      palette: colors.map(unpackColor),
      delay,
      first: index++ === 0,
    });
    yield encoder.bytes();
    encoder.reset();
  }
  encoder.finish();
  yield encoder.bytes();
}
