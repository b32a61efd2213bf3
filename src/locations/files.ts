import { readFileChunks } from '../platform/node/files.js';
import { InputError, printable } from '../scene/errors.js';
import type { Scene } from '../scene/scene.js';
import { embeddedScene } from './embedded.js';
import { fraktaler } from './fraktaler.js';
import { kfr } from './kfr.js';
import { mandart } from './mandart.js';
import { readPalette } from './palette-files.js';
import type { Notes, Reader } from './reader.js';
import { rustFractal } from './rust-fractal.js';
import { sceneJson } from './scene-json.js';
import { ByteSource } from './source.js';
import { xaos } from './xaos.js';

/** Where two could claim a file, the more particular comes first. */
const READERS: Reader[] = [mandart, sceneJson, fraktaler, rustFractal, xaos, kfr];

export type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

const SYSTEM_ERRORS: Record<string, string | undefined> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EISDIR: 'that is a folder; give a file',
  EACCES: 'no permission to read it',
};

/** Opens a file or the bytes given in its place, and puts its name on whatever goes wrong. */
async function reading<T>(
  name: string,
  bytes: Bytes | undefined,
  read: (source: ByteSource) => Promise<T>,
): Promise<T> {
  let source: ByteSource | undefined;
  try {
    return await read((source = new ByteSource(bytes ?? readFileChunks(name))));
  } catch (error) {
    const { code, message } = error as Error & { code?: string };
    if (!(error instanceof InputError) && code === undefined) throw error;
    throw new InputError(
      `${printable(name)}: ${code ? (SYSTEM_ERRORS[code] ?? `cannot be read (${code})`) : message}`,
    );
  } finally {
    source?.close();
  }
}

/** The content decides. The extension only chooses who explains a file that nobody recognises. */
function readerFor(name: string, text: string): Reader {
  const isNamed = (reader: Reader): boolean =>
    reader.extensions.some((end) => name.toLowerCase().endsWith(`.${end}`));
  const reader =
    READERS.find((candidate) => candidate.recognises(text)) ??
    READERS.find((other) => other !== fraktaler && isNamed(other));
  if (reader) return reader;
  throw new InputError(
    'not a location; give a .kfr, .f3.toml, .toml, .xpf, .mandart or .json file, or one of our images',
  );
}

export function readLocation(name: string, warn?: (message: string) => void, bytes?: Bytes): Promise<Scene> {
  return reading(name, bytes, async (source) => {
    const notes: Notes = { ignored: [], adjusted: [] };
    const embedded = await embeddedScene(source);
    const text = embedded ?? (await source.text());
    const scene = await (embedded === undefined ? readerFor(name, text) : sceneJson).read(text, notes);
    const remarks = [
      ...notes.adjusted,
      ...(notes.ignored.length > 0 ? [`ignored: ${notes.ignored.join(', ')}`] : []),
    ];
    if (remarks.length > 0) warn?.(`${printable(name)}: ${remarks.join('; ')}`);
    return scene;
  });
}

export function readPaletteFile(name: string, bytes?: Bytes): Promise<Scene> {
  return reading(name, bytes, async (source) => readPalette(await source.text()));
}

/** The scene in an image, as the text that was saved. */
export function readEmbeddedJson(name: string): Promise<string | undefined> {
  return reading(name, undefined, embeddedScene);
}
