import type { Protocol } from './graphics.js';
import { quickPng } from './png.js';

export const iterm: Protocol = (picture, { columns, rows }) => {
  const file = quickPng(picture);
  const keys = `inline=1;size=${file.length};width=${columns};height=${rows};preserveAspectRatio=0`;
  return [`\x1b]1337;File=${keys}:${file.toString('base64')}\x07`];
};
