import { createReadStream, existsSync } from 'node:fs';

export function fileExists(name: string): boolean {
  return existsSync(name);
}

export function readFileChunks(name: string): AsyncIterable<Uint8Array> {
  return createReadStream(name);
}
