// JPEG in strips. The packages on npm encode a whole picture without a pause, which blocks a server for seconds.

import type { Size } from '../../math/area.js';
import { toLatin1, toUtf8 } from '../../math/bytes.js';
import { concatBytes } from '../../platform/node/bytes.js';
import { JPEG_COMMENT, JPEG_PIXELS, JPEG_SIGNATURE, SCENE_KEYWORD } from '../../scene/embedding.js';
import type { Picture } from '../coloring/picture.js';
import { BLOCK, fromHex, JpegScan, QUANTISERS } from './jpeg-scan.js';
import { AC_TABLES, DC_TABLES } from './jpeg-tables.js';

export { BLOCK } from './jpeg-scan.js';

/** A segment holds under 64 kB, and a deep scene can be longer. */
const COMMENT_BYTES = 60_000;
/** This many pixels are encoded without a pause. */
const SLICE_PIXELS = 2 ** 16;

const JFIF = 0xffe0;
const QUANTISATION = 0xffdb;
const BASELINE_FRAME = 0xffc0;
const HUFFMAN = 0xffc4;
const END_OF_IMAGE = 0xffd9;

const word = (value: number): Uint8Array => Uint8Array.of(value >> 8, value & 255);

function segment(marker: number, ...data: (Uint8Array | number[])[]): Uint8Array {
  const body = concatBytes(data.map((part) => Uint8Array.from(part)));
  return concatBytes([word(marker), word(body.length + 2), body]);
}

function comments(scene: string): Uint8Array[] {
  const text = toUtf8(scene);
  const keyword = toLatin1(`${SCENE_KEYWORD} `);
  return Array.from({ length: Math.ceil(text.length / COMMENT_BYTES) }, (_, index) =>
    segment(JPEG_COMMENT, keyword, text.subarray(index * COMMENT_BYTES, (index + 1) * COMMENT_BYTES)),
  );
}

/** All that comes before the pixels. Component 1 has tables 0, and components 2 and 3 have tables 1. */
function jpegHead({ width, height }: Size, scene: string): Uint8Array {
  return concatBytes([
    toLatin1(JPEG_SIGNATURE),
    // Version 1.1, with square pixels and no thumbnail.
    segment(JFIF, toLatin1('JFIF\0'), [1, 1, 0], word(1), word(1), [0, 0]),
    ...comments(scene),
    ...QUANTISERS.map((steps, table) => segment(QUANTISATION, [table], steps)),
    segment(BASELINE_FRAME, [8], word(height), word(width), [3], [1, 0x11, 0], [2, 0x11, 1], [3, 0x11, 1]),
    ...DC_TABLES.map((hex, table) => segment(HUFFMAN, [table], fromHex(hex))),
    ...AC_TABLES.map((hex, table) => segment(HUFFMAN, [0x10 | table], fromHex(hex))),
    segment(JPEG_PIXELS, [3], [1, 0], [2, 0x11], [3, 0x11], [0, 63, 0]),
  ]);
}

/** Each strip but the last must be whole blocks high. */
export async function* encodeJpeg(
  strips: AsyncIterable<Picture>,
  size: Size,
  scene: string,
  pause: () => Promise<void>,
): AsyncGenerator<Uint8Array> {
  const scan = new JpegScan(size.width);
  const rowsAtOnce = Math.ceil(SLICE_PIXELS / BLOCK / size.width);
  // The head waits for the first pixels, so that a picture that cannot be drawn writes nothing.
  const ready = [jpegHead(size, scene)];
  for await (const strip of strips) {
    for (let row = 0; row * BLOCK < strip.height; row++) {
      ready.push(scan.encodeRow(strip, row * BLOCK).slice());
      if ((row + 1) % rowsAtOnce === 0) await pause();
    }
    yield concatBytes(ready.splice(0));
  }
  yield concatBytes([scan.finish(), word(END_OF_IMAGE)]);
}
