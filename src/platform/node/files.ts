import { createReadStream, existsSync } from 'node:fs';

export function fileExists(name: string): boolean {
  return existsSync(name);
}

/** For the text in an image. Throws if the data is damaged, or grows past `most` bytes. */
export function inflate(bytes: Uint8Array, most: number): Uint8Array {
  // Loading zlib would slow every start.
  return process.getBuiltinModule('node:zlib').inflateSync(bytes, { maxOutputLength: most });
}

export function readFileChunks(name: string): AsyncIterable<Uint8Array> {
  return createReadStream(name);
}
