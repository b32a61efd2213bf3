// jpeg-js encodes a whole picture without a pause. So it is given bands, which JPEG's restart markers join into one.
import jpeg from 'jpeg-js';
import { colorAt, type Picture, rowsOf, toRgba, unpackColor } from '../coloring/picture.js';
import type { Size } from '../math/area.js';
import { dataViewOf, toLatin1, toUtf8 } from '../math/bytes.js';
import { concatBytes } from '../platform/node/bytes.js';
import { JPEG_COMMENT, JPEG_PIXELS, JPEG_SIGNATURE, SCENE_KEYWORD } from '../scene/embedding.js';

const QUALITY = 90;
/** The step of the finest colour detail at that quality. */
const FINEST_CHROMA_STEP = 20;
const BLOCK = 8;
const BAND_PIXELS = 2 ** 16;
/** A segment holds under 64 kB, and a deep scene can be longer. */
const COMMENT_BYTES = 60_000;

const FRAME_HEADER = 0xffc0;
const FIRST_RESTART = 0xffd0;
const END_OF_IMAGE = 0xffd9;
const RESTART_INTERVAL = 0xffdd;

const word = (value: number): Uint8Array => Uint8Array.of(value >> 8, value & 255);

function segment(marker: number, ...data: Uint8Array[]): Uint8Array {
  const body = concatBytes(data);
  return concatBytes([word(marker), word(body.length + 2), body]);
}

function comments(scene: string): Uint8Array[] {
  const text = toUtf8(scene);
  return Array.from({ length: Math.ceil(text.length / COMMENT_BYTES) }, (_, index) =>
    segment(
      JPEG_COMMENT,
      toLatin1(`${SCENE_KEYWORD} `),
      text.subarray(index * COMMENT_BYTES, (index + 1) * COMMENT_BYTES),
    ),
  );
}

/** The segments before a JPEG's pixels, and the coded pixels. */
function split(file: Uint8Array): { segments: Uint8Array[]; coded: Uint8Array } {
  const view = dataViewOf(file);
  const segments: Uint8Array[] = [];
  for (let at = 2; ;) {
    const marker = view.getUint16(at);
    segments.push(file.subarray(at, (at += 2 + view.getUint16(at + 2))));
    if (marker === JPEG_PIXELS) return { segments, coded: file.subarray(at, -2) };
  }
}

/** Whether the last coefficient of a band, the finest detail of Cr in its last block, is sure to be rounded to zero. */
function endsInZero(band: Picture): boolean {
  const { width, height } = band;
  const left = BLOCK * Math.floor((width - 1) / BLOCK);
  const wave = (at: number): number => Math.cos(((2 * at + 1) * 7 * Math.PI) / 16) / 2;
  let coefficient = 0;
  for (let y = 0; y < BLOCK; y++) {
    for (let x = 0; x < BLOCK; x++) {
      const [red, green, blue] = unpackColor(
        colorAt(band, (height - BLOCK + y) * width + Math.min(width - 1, left + x)),
      );
      coefficient += wave(x) * wave(y) * (0.5 * red - 0.41869 * green - 0.08131 * blue);
    }
  }
  return Math.abs(coefficient) < 0.4 * FINEST_CHROMA_STEP;
}

/** jpeg-js pads even a full last byte, and libjpeg warns of that before a restart. A block that ends in zero has no such byte of its own. */
function unpadded(coded: Uint8Array, band: Picture): Uint8Array {
  return coded.at(-2) === 0xff && endsInZero(band) ? coded.subarray(0, -2) : coded;
}

/** Each strip but the last must be a multiple of this many rows high. */
export function bandHeight(width: number): number {
  return BLOCK * Math.min(BLOCK, Math.ceil(BAND_PIXELS / width / BLOCK));
}

export async function* encodeJpeg(
  strips: AsyncIterable<Picture>,
  { width, height }: Size,
  scene: string,
  pause: () => Promise<void>,
): AsyncGenerator<Uint8Array> {
  const rows = bandHeight(width);
  for await (const strip of strips) {
    for (let top = strip.top; top < strip.top + strip.height; top += rows) {
      const band = rowsOf(strip, top, Math.min(rows, height - top));
      const { segments, coded } = split(
        jpeg.encode({ width, height: band.height, data: toRgba(band) }, QUALITY).data,
      );
      if (top === 0) {
        const [jfif, ...tables] = segments;
        for (const table of tables)
          if (dataViewOf(table).getUint16(0) === FRAME_HEADER) table.set(word(height), 5);
        const interval = segment(RESTART_INTERVAL, word((Math.ceil(width / BLOCK) * rows) / BLOCK));
        // JFIF wants its own segment first.
        yield concatBytes([toLatin1(JPEG_SIGNATURE), jfif, ...comments(scene), interval, ...tables]);
      }
      yield top + rows < height
        ? concatBytes([unpadded(coded, band), word(FIRST_RESTART + ((top / rows) % 8))])
        : concatBytes([coded, word(END_OF_IMAGE)]);
      await pause();
    }
  }
}
