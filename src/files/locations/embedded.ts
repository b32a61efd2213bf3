// The location inside an image, ours or another program's. Only metadata is kept in memory.
import { dataViewOf, fromLatin1, fromUtf8 } from '../../math/bytes.js';
import { concatBytes } from '../../platform/node/bytes.js';
import { inflate } from '../../platform/node/zlib.js';
import {
  JPEG_COMMENT,
  JPEG_PIXELS,
  JPEG_SIGNATURE,
  PNG_SIGNATURE,
  SCENE_KEYWORD,
} from '../../scene/embedding.js';
import { InputError } from '../../scene/errors.js';
import { LIMITS } from '../../scene/limits.js';
import { type ByteSource, checkLength } from './source.js';

/** The texts in an image. If one is our own scene, the others do not matter. */
export interface ImageTexts {
  own?: string;
  others: string[];
}

/** Where Kalles Fraktaler, Fraktaler 3, XaoS and MandArt put theirs. */
const OTHER_KEYWORDS = /^(comment|metadata|description|xml:com\.adobe\.xmp)$/i;
const LONGEST_KEYWORD = 80;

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

async function fromPng(source: ByteSource): Promise<ImageTexts> {
  const others: string[] = [];
  await source.skip(PNG_SIGNATURE.length);
  for (let total = 0; ;) {
    const header = await source.take(8);
    const [length, type] = [dataViewOf(header).getUint32(0), fromLatin1(header.subarray(4))];
    if (type === 'IEND') return { others };
    if (!/^[a-z]{4}$/i.test(type)) throw new InputError('the PNG is damaged');
    const [keyword] = /^(tEXt|zTXt|iTXt)$/.test(type)
      ? fromLatin1(await source.peek(LONGEST_KEYWORD)).split('\0', 1)
      : [''];
    if (keyword === SCENE_KEYWORD || OTHER_KEYWORDS.test(keyword)) {
      const text = textOfChunk(type, (await source.take(length)).subarray(keyword.length + 1));
      if (keyword === SCENE_KEYWORD) return { own: text, others };
      checkLength((total += text.length + 64));
      others.push(text);
    } else await source.skip(length);
    await source.skip(4);
  }
}

async function fromJpeg(source: ByteSource): Promise<ImageTexts> {
  const keyword = `${SCENE_KEYWORD} `;
  const [own, other]: Uint8Array[][] = [[], []];
  await source.skip(JPEG_SIGNATURE.length);
  for (let total = 0; ;) {
    const header = dataViewOf(await source.take(4));
    const [marker, length] = [header.getUint16(0), header.getUint16(2)];
    if (marker === JPEG_PIXELS) break;
    if (marker < 0xff00 || length < 2) throw new InputError('the JPEG is damaged');
    checkLength((total += length + 64));
    const data = await source.take(length - 2);
    if (marker !== JPEG_COMMENT) continue;
    if (fromLatin1(data.subarray(0, keyword.length)) === keyword) own.push(data.subarray(keyword.length));
    else other.push(data);
  }
  // A long text runs on from one comment to the next.
  const joined = (parts: Uint8Array[]): string => fromUtf8(concatBytes(parts)).replaceAll('\0', '');
  return { own: own.length > 0 ? joined(own) : undefined, others: [joined(other)] };
}

/** Undefined if the source is not an image. */
export async function textsOfImage(source: ByteSource): Promise<ImageTexts | undefined> {
  const start = fromLatin1(await source.peek(PNG_SIGNATURE.length));
  if (start === PNG_SIGNATURE) return fromPng(source);
  return start.startsWith(JPEG_SIGNATURE) ? fromJpeg(source) : undefined;
}
