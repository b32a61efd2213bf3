import { readdirSync } from 'node:fs';
import { open } from 'node:fs/promises';
import path from 'node:path';
import { readEmbeddedJson } from '../../files/locations/files.js';
import { InputError, quote, refuse } from '../../scene/errors.js';

const NUMBER = /%(?:0(\d{1,2}))?d/;

/** Whether a name asks for numbered files, well or badly. */
export function isPattern(name: string): boolean {
  return name.replaceAll('%%', '').includes('%');
}

/** The name of each frame, from a pattern such as `frames/%05d.png`. `%%` is a percent sign. */
export function frameNamer(pattern: string): (index: number) => string {
  const parts = pattern.split('%%');
  const bare = parts.join('');
  const match = NUMBER.exec(bare);
  if (!match || bare.replace(NUMBER, '').includes('%') || /[/\\]/.test(bare.slice(match.index))) {
    refuse(
      '--out',
      pattern,
      "give one %d or %05d for the frame's number in the file's name, as in frames/%05d.png",
    );
  }
  const width = Number(match[1] ?? 0);
  return (index) => parts.map((part) => part.replace(NUMBER, String(index).padStart(width, '0'))).join('%');
}

/** Refuses to write a film over the start of a longer one, whose last frames ffmpeg would join to it. */
export function checkNoLaterFrames(nameOf: (index: number) => string, frames: number): void {
  const [first, other] = [0, 10 ** 9].map((index) => path.basename(nameOf(index)));
  const start = first.split('').findIndex((character, at) => character !== other[at]);
  const stale = readdirSync(path.dirname(nameOf(0))).find((name) => {
    const digits = /^\d+/.exec(name.slice(start))?.[0] ?? '';
    // The pattern may have digits of its own after the number.
    const numbers = Array.from(digits, (_, end) => Number(digits.slice(0, end + 1)));
    return numbers.some((index) => index >= frames && path.basename(nameOf(index)) === name);
  });
  if (stale)
    throw new InputError(
      `${quote(stale)} is a frame of a longer film than these ${frames}; delete the old frames, or take another folder`,
    );
}

/** Whether a file is an image of exactly this scene, with the ending that shows it to be whole. */
export async function isFinishedFrame(name: string, sceneJson: string, ending: string): Promise<boolean> {
  if ((await readEmbeddedJson(name).catch(() => undefined)) !== sceneJson) return false;
  const file = await open(name);
  try {
    const { buffer } = await file.read(Buffer.alloc(8), 0, 8, (await file.stat()).size - 8);
    return buffer.toString('latin1').endsWith(ending);
  } finally {
    await file.close();
  }
}
