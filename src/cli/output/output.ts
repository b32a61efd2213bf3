// Where results go: standard output, or a file that is replaced only by a complete one.
import fs from 'node:fs';
import path from 'node:path';
import type { Chunk } from '../../pipeline/formats.js';
import { printable } from '../../scene/errors.js';
import { isStdoutTerminal, STDOUT, writeResult } from '../../terminal/stdout.js';
import { deviceOrName, forbiddenCharacter, isDevice, numbered } from './file-names.js';
import { clearProgress } from './report.js';

/** The program that reads our output has closed the pipe, which is not an error. */
export class ClosedPipe extends Error {}

const HINTS: Record<string, string | undefined> = {
  ENOENT: 'its folder does not exist; make it first',
  ENOTDIR: 'its folder does not exist; make it first',
  EISDIR: 'that is a folder; give a file name',
  EACCES: 'no permission to write there',
  EPERM: 'no permission to write there',
  EROFS: 'that disk is read-only',
  ENOSPC: 'the disk is full',
  ELOOP: 'its links lead round in a circle',
  ENAMETOOLONG: 'the name is too long',
};

/** What a rename fails with while the file is in use, and how long that is waited out. */
const IN_USE = ['EPERM', 'EACCES', 'EBUSY'];
const RENAME_ATTEMPTS = 10;
const RENAME_PAUSE_MS = 100;

function explain(name: string, error: unknown): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (!syscall || !code) return error;
  if (code === 'EPIPE' || code === 'ECONNRESET') return new ClosedPipe();
  return new Error(`cannot write ${printable(name)}: ${HINTS[code] ?? code}`, { cause: error });
}

/** Drafts still to be removed if the process ends early. */
const drafts = new Set<string>();

export function removeDraft(draft: string): void {
  drafts.delete(draft);
  fs.rmSync(draft, { force: true, recursive: true });
}

export function removeDrafts(): void {
  drafts.forEach(removeDraft);
}

/** A folder for another program to write in. */
export function newDraftFolder(parent: string): string {
  try {
    const folder = fs.mkdtempSync(path.join(parent, 'mandel-ascii-'));
    drafts.add(folder);
    return folder;
  } catch (error) {
    throw explain(`in ${parent}`, error);
  }
}

async function writeAll(descriptor: number, chunks: Chunks): Promise<void> {
  const isTerminal = descriptor === STDOUT && isStdoutTerminal();
  // A pipe may end on the terminal that shows the progress.
  let hidesProgress = descriptor === STDOUT;
  for await (const chunk of chunks) {
    if (hidesProgress) clearProgress();
    hidesProgress = isTerminal;
    await writeResult(descriptor, chunk);
  }
}

async function fill(descriptor: number, chunks: Chunks): Promise<void> {
  try {
    await writeAll(descriptor, chunks);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Writes a hidden file in `folder`, and has `publish` put that in place. The file is opened before any work. */
async function throughDraft<T>(
  folder: string,
  chunks: Chunks,
  publish: (draft: string) => T | Promise<T>,
  mode?: number,
): Promise<T> {
  const draft = path.join(folder, `.mandel-ascii-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const descriptor = fs.openSync(draft, 'wx', mode);
  drafts.add(draft);
  try {
    await fill(descriptor, chunks);
    return await publish(draft);
  } finally {
    removeDraft(draft);
  }
}

type Chunks = AsyncIterable<Chunk> | Iterable<Chunk>;

/** Copies a draft to the first of `nameOf(1)`, `nameOf(2)`, … that does not exist, and returns that name. */
function copyToFreeName(draft: string, nameOf: (number: number) => string): string {
  for (let number = 1; ; number++) {
    try {
      fs.copyFileSync(draft, nameOf(number), fs.constants.COPYFILE_EXCL);
      return nameOf(number);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
}

/** On Windows a file cannot be replaced while another program has it open. A virus scanner soon lets go; a viewer may not. */
async function moveOver(draft: string, target: string): Promise<void> {
  for (let attempt = 1; attempt <= RENAME_ATTEMPTS; attempt++) {
    try {
      return fs.renameSync(draft, target);
    } catch (error) {
      if (!IN_USE.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, RENAME_PAUSE_MS));
  }
  const kept = copyToFreeName(draft, (number) => numbered(target, number));
  throw new Error(
    `cannot replace ${printable(target)}, which another program may have open; the result is in ${printable(kept)}`,
  );
}

const DESCRIPTOR = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/;
const MOST_LINKS = 40;

/** Where a chain of links ends, whether or not a file is there yet. The chain also ends at one of our open descriptors. */
function targetOf(name: string): string {
  let target = name;
  for (let links = 0; links < MOST_LINKS && !DESCRIPTOR.test(target); links++) {
    if (!fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) break;
    target = path.resolve(fs.realpathSync(path.dirname(target)), fs.readlinkSync(target));
  }
  return target;
}

/** Gives a draft the owner and the mode of the file that it replaces. False if that fails, or the file has other hard links. */
function takeIdentity(draft: string, { nlink, uid, gid, mode }: fs.Stats): boolean {
  try {
    fs.chownSync(draft, uid, gid);
    fs.chmodSync(draft, mode);
    return nlink === 1;
  } catch {
    return false;
  }
}

/** A device or a pipe is written to, and not replaced. Opening a pipe waits for its reader, and so is done off this thread. */
async function fillInPlace(name: string, chunks: Chunks): Promise<void> {
  const { promisify } = await import('node:util');
  return fill(await promisify(fs.open)(name, 'w'), chunks);
}

async function replaceFile(given: string, chunks: Chunks): Promise<void> {
  const name = deviceOrName(given);
  if (isDevice(name)) return fillInPlace(name, chunks);
  checkName(name);
  const target = targetOf(name);
  // Opening /dev/stdout anew would empty a log that the shell is appending to.
  const descriptor = DESCRIPTOR.exec(target)?.[1];
  if (descriptor) return writeAll(Number(descriptor), chunks);
  const old = fs.statSync(target, { throwIfNoEntry: false });
  // Opening a folder fails, as it should.
  if ((old && !old.isFile()) || /[/\\]$/.test(name)) return fillInPlace(name, chunks);
  if (old) fs.accessSync(target, fs.constants.W_OK);
  const publish = (draft: string): Promise<void> =>
    !old || takeIdentity(draft, old)
      ? moveOver(draft, target)
      : fs.promises.writeFile(target, fs.createReadStream(draft));
  await throughDraft(path.dirname(target), chunks, publish, old && 0o600);
}

function checkName(name: string): void {
  const forbidden = forbiddenCharacter(name);
  if (forbidden)
    throw new Error(
      `cannot write ${printable(name)}: Windows does not allow ${printable(forbidden)} in a name`,
    );
}

/** Writes to the file of that name, or without one to standard output. */
export async function writeOutput(chunks: Chunks, name?: string): Promise<void> {
  try {
    await (name === undefined ? writeAll(STDOUT, chunks) : replaceFile(name, chunks));
  } catch (error) {
    throw explain(name ?? 'the output', error);
  } finally {
    clearProgress();
  }
}

/** Fails now if no file could be written under that name later. */
export async function checkFolderOf(name: string): Promise<void> {
  checkName(name);
  await throughDraft(path.dirname(name), [], () => undefined).catch((error: unknown) => {
    throw explain(name, error);
  });
}

/** Writes to the first of `nameOf(1)`, `nameOf(2)`, … that does not exist, and returns its name. */
export async function writeNewFile(chunks: Chunks, nameOf: (number: number) => string): Promise<string> {
  return throughDraft(path.dirname(nameOf(1)), chunks, (draft) => copyToFreeName(draft, nameOf)).catch(
    (error: unknown) => {
      throw explain(nameOf(1), error);
    },
  );
}
