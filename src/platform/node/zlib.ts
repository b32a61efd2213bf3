import { once } from 'node:events';
import zlib from 'node:zlib';

export const { crc32 } = zlib;

/** Filtered fractals repeat little but runs. Searching for more gains a few percent, at several times the cost. */
const RUNS_ONLY = { strategy: zlib.constants.Z_RLE };

export function deflate(bytes: Uint8Array): Uint8Array {
  return zlib.deflateSync(bytes, RUNS_ONLY);
}

/** Throws if the data is damaged, or grows past `most` bytes. */
export function inflate(bytes: Uint8Array, most: number): Uint8Array {
  return zlib.inflateSync(bytes, { maxOutputLength: most });
}

/** Compresses each part in the background while the next is made. */
export async function* deflateParts(parts: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const stream = zlib.createDeflate({ ...RUNS_ONLY, chunkSize: 1 << 20 });
  const ready: Uint8Array[] = [];
  stream.on('data', (data: Uint8Array) => ready.push(data));
  try {
    let compressing: Promise<unknown> | undefined;
    for await (const part of parts) {
      await compressing;
      compressing = new Promise((resolve) => stream.write(part, resolve));
      yield* ready.splice(0);
    }
    await once(stream.end(), 'end');
    yield* ready;
  } finally {
    stream.destroy();
  }
}
