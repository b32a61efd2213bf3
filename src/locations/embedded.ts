// The scene inside an image. Only metadata is kept in memory.
import { dataViewOf, fromLatin1, fromUtf8 } from '../math/bytes.js';
import { concatBytes } from '../platform/node/bytes.js';
import { inflate } from '../platform/node/zlib.js';
import { JPEG_COMMENT, JPEG_SIGNATURE, PNG_SIGNATURE, SCENE_KEYWORD } from '../scene/embedding.js';
import { InputError } from '../scene/errors.js';
import { LIMITS } from '../scene/limits.js';
import { type ByteSource, checkLength } from './source.js';

const NO_SCENE = 'the image holds no scene; only those written by mandel-ascii do';
const JPEG_PIXELS = 0xffda;

function inflated(bytes: Uint8Array): Uint8Array {
  try {
    return inflate(bytes, LIMITS.fileBytes);
  } catch {
    throw new InputError('the scene in the image is damaged');
  }
}

/** Tools that rewrite a PNG may choose any of its three kinds of text. */
function textOfChunk(type: string, data: Uint8Array): string {
  if (type === 'tEXt') return fromUtf8(data);
  if (type === 'zTXt') return fromUtf8(inflated(data.subarray(1)));
  const text = data.subarray(data.indexOf(0, data.indexOf(0, 2) + 1) + 1);
  return fromUtf8(data[0] ? inflated(text) : text);
}

async function fromPng(source: ByteSource): Promise<string> {
  const keyword = `${SCENE_KEYWORD}\0`;
  await source.skip(PNG_SIGNATURE.length);
  for (;;) {
    const header = await source.take(8);
    const [length, type] = [dataViewOf(header).getUint32(0), fromLatin1(header.subarray(4))];
    if (type === 'IEND') throw new InputError(NO_SCENE);
    if (!/^[a-z]{4}$/i.test(type)) throw new InputError('the PNG is damaged');
    if (/^(tEXt|zTXt|iTXt)$/.test(type) && keyword === fromLatin1(await source.peek(keyword.length))) {
      return textOfChunk(type, (await source.take(length)).subarray(keyword.length));
    }
    await source.skip(length + 4);
  }
}

async function fromJpeg(source: ByteSource): Promise<string> {
  const keyword = `${SCENE_KEYWORD} `;
  const parts: Uint8Array[] = [];
  await source.skip(JPEG_SIGNATURE.length);
  for (let total = 0; ;) {
    const header = dataViewOf(await source.take(4));
    const [marker, length] = [header.getUint16(0), header.getUint16(2)];
    if (marker === JPEG_PIXELS) break;
    if (marker < 0xff00 || length < 2) throw new InputError('the JPEG is damaged');
    checkLength((total += length + 64));
    const data = await source.take(length - 2);
    if (marker === JPEG_COMMENT && fromLatin1(data.subarray(0, keyword.length)) === keyword)
      parts.push(data.subarray(keyword.length));
  }
  if (parts.length === 0) throw new InputError(NO_SCENE);
  return fromUtf8(concatBytes(parts));
}

/** The scene's JSON, or nothing if the source is not an image. */
export async function embeddedScene(source: ByteSource): Promise<string | undefined> {
  const start = fromLatin1(await source.peek(PNG_SIGNATURE.length));
  if (start === PNG_SIGNATURE) return fromPng(source);
  return start.startsWith(JPEG_SIGNATURE) ? fromJpeg(source) : undefined;
}
