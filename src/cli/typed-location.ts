import { existsSync } from 'node:fs';
import { readLocation } from '../locations/files.js';
import { openLocation } from '../locations/open.js';
import { spell } from '../math/decimal.js';
import { type Scene, parseScene } from '../scene/scene.js';
import { parseArguments } from './arguments.js';
import { shellWords } from './command-line.js';
import { readRequest } from './request.js';

/** What is typed or pasted at the explorer's prompt: `re,im zoom`, a place, a file, a file's text or a command. */
export async function readTypedLocation(typed: string): Promise<Scene> {
  const text = typed.trim();
  const [re, im, zoom, ...rest] = text.replaceAll('\u2212', '-').split(/[\s,;]+/, 5);
  if (spell(re) && im !== undefined) {
    return parseScene(rest.length > 0 ? { center: text } : { center: [re, im], zoom });
  }
  if (existsSync(text)) return openLocation(text);
  if (/^[{(;]|^[\w.]+ *[:=] /.test(text))
    return readLocation('the pasted text', undefined, [Buffer.from(`${text}\n`)]);
  const words = shellWords(text.replace(/^(\$ )?(npx )?mandel-ascii\b/, ''));
  return (await readRequest(parseArguments(words), () => undefined)).scene;
}
