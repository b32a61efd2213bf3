import crc from 'crc-32';
import { unzlibSync, Zlib, zlibSync } from 'fflate';
import { yieldToEventLoop } from './event-loop.js';

const QUICK = { level: 1 } as const;
/** This many bytes are compressed without a pause. */
const SLICE_BYTES = 1 << 17;

export function crc32(bytes: Uint8Array): number {
  return crc.buf(bytes) >>> 0;
}

export function deflate(bytes: Uint8Array): Uint8Array {
  return zlibSync(bytes, QUICK);
}

/** Throws if the data is damaged, or grows past `most` bytes. */
export function inflate(bytes: Uint8Array, most: number): Uint8Array {
  const inflated = unzlibSync(bytes, { out: new Uint8Array(most + 1) });
  if (inflated.length > most) throw new RangeError('the data inflates to too much');
  return inflated;
}

export async function* deflateParts(parts: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const stream = new Zlib(QUICK, (data) => ready.push(data));
  for await (const part of parts) {
    for (let from = 0; from < part.length; from += SLICE_BYTES) {
      stream.push(part.subarray(from, from + SLICE_BYTES));
      await yieldToEventLoop();
    }
    yield* ready.splice(0);
  }
  stream.push(new Uint8Array(), true);
  yield* ready;
}
