import { readLocation } from '../../files/locations/files.js';
import { isPlaceName } from '../../files/locations/places.js';
import { toUtf8 } from '../../math/bytes.js';
import { fileExists } from '../../platform/node/files.js';
import type { Scene } from '../../scene/scene.js';
import { parseArguments } from './arguments.js';
import { commandReader, locationOpener, readArguments } from './inputs.js';
import { shellWords } from './shell.js';

/** Prose may have a lone apostrophe, which no shell would take. */
function wordsOrNone(text: string): string[] {
  try {
    return shellWords(text);
  } catch {
    return [];
  }
}

/** What is typed or pasted at the explorer's prompt: a place, a file, flags, or anything that a file could hold. */
export async function readTypedLocation(
  typed: string,
  onWarning?: (message: string) => void,
): Promise<Scene> {
  const text = typed.trim();
  const readCommand = commandReader();
  // A terminal quotes the name of a file that is dropped on its window.
  const [first = '', ...rest] = wordsOrNone(text);
  const file = [text, ...(rest.length === 0 ? [first] : [])].find(fileExists);
  if (file !== undefined && !isPlaceName(file)) return locationOpener(file, readCommand)({ onWarning });
  const isArguments =
    /^--?[a-z]{2}|^-[a-hk-z]\b/i.test(text) ||
    (/^[a-z/~][^\s:=]+$/i.test(first) && (rest.length === 0 || /^--?[a-z]/i.test(rest[0])));
  if (isArguments && !first.endsWith('mandel-ascii'))
    return (await readArguments(parseArguments([first, ...rest]), { onWarning }))[0].scene;
  return readLocation('that text', { onWarning, readCommand, readsBeside: true }, [toUtf8(`${text}\n`)]);
}
