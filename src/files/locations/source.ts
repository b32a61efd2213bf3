import { legacyHookDecode } from '@exodus/bytes/encoding-lite.js';
import { concatBytes } from '../../platform/node/bytes.js';
import { InputError } from '../../scene/errors.js';
import { LIMITS } from '../../scene/limits.js';

/** Reads a stream from the front, holding no more of it than is asked for. */
export class ByteSource {
  private readonly chunks: AsyncIterator<Uint8Array> | Iterator<Uint8Array>;
  private held: Uint8Array = new Uint8Array();

  constructor(stream: AsyncIterable<Uint8Array> | Iterable<Uint8Array>) {
    this.chunks = Symbol.asyncIterator in stream ? stream[Symbol.asyncIterator]() : stream[Symbol.iterator]();
  }

  /** The next `length` bytes, or fewer at the end, without moving on. */
  async peek(length: number): Promise<Uint8Array> {
    const parts: Uint8Array[] = [this.held];
    let total = this.held.length;
    while (total < length) {
      const next = await this.chunks.next();
      if (next.done) break;
      parts.push(next.value);
      total += next.value.length;
    }
    // Checked before the parts are joined, which takes as much memory again.
    checkLength(Math.min(length, total));
    if (parts.length > 1) this.held = concatBytes(parts);
    return this.held.subarray(0, length);
  }

  /** Exactly `length` bytes. */
  async take(length: number): Promise<Uint8Array> {
    checkLength(length);
    const bytes = await this.peek(length);
    if (bytes.length < length) throw new InputError('the file is cut short; get a whole copy');
    this.held = this.held.subarray(length);
    return bytes;
  }

  async skip(length: number): Promise<void> {
    for (let left = length; left > 0; left -= 1 << 16) await this.take(Math.min(left, 1 << 16));
  }

  /** All that is left, as text with `\n` line ends. */
  async text(): Promise<string> {
    const bytes = await this.peek(LIMITS.fileBytes + 1);
    // DOS editors end a file with Ctrl-Z, and web pages put in spaces that do not break.
    const text = legacyHookDecode(bytes)
      .replace(/\r\n?/g, '\n')
      .replaceAll('\u00a0', ' ')
      .replace(/^\ufeff+|\x1a$/g, '');
    if (text.trim() === '') throw new InputError('the file is empty');
    if (text.includes('\0'))
      throw new InputError(
        'the file is binary and not a PNG or JPEG, or is UTF-16 without a byte-order mark',
      );
    return text;
  }

  /** Does not wait: a stream may be stuck in a read. */
  close(): void {
    void Promise.resolve(this.chunks.return?.()).catch(() => undefined);
  }
}

export function checkLength(length: number): void {
  if (length > LIMITS.fileBytes)
    throw new InputError(`larger than the ${LIMITS.fileBytes / 2 ** 20} MB that are read`);
}
