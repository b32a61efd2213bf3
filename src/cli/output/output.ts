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

async function fill(descriptor: number, chunks: Chunks): Promise<void> {
  try {
    for await (const chunk of chunks) await writeResult(descriptor, chunk);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Writes a hidden file in `folder`, and has `publish` put it in place. The file is opened before any work. */
async function throughDraft<T>(
  folder: string,
  chunks: Chunks,
  publish: (draft: string) => T | Promise<T>,
): Promise<T> {
  const draft = path.join(folder, `.mandel-ascii-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const descriptor = fs.openSync(draft, 'wx');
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

async function replaceFile(given: string, chunks: Chunks): Promise<void> {
  const name = deviceOrName(given);
  if (isDevice(name)) return fill(fs.openSync(name, 'w'), chunks);
  checkName(name);
  const old = fs.statSync(name, { throwIfNoEntry: false });
  // Devices and pipes are written to, not replaced. Opening a folder fails, as it should.
  if ((old && !old.isFile()) || /[/\\]$/.test(name)) return fill(fs.openSync(name, 'w'), chunks);
  if (old) fs.accessSync(name, fs.constants.W_OK);
  const target = old ? fs.realpathSync(name) : name;
  await throughDraft(path.dirname(target), chunks, (draft) => {
    if (old) fs.chmodSync(draft, old.mode);
    return moveOver(draft, target);
  });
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
    if (name !== undefined) return await replaceFile(name, chunks);
    const isTerminal = isStdoutTerminal();
    let isFirst = true;
    for await (const chunk of chunks) {
      // A pipe may end on the same terminal.
      if (isTerminal || isFirst) clearProgress();
      isFirst = false;
      await writeResult(STDOUT, chunk);
    }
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
