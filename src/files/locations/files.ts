import { fileExists, readFileChunks } from '../../platform/node/files.js';
import { asOption, InputError, messageOf, printable } from '../../scene/errors.js';
import type { Scene } from '../../scene/scene.js';
import { deepDrill } from './deep-drill.js';
import { textsOfImage } from './embedded.js';
import { fractint } from './fractint/par.js';
import { fraktaler } from './fraktaler.js';
import { gnofract } from './gnofract.js';
import { kfr } from './kfr.js';
import { mandart, mandartImage } from './mandart.js';
import { checkNoOtherFormula, noteFormula } from './pasted/formula.js';
import { pasted } from './pasted/pasted.js';
import { type Notes, type Reader, warnOfNotes } from './reader.js';
import { rustFractal } from './rust-fractal.js';
import { isSavedScene, sceneJson } from './scene-reader.js';
import { ByteSource } from './source.js';
import { ultraFractal } from './ultra-fractal.js';
import { xaos } from './xaos.js';

/** Where two could claim a file, the more particular comes first. */
const READERS: Reader[] = [
  gnofract,
  mandart,
  sceneJson,
  mandartImage,
  deepDrill,
  fraktaler,
  rustFractal,
  xaos,
  ultraFractal,
  kfr,
  fractint,
];
const NO_LOCATION = 'the image holds no location; editors and web sites often strip it, so try the original';
/** Our own command, as `find` and the explorer print it, with any prompt before it. */
const COMMAND = /^\s*(?:[$%>] )?(?:npx )?mandel-ascii(?=\s|$)/;

export interface ReadOptions {
  onWarning?: (message: string) => void;
  entry?: string;
  /** The zoom that an option gives in place of the file's. */
  zoom?: string;
  /** Whether a file may name another in its folder, as a .par does its .map. */
  readsBeside?: boolean;
  /** Reads the words after `mandel-ascii`. Only the command knows its own flags. */
  readCommand?: (line: string, notes: Notes) => Promise<Scene>;
}

export type ByteChunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

const SYSTEM_ERRORS: Record<string, string | undefined> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EISDIR: 'that is a folder; give a file',
  EACCES: 'no permission to read it',
  ENOSYS: 'a browser cannot read files; give its bytes',
};

/** Opens a file or the bytes given in its place, and puts its name on whatever goes wrong. */
export async function reading<T>(
  name: string,
  bytes: ByteChunks | undefined,
  read: (source: ByteSource) => Promise<T>,
): Promise<T> {
  let source: ByteSource | undefined;
  try {
    return await read((source = new ByteSource(bytes ?? readFileChunks(name))));
  } catch (error) {
    const { code, message } = error as Error & { code?: string };
    if (error instanceof RangeError && /alloc/i.test(message))
      throw new InputError(`${printable(name)}: too large for the memory that is allowed here`, {
        cause: error,
      });
    if (!(error instanceof InputError) && code === undefined) throw error;
    throw new InputError(
      `${printable(name)}: ${code ? (SYSTEM_ERRORS[code] ?? `cannot be read (${code})`) : messageOf(error)}`,
    );
  } finally {
    source?.close();
  }
}

/** The content decides. The extension only chooses who explains a file that nobody recognises. */
function readerFor(name: string, text: string): Reader {
  const isNamed = (reader: Reader): boolean =>
    reader !== fraktaler && reader.extensions.some((end) => name.endsWith(`.${end}`));
  return READERS.find((reader) => reader.recognises(text)) ?? READERS.find(isNamed) ?? pasted;
}

/** What a Markdown fence holds, and the words around the fence. If those words have numbers too, only the fence's marks go. */
export function unfenced(text: string): { text: string; around?: string } {
  const parts = text.split(/^[ \t]*(?:```|~~~)[\w.+-]{0,20}[ \t]*$/m, 100);
  if (parts.length === 1) return { text: text.replace(/^\s*`{1,3}([^`]+)`{1,3}\s*$/, '$1') };
  if (parts.length === 100) throw new InputError('too many Markdown fences for one location');
  // Line ends are kept, so that messages name the right line.
  const isAlone = parts.length === 3 && !/\d\.\d|\de\d/i.test(parts[0] + parts[2]);
  if (!isAlone) return { text: parts.join('') };
  return { text: parts[0].replace(/[^\n]+/g, '') + parts[1], around: parts[0] + parts[2] };
}

/** Only the last part of a name counts, so that a file cannot reach into other folders. */
async function readBeside(file: string, name: string): Promise<string | undefined> {
  const folder = file.slice(0, Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
  const bare = name.split(/[/\\:]/).at(-1) ?? '';
  const found = [bare, bare.toLowerCase(), bare.toUpperCase()]
    .map((spelling) => folder + spelling)
    .find(fileExists);
  return found && /\.map$/i.test(found) ? reading(found, undefined, (source) => source.text()) : undefined;
}

async function textIn(source: ByteSource): Promise<{ text: string; around?: string; isInImage?: boolean }> {
  const image = await textsOfImage(source);
  if (!image) return unfenced(await source.text());
  const isLocation = (text: string): boolean =>
    READERS.some((reader) => reader.recognises(text)) || /^Re ?[:=]/im.test(text);
  const text = image.own ?? image.others.find(isLocation);
  if (text === undefined) throw new InputError(NO_LOCATION);
  return { text: `${text.replace(/\r\n?/g, '\n')}\n`, isInImage: true };
}

/** Runs a reader, and gives all that it could not honour as one warning. */
export async function withNotes(
  name: string,
  onWarning: ReadOptions['onWarning'],
  read: (notes: Notes) => Promise<Scene>,
): Promise<Scene> {
  const notes: Notes = { ignored: [], adjusted: [] };
  const scene = await read(notes);
  warnOfNotes(name, notes, onWarning);
  return scene;
}

export function readLocation(
  name: string,
  { onWarning, entry, zoom, readCommand, readsBeside }: ReadOptions = {},
  bytes?: ByteChunks,
): Promise<Scene> {
  return withNotes(name, onWarning, (notes) =>
    reading(name, bytes, async (source) => {
      const { text, around = '', isInImage } = await textIn(source);
      if (COMMAND.test(text)) {
        if (!readCommand)
          throw new InputError('it is a command line; have the command save its scene, and open that');
        return readCommand(text.replace(COMMAND, ''), notes);
      }
      const reader = readerFor(name.toLowerCase(), text);
      if (entry !== undefined && reader !== fractint)
        notes.ignored.push(`${asOption('entry')}, as it holds one location`);
      const scene = await reader.read(text, notes, {
        name: name.toLowerCase(),
        entry,
        around,
        zoom,
        isInImage,
        readBeside: async (other) => (readsBeside ? readBeside(name, other) : undefined),
      });
      if (reader !== pasted)
        checkNoOtherFormula(`${around}\n${reader.strayWords?.(text) ?? ''}`, scene, notes);
      // A file that is named for its format says its formula by that format's own rules.
      const isOwn = reader === sceneJson && isSavedScene(text);
      const isNamedFile =
        reader !== sceneJson && reader.extensions.some((end) => name.toLowerCase().endsWith(`.${end}`));
      if (!isOwn && !isNamedFile) noteFormula(scene, notes);
      return scene;
    }),
  );
}

/** Our scene in an image, as the text that was saved. */
export function readEmbeddedJson(name: string): Promise<string | undefined> {
  return reading(name, undefined, async (source) => (await textsOfImage(source))?.own);
}
