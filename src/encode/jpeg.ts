import jpeg from 'jpeg-js';
import { JPEG_COMMENT, SCENE_KEYWORD } from '../scene/embedding.js';
import { type Picture, toRgba } from '../shade/picture.js';

const QUALITY = 90;
/** A segment holds under 64 kB, and a deep scene can be longer. */
const COMMENT_BYTES = 60_000;

function comments(scene: string): Buffer[] {
  const text = Buffer.from(scene);
  return Array.from({ length: Math.ceil(text.length / COMMENT_BYTES) }, (_, index) => {
    const part = text.subarray(index * COMMENT_BYTES, (index + 1) * COMMENT_BYTES);
    const segment = Buffer.concat([Buffer.alloc(4), Buffer.from(`${SCENE_KEYWORD} `), part]);
    segment.writeUInt16BE(JPEG_COMMENT, 0);
    segment.writeUInt16BE(segment.length - 2, 2);
    return segment;
  });
}

export function encodeJpeg(picture: Picture, scene: string): Uint8Array {
  const { data } = jpeg.encode(
    { width: picture.width, height: picture.height, data: toRgba(picture) },
    QUALITY,
  );
  // JFIF wants its own segment first.
  const afterJfif = 4 + data.readUInt16BE(4);
  return Buffer.concat([data.subarray(0, afterJfif), ...comments(scene), data.subarray(afterJfif)]);
}
