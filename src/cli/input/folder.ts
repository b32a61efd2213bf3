// What the explorer offers of the files in a folder.
import { closeSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import type { SavedFile } from '../../explorer/input/state.js';
import { PLACE_NAMES } from '../../files/locations/places.js';
import { runSliced } from '../../pipeline/parallel/run-control.js';

const MOST_LISTED = 200;
/** More files than this whose names differ only in a number are the frames of a film. Only the last is listed. */
const MOST_ALIKE = 30;
/** Our scenes and images can be recognised within this many bytes. */
const HEAD_BYTES = 128;
const OUR_HEAD = /"version"\s*:\s*\d+,\s*"center"/;

/** A folder or a file that cannot be read has nothing to offer. */
function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function isOurs(name: string): boolean {
  const [file, head] = [openSync(name, 'r'), Buffer.alloc(HEAD_BYTES)];
  try {
    return OUR_HEAD.test(head.toString('latin1', 0, readSync(file, head)));
  } finally {
    closeSync(file);
  }
}

function withoutFrames(names: string[]): string[] {
  const groups = new Map<string, string[]>();
  for (const name of names) {
    const key = name.startsWith('mandel-ascii-') || name.endsWith('.json') ? name : name.replace(/\d+/g, '0');
    const group = groups.get(key);
    if (group) group.push(name);
    else groups.set(key, [name]);
  }
  return [...groups.values()].flatMap((group) => (group.length > MOST_ALIKE ? group.slice(-1) : group));
}

function* savedFiles(): Generator<void, SavedFile[]> {
  const names = (orNothing(() => readdirSync('.')) ?? []).filter((name) => /\.(json|png|jpe?g)$/i.test(name));
  const files: { name: string; time: Date }[] = [];
  for (const name of withoutFrames(names)) {
    const stats = orNothing(() => statSync(name));
    if (stats?.isFile() && orNothing(() => isOurs(name))) files.push({ name, time: stats.mtime });
    yield;
  }
  return files
    .sort((a, b) => b.time.getTime() - a.time.getTime())
    .slice(0, MOST_LISTED)
    .map(({ name, time }) => ({ name, summary: `saved ${time.toString().slice(4, 21)}` }));
}

/** Keys are still heard while a large folder is read. */
export const listSaved = (): Promise<SavedFile[]> => runSliced(savedFiles(), undefined);

/** The places, files and folders whose names start with some text. */
export function namesFrom(start: string): string[] {
  const folder = /^.*[/\\]/.exec(start)?.[0] ?? '';
  const entries = orNothing(() => readdirSync(folder || '.', { withFileTypes: true })) ?? [];
  const files = entries.map((entry) => folder + entry.name + (entry.isDirectory() ? '/' : ''));
  return [...new Set([...PLACE_NAMES, ...files])].filter((name) => name.startsWith(start));
}
