import { readLocation } from '../../locations/files.js';
import { openPlaceOrFile } from '../../locations/open.js';
import { toUtf8 } from '../../math/bytes.js';
import { fileExists } from '../../platform/node/files.js';
import type { Scene } from '../../scene/scene.js';
import { parseArguments } from './arguments.js';
import { commandReader, readArguments } from './inputs.js';
import { shellWords } from './printed-command.js';

/** What is typed or pasted at the explorer's prompt: a place, a file, flags, or anything that a file could hold. */
export async function readTypedLocation(
  typed: string,
  onWarning?: (message: string) => void,
): Promise<Scene> {
  const text = typed.trim();
  const readCommand = commandReader({ command: 'explore', flags: {} });
  // Terminals quote the name of a file that is dropped on them.
  const [first = '', ...rest] = shellWords(text);
  const file = [text, ...(rest.length === 0 ? [first] : [])].find(fileExists);
  if (file !== undefined) return openPlaceOrFile(file, { onWarning, readCommand });
  const isArguments =
    /^--?[a-z]{2}|^-[a-hk-z]\b/i.test(text) ||
    (/^[a-z/~][^\s:=]+$/i.test(first) && (rest.length === 0 || /^--?[a-z]/i.test(rest[0])));
  if (isArguments && !first.endsWith('mandel-ascii'))
    return (await readArguments(parseArguments([first, ...rest]), { onWarning })).scene;
  return readLocation('that text', { onWarning, readCommand }, [toUtf8(`${text}\n`)]);
}
