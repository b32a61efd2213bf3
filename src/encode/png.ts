// PNG in strips, which no library on npm writes: they all want the whole picture in memory.
import { once } from 'node:events';
import { crc32, createDeflate, deflateSync } from 'node:zlib';
import type { Picture } from '../shade/picture.js';
import { PNG_SIGNATURE, SCENE_KEYWORD } from '../scene/embedding.js';

const SUB_FILTER = 1;
/** Higher levels gain a few percent on these pictures, at several times the cost. */
const LEVEL = 3;
/** Chunks of a fixed size make the file's bytes independent of when zlib hands them over. */
const DATA_CHUNK_BYTES = 1 << 18;

function chunk(type: string, data: Uint8Array = new Uint8Array()): Buffer {
  const bytes = Buffer.alloc(data.length + 12);
  bytes.writeUInt32BE(data.length);
  bytes.write(type, 4, 'latin1');
  bytes.set(data, 8);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), data.length + 8);
  return bytes;
}

/** All that comes before the pixels. */
function pngHead(width: number, height: number, scene?: string): Buffer {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 2, 0, 0, 0]);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  const text = scene ? [chunk('iTXt', Buffer.from(`${SCENE_KEYWORD}\0\0\0\0\0${scene}`))] : [];
  return Buffer.concat([Buffer.from(PNG_SIGNATURE, 'latin1'), chunk('IHDR', header), ...text]);
}

function pngTail(): Buffer {
  return chunk('IEND');
}

function filtered({ width, height, rgb }: Picture): Uint8Array {
  const stride = 3 * width;
  const rows = Buffer.allocUnsafe((stride + 1) * height);
  for (let row = 0, from = 0, to = 0; row < height; row++) {
    const end = from + stride;
    rows[to++] = SUB_FILTER;
    for (let channel = 0; channel < 3; channel++) rows[to++] = rgb[from++];
    for (; from < end; from++) rows[to++] = rgb[from] - rgb[from - 3];
  }
  return rows;
}

/** Each strip is compressed in the background while the next is drawn. */
export async function* encodePng(
  strips: AsyncIterable<Picture>,
  width: number,
  height: number,
  scene: string,
): AsyncGenerator<Uint8Array> {
  const deflate = createDeflate({ level: LEVEL, chunkSize: 1 << 20 });
  let waiting = Buffer.alloc(0);
  deflate.on('data', (data: Buffer) => (waiting = Buffer.concat([waiting, data])));
  function* drain(least: number): Generator<Uint8Array> {
    while (waiting.length >= least) {
      const data = waiting.subarray(0, DATA_CHUNK_BYTES);
      waiting = waiting.subarray(data.length);
      yield chunk('IDAT', data);
    }
  }

  try {
    let compressing: Promise<unknown> | undefined;
    for await (const strip of strips) {
      const rows = filtered(strip);
      await compressing;
      compressing = new Promise((resolve) => deflate.write(rows, resolve));
      if (strip.top === 0) yield pngHead(width, height, scene);
      yield* drain(DATA_CHUNK_BYTES);
    }
    await once(deflate.end(), 'end');
    yield* drain(1);
    yield pngTail();
  } finally {
    deflate.destroy();
  }
}

/** A picture that is about to be shown, where speed matters more than size. */
export function quickPng(picture: Picture): Buffer {
  const data = chunk('IDAT', deflateSync(filtered(picture), { level: 1 }));
  return Buffer.concat([pngHead(picture.width, picture.height), data, pngTail()]);
}
