// The scene inside an image. Only metadata is kept in memory.
import { inflateSync } from 'node:zlib';
import { JPEG_COMMENT, JPEG_SIGNATURE, PNG_SIGNATURE, SCENE_KEYWORD } from '../scene/embedding.js';
import { InputError } from '../scene/errors.js';
import { LIMITS } from '../scene/limits.js';
import { type ByteSource, checkLength } from './source.js';

const NO_SCENE = 'the image holds no scene; only those written by mandel-ascii do';
const JPEG_PIXELS = 0xffda;

function inflate(bytes: Buffer): Buffer {
  try {
    return inflateSync(bytes, { maxOutputLength: LIMITS.fileBytes });
  } catch {
    throw new InputError('the scene in the image is damaged');
  }
}

/** We write plain iTXt, but tools that rewrite a PNG may choose any of its three kinds of text. */
function textOfChunk(type: string, data: Buffer): string {
  if (type === 'tEXt') return data.toString();
  if (type === 'zTXt') return inflate(data.subarray(1)).toString();
  const text = data.subarray(data.indexOf(0, data.indexOf(0, 2) + 1) + 1);
  return (data[0] ? inflate(text) : text).toString();
}

async function fromPng(source: ByteSource): Promise<string> {
  const keyword = Buffer.from(`${SCENE_KEYWORD}\0`);
  await source.skip(PNG_SIGNATURE.length);
  for (;;) {
    const header = await source.take(8);
    const [length, type] = [header.readUInt32BE(), header.toString('latin1', 4)];
    if (type === 'IEND') throw new InputError(NO_SCENE);
    if (!/^[a-z]{4}$/i.test(type)) throw new InputError('the PNG is damaged');
    if (/^(tEXt|zTXt|iTXt)$/.test(type) && keyword.equals(await source.peek(keyword.length))) {
      return textOfChunk(type, (await source.take(length)).subarray(keyword.length));
    }
    await source.skip(length + 4);
  }
}

async function fromJpeg(source: ByteSource): Promise<string> {
  const keyword = Buffer.from(`${SCENE_KEYWORD} `);
  const parts: Buffer[] = [];
  await source.skip(JPEG_SIGNATURE.length);
  for (let total = 0; ;) {
    const header = await source.take(4);
    const [marker, length] = [header.readUInt16BE(), header.readUInt16BE(2)];
    if (marker === JPEG_PIXELS) break;
    if (header[0] !== 0xff || length < 2) throw new InputError('the JPEG is damaged');
    checkLength((total += length + 64));
    const data = await source.take(length - 2);
    if (marker === JPEG_COMMENT && data.indexOf(keyword) === 0) parts.push(data.subarray(keyword.length));
  }
  if (parts.length === 0) throw new InputError(NO_SCENE);
  return Buffer.concat(parts).toString();
}

/** The scene's JSON, or nothing if the source is not an image. */
export async function embeddedScene(source: ByteSource): Promise<string | undefined> {
  const start = (await source.peek(PNG_SIGNATURE.length)).toString('latin1');
  if (start === PNG_SIGNATURE) return fromPng(source);
  return start.startsWith(JPEG_SIGNATURE) ? fromJpeg(source) : undefined;
}
