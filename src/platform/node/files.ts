import { createReadStream, existsSync, statSync } from 'node:fs';

export { fileURLToPath as pathOfUrl } from 'node:url';

export function fileExists(name: string): boolean {
  return existsSync(name);
}

export function isFile(name: string): boolean {
  return existsSync(name) && !statSync(name).isDirectory();
}

export function readFileChunks(name: string): AsyncIterable<Uint8Array> {
  return createReadStream(name);
}
