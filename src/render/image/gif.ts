import { type Picture, unpackColor } from '../coloring/picture.js';
import { gifenc } from './gifenc.js';
import { toIndexed } from './indexed.js';

/** Browsers slow anything shorter down to a tenth of a second. */
const SHORTEST_DELAY = 2;

/** A looping GIF, a frame at a time. A picture that comes again as the same object is shown for longer. */
export async function* encodeGif(
  frames: AsyncIterable<[Picture, ...unknown[]]>,
  fps: number,
): AsyncGenerator<Uint8Array> {
  const encoder = gifenc.GIFEncoder({ auto: false });
  // Delays are in hundredths of a second: rounding the running time keeps the film's length right.
  const timeOf = (index: number): number => Math.round((100 * index) / fps);
  let index = 0;
  let waiting: (ReturnType<typeof toIndexed> & { frame: Picture; from: number }) | undefined;
  function writeWaiting(): void {
    if (!waiting) return;
    const { colors, indices, frame, from } = waiting;
    const delay = 10 * Math.max(SHORTEST_DELAY, timeOf(index) - timeOf(from));
    encoder.writeFrame(indices, frame.width, frame.height, {
      palette: colors.map(unpackColor),
      delay,
      first: from === 0,
    });
  }
  encoder.writeHeader();
  for await (const [frame] of frames) {
    // In a fast film, the frames that come too soon after the last one are left out.
    if (!waiting || (frame !== waiting.frame && timeOf(index) - timeOf(waiting.from) >= SHORTEST_DELAY)) {
      writeWaiting();
      waiting = { ...toIndexed(frame, 256), frame, from: index };
      yield encoder.bytes();
      encoder.reset();
    }
    index++;
  }
  writeWaiting();
  encoder.finish();
  yield encoder.bytes();
}
