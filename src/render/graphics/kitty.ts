import { toBase64 } from '../../platform/node/bytes.js';
import { quickPng } from '../image/png.js';
import type { Protocol } from './protocol.js';

const CHUNK = 4096;

export const kitty: Protocol = (picture, { columns, rows, id, holes, isVirtual }) => {
  const data = toBase64(quickPng(picture, holes));
  // A picture that will be replaced leaves the cursor alone.
  const live = id === undefined ? '' : `i=${id},${isVirtual ? 'U=1' : 'p=1,C=1'},`;
  return Array.from({ length: Math.ceil(data.length / CHUNK) }, (_, index) => {
    const keys = index === 0 ? `a=T,f=100,c=${columns},r=${rows},${live}` : '';
    const end = (index + 1) * CHUNK;
    return `\x1b_G${keys}q=2,m=${end < data.length ? 1 : 0};${data.slice(end - CHUNK, end)}\x1b\\`;
  });
};
