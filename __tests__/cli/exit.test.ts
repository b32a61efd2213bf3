import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { constants } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from '@jest/globals';
import { isPosix, newFolder, start, until } from '../support/command.js';
import { modesOf, onTerminal, RESTORED } from '../support/terminal.js';

/** Longer than a command has to tidy up after a signal. */
const DELAY_MS = 500;

async function withFrameHeld(args, mishap) {
  const gate = `${newFolder()}/gate`;
  execFileSync('mkfifo', [gate]);
  const preload = `--import ${new URL('../support/held-frame.js', import.meta.url)}`;
  const session = onTerminal(args, {
    env: { NODE_OPTIONS: preload, UV_THREADPOOL_SIZE: '1', GATE: gate, MISHAP: mishap },
  });
  await until(() => fs.existsSync(`${gate}.reached`), session.text);
  return { session, release: () => fs.openSync(gate, 'r+') };
}

(isPosix ? describe : describe.skip)('with a frame still on its way', () => {
  test.each([
    ['explore', 'exception', 1, /^mandel-ascii: boom$/],
    ['explore', 'SIGINT', 130, /^mandel-ascii --.*\n?.*$/],
    ['animate seahorse --display half', 'exception', 1, /^mandel-ascii: boom$/],
    ['animate seahorse --display half', 'SIGTERM', 143, /^$/],
  ])('%s restores the terminal after it, on %s', async (args, mishap, status, lastWords) => {
    const { session, release } = await withFrameHeld(args, mishap);
    await sleep(DELAY_MS);
    const gate = release();
    expect([await session.ended(), modesOf(session)]).toEqual([status, RESTORED]);
    fs.closeSync(gate);
    expect(session.text().trim()).toMatch(lastWords);
    expect(session.output.split('\x1b[?1049l')[1]).not.toContain('▀');
  });

  test('a terminal that never takes it does not keep the command alive', async () => {
    const { session } = await withFrameHeld('explore', 'SIGTERM');
    await session.ended();
    expect(session.signal).toBe(constants.signals.SIGTERM);
  });
});

(isPosix ? test : test.skip)(
  'the explorer has stopped reading keys by the time that it gives the screen back',
  async () => {
    const cwd = newFolder();
    const script = `const fs = require('fs'), { write } = fs;
    fs.write = (descriptor, bytes, done) => {
      if (bytes.includes('[?1049l')) fs.writeFileSync('keys', String([process.stdin.isRaw, process.stdin.isPaused()]));
      write(descriptor, bytes, done);
    };`;
    fs.writeFileSync(`${cwd}/watch.cjs`, script);
    const session = onTerminal('explore', { cwd, env: { NODE_OPTIONS: '--require ./watch.cjs' } });
    await session.shows(/\? help/);
    session.type('q');
    expect([await session.ended(), fs.readFileSync(`${cwd}/keys`, 'utf8')]).toEqual([0, 'false,true']);
  },
);

(isPosix ? describe : describe.skip)('on a terminal that has stopped reading', () => {
  test.concurrent.each(['screensaver -d half', '--color --size 3000x1000'])(
    '%s ends on SIGTERM',
    async (args) => {
      const session = onTerminal(args);
      await until(() => session.output.length > 2000);
      session.child.pause();
      await sleep(2 * DELAY_MS);
      session.child.kill('SIGTERM');
      await until(() => session.status !== undefined);
      expect(session.signal || session.status - 128).toBe(constants.signals.SIGTERM);
    },
  );
});

(isPosix ? describe : describe.skip)('after a hangup, with no terminal on any stream', () => {
  test.each([
    ['work for a file goes on', '--out a.ppm', 0],
    ['work for a pipe ends', '--format ppm', 129],
  ])('%s', async (_name, output, status) => {
    const cwd = newFolder();
    execFileSync('mkfifo', [`${cwd}/place`]);
    const { child, ended } = start(`place --size 64x48 ${output}`, { cwd });
    // This opens once the command is reading its location, and so has set its handlers.
    const place = await fs.promises.open(`${cwd}/place`, 'w');
    child.kill('SIGHUP');
    await place.writeFile('-0.75,0.1 100\n');
    await place.close();
    expect([(await ended).status, fs.existsSync(`${cwd}/a.ppm`)]).toEqual([status, status === 0]);
  });
});
