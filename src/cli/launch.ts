// Starts the bundled command from V8's code cache. Not compiling the bundle saves over a third of a plain run.
import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';
import { readCache, writeCache } from './cache-folder.js';

/** The build ends the bundle with a hash of this many characters. V8 itself compares only the length of the source. */
export const HASH_LENGTH = 16;
/**
 * V8 caches only the functions that have run, so a command with a new word in it adds to the cache. The cache starts
 * with a table of this many bytes, which marks the hashes of the words that it has met.
 */
const WORD_TABLE_BYTES = 1024;
/** In seconds. A longer job gains nothing from a quick start, and its code would slow the start of every other. */
const LONGEST_CACHED_JOB = 2;

/** A larger cache takes longer to load, so each kind of command that must start quickly has a cache of its own. */
const KINDS = {
  plain: /^(-c|-w|--color|--inverse|--width|--height|--size|[ =\dx])*$/,
  banner: /^random /,
  flags: /^-/,
};

function slotOf(word: string): number {
  const letters = [...word.replace(/[^a-z]/g, '')];
  return letters.reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % WORD_TABLE_BYTES, 1);
}

/** Runs the bundle, which is one function expression. */
export function launch(folder: string, require: NodeJS.Require): void {
  const filename = `${folder}/main.js`;
  const source = readFileSync(filename, 'latin1');
  const words = process.argv.slice(2);
  const [kind] = Object.entries(KINDS).find(([, pattern]) => pattern.test(words.join(' '))) ?? ['other'];
  const name = `${source.slice(-HASH_LENGTH)}-${process.version}-${process.arch}-${kind}`;
  const cache = readCache(name);
  const script = new Script(source, { filename: 'main.js', cachedData: cache?.subarray(WORD_TABLE_BYTES) });
  const known = script.cachedDataRejected ? undefined : cache?.subarray(0, WORD_TABLE_BYTES);
  const slots = (words.length > 0 ? words : ['none']).map(slotOf);
  if (!slots.every((slot) => known?.[slot]))
    process.on('exit', (code) => {
      if (code !== 0 || (known && process.uptime() > LONGEST_CACHED_JOB)) return;
      const table = known ?? Buffer.alloc(WORD_TABLE_BYTES);
      for (const slot of slots) table[slot] = 1;
      writeCache(name, () => Buffer.concat([table, script.createCachedData()]));
    });
  (script.runInThisContext() as (...args: unknown[]) => void)(require, filename);
}
