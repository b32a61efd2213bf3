import type { Point } from './values.js';

/** A long number keeps its first digits, which say where it is, and its last, which are the ones that move. */
function shorten(text: string, room: number): string {
  const head = Math.ceil((room - 2) / 2);
  return text.length <= room ? text : `${text.slice(0, head)}..${text.slice(head + 2 - room)}`;
}

/** `re,im`, with at most `room` characters for each. */
export function shortPoint({ re, im }: Point, room: number): string {
  return `${shorten(re, room)},${shorten(im, room)}`;
}
