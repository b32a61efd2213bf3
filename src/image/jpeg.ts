import jpeg from 'jpeg-js';
import { type Picture, toRgba } from '../coloring/picture.js';
import { dataViewOf, toLatin1, toUtf8 } from '../math/bytes.js';
import { concatBytes } from '../platform/node/bytes.js';
import { JPEG_COMMENT, SCENE_KEYWORD } from '../scene/embedding.js';

const QUALITY = 90;
/** A segment holds under 64 kB, and a deep scene can be longer. */
const COMMENT_BYTES = 60_000;

function comments(scene: string): Uint8Array[] {
  const text = toUtf8(scene);
  return Array.from({ length: Math.ceil(text.length / COMMENT_BYTES) }, (_, index) => {
    const part = text.subarray(index * COMMENT_BYTES, (index + 1) * COMMENT_BYTES);
    const segment = concatBytes([new Uint8Array(4), toLatin1(`${SCENE_KEYWORD} `), part]);
    dataViewOf(segment).setUint16(0, JPEG_COMMENT);
    dataViewOf(segment).setUint16(2, segment.length - 2);
    return segment;
  });
}

export function encodeJpeg(picture: Picture, scene: string): Uint8Array {
  const { data } = jpeg.encode(
    { width: picture.width, height: picture.height, data: toRgba(picture) },
    QUALITY,
  );
  // JFIF wants its own segment first.
  const afterJfif = 4 + dataViewOf(data).getUint16(4);
  return concatBytes([data.subarray(0, afterJfif), ...comments(scene), data.subarray(afterJfif)]);
}
