// The user's own folder of code caches. A cache only saves time, so every failure here is silent.
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, isAbsolute } from 'node:path';

/** Enough for a user who switches between two versions of Node.js. */
const MOST_FILES = 8;

const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
const BASE = [XDG_CACHE_HOME, LOCALAPPDATA, HOME && `${HOME}/.cache`].find(
  (path) => path && isAbsolute(path),
);
const FOLDER = BASE && `${BASE}/mandel-ascii`;

/** Under sudo the home folder can be another user's. On Windows there are no user ids, and the folder is private. */
const isOwn = (path: string): boolean => !process.getuid || statSync(path).uid === process.getuid();

/** A cache is code that will run, so nobody else may have been able to write it. */
const isPrivate = (folder: string): boolean =>
  isOwn(folder) && (!process.getuid || (statSync(folder).mode & 0o077) === 0);

const nearestExisting = (path: string): string =>
  existsSync(path) || path === dirname(path) ? path : nearestExisting(dirname(path));

/** V8 can crash on a damaged cache. The file holds two copies, as comparing them is quicker than loading a checksum. */
export function readCache(name: string): Buffer | undefined {
  try {
    if (!FOLDER || !isPrivate(FOLDER)) return undefined;
    const file = readFileSync(`${FOLDER}/${name}`);
    const first = file.subarray(0, file.length / 2);
    return first.length > 0 && first.equals(file.subarray(first.length)) ? first : undefined;
  } catch {
    return undefined;
  }
}

export function writeCache(name: string, contents: () => Buffer): void {
  try {
    if (!FOLDER || !isOwn(nearestExisting(FOLDER))) return;
    mkdirSync(FOLDER, { recursive: true, mode: 0o700 });
    if (!isPrivate(FOLDER)) return;
    const newestFirst = readdirSync(FOLDER)
      .filter((other) => other !== name)
      .map((other) => `${FOLDER}/${other}`)
      .sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
    for (const path of newestFirst.slice(MOST_FILES - 1)) rmSync(path);
    // Runs at the same moment each write a file of their own, and the last to rename it wins.
    const [draft, bytes] = [`${FOLDER}/${name}.${process.pid}`, contents()];
    writeFileSync(draft, Buffer.concat([bytes, bytes]), { mode: 0o600 });
    renameSync(draft, `${FOLDER}/${name}`);
  } catch {
    // The next run compiles the bundle again.
  }
}
