import { fromLatin1, toLatin1 } from '../../math/bytes.js';

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const part of parts) {
    whole.set(part, filled);
    filled += part.length;
  }
  return whole;
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(fromLatin1(bytes));
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return toLatin1(atob(text));
}
