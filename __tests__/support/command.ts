import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { afterAll } from '@jest/globals';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = path.join(ROOT, 'dist/bin/mandel-ascii.cjs');
export const ENV = {
  PATH: process.env.PATH,
  SystemRoot: process.env.SystemRoot,
  TERM: 'xterm-256color',
  LANG: 'C.UTF-8',
  XDG_CACHE_HOME: path.join(ROOT, 'node_modules/.cache'),
};

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'mandel-ascii-'));
afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

export const newFolder = () => fs.mkdtempSync(path.join(scratch, 'case-'));
export const words = (args) => (Array.isArray(args) ? args : args.split(' ').filter(Boolean));

export function run(args, { env = {}, node = [], ...options } = {}) {
  const result = spawnSync(process.execPath, [...node, BIN, ...words(args)], {
    env: { ...ENV, ...env },
    maxBuffer: 2 ** 28,
    ...options,
  });
  return {
    status: result.status,
    bytes: result.stdout,
    stdout: result.stdout.toString(),
    stderr: result.stderr.toString(),
  };
}

export function start(args, options = {}) {
  const child = spawn(process.execPath, [BIN, ...words(args)], { env: ENV, ...options });
  let stderr = '';
  child.stderr.on('data', (data) => (stderr += data));
  return {
    child,
    ended: new Promise((resolve) => child.on('close', (status) => resolve({ status, stderr }))),
  };
}

export async function until(holds, describe = () => String(holds)) {
  for (let tries = 0; !holds(); tries++, await sleep(10)) {
    if (tries > 6000) throw new Error(`never came true: ${describe()}`);
  }
}

/** For tests that need signals, a shell or a pseudo-terminal with job control. */
export const isPosix = process.platform !== 'win32';
