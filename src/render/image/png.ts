// PNG in strips, which no library on npm writes: they all want the whole picture in memory.
import type { Area, Size } from '../../math/area.js';
import { dataViewOf, toLatin1, toUtf8 } from '../../math/bytes.js';
import { concatBytes } from '../../platform/node/bytes.js';
import { crc32, deflate, deflateParts } from '../../platform/node/zlib.js';
import { PNG_SIGNATURE, SCENE_KEYWORD } from '../../scene/embedding.js';
import { type Picture, toRgba } from '../coloring/picture.js';

const SUB_FILTER = 1;

/** Chunks of a fixed size make the file's bytes independent of when zlib hands them over. */
const DATA_CHUNK_BYTES = 1 << 18;

function chunk(type: string, data: Uint8Array = new Uint8Array()): Uint8Array {
  const bytes = concatBytes([new Uint8Array(4), toLatin1(type), data, new Uint8Array(4)]);
  dataViewOf(bytes).setUint32(0, data.length);
  dataViewOf(bytes).setUint32(data.length + 8, crc32(bytes.subarray(4, -4)));
  return bytes;
}

/** All that comes before the pixels. */
function pngHead({ width, height }: Size, scene?: string, channels = 3): Uint8Array {
  const header = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 8, channels === 4 ? 6 : 2, 0, 0, 0);
  dataViewOf(header).setUint32(0, width);
  dataViewOf(header).setUint32(4, height);
  // The scene is ASCII. ImageMagick keeps tEXt, and drops iTXt.
  const text = scene ? [chunk('tEXt', toUtf8(`${SCENE_KEYWORD}\0${scene}`))] : [];
  return concatBytes([toLatin1(PNG_SIGNATURE), chunk('IHDR', header), ...text]);
}

function filtered({ width, height }: Size, bytes: Uint8Array, channels = 3): Uint8Array {
  const stride = channels * width;
  const rows = new Uint8Array((stride + 1) * height);
  const [source, target] = [dataViewOf(bytes), dataViewOf(rows)];
  for (let row = 0, from = 0, to = 0; row < height; row++) {
    const end = from + stride;
    rows[to++] = SUB_FILTER;
    for (let channel = 0; channel < channels; channel++) rows[to++] = bytes[from++];
    // Four bytes at a time, with the top bit of each set aside so that none borrows from the next.
    for (; from + 4 <= end; from += 4, to += 4) {
      const own = source.getInt32(from, true);
      const left = source.getInt32(from - channels, true);
      target.setInt32(to, ((own | 0x80808080) - (left & 0x7f7f7f7f)) ^ ((own ^ ~left) & 0x80808080), true);
    }
    for (; from < end; from++) rows[to++] = bytes[from] - bytes[from - channels];
  }
  return rows;
}

export async function* encodePng(
  strips: AsyncIterable<Picture>,
  size: Size,
  scene: string,
): AsyncGenerator<Uint8Array> {
  async function* rows(): AsyncGenerator<Uint8Array> {
    for await (const strip of strips) yield filtered(strip, strip.rgb);
  }
  // The head waits for the first pixels, so that a picture that cannot be drawn writes nothing.
  const head = [pngHead(size, scene)];
  let waiting: Uint8Array = new Uint8Array();
  for await (const data of deflateParts(rows())) {
    yield* head.splice(0);
    waiting = concatBytes([waiting, data]);
    for (; waiting.length > DATA_CHUNK_BYTES; waiting = waiting.subarray(DATA_CHUNK_BYTES))
      yield chunk('IDAT', waiting.subarray(0, DATA_CHUNK_BYTES));
  }
  yield concatBytes([chunk('IDAT', waiting), chunk('IEND')]);
}

/** A picture that is about to be shown, where speed matters more than size. */
export function quickPng(picture: Picture, holes: Area[] = []): Uint8Array {
  const [bytes, channels] = holes.length > 0 ? [toRgba(picture), 4] : [picture.rgb, 3];
  for (const { left, top, width, height } of holes) {
    for (let row = top; row < top + height; row++)
      bytes.fill(0, 4 * (row * picture.width + left), 4 * (row * picture.width + left + width));
  }
  const data = deflate(filtered(picture, bytes, channels));
  return concatBytes([pngHead(picture, undefined, channels), chunk('IDAT', data), chunk('IEND')]);
}
