import { toBase64 } from '../../platform/node/bytes.js';
import { quickPng } from '../image/png.js';
import type { Protocol } from './protocol.js';

export const iterm: Protocol = (picture, { columns, rows }) => {
  const file = quickPng(picture);
  const keys = `inline=1;size=${file.length};width=${columns};height=${rows};preserveAspectRatio=0`;
  return [`\x1b]1337;File=${keys}:${toBase64(file)}\x07`];
};
