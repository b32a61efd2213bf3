import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { isPosix, newFolder, run, until } from '../support/command.js';
import { modesOf, onTerminal, RESTORED, TAKEN } from '../support/terminal.js';

const SLOW = '--center -0.75,0 --zoom 1e9 --iter 2000000000';
const FINISHED = /\? help/;

async function exploring(args, options = {}) {
  const session = onTerminal(`explore ${args}`, { cols: 110, ...options });
  await session.shows(/zoom/);
  expect(modesOf(session)).toBe(TAKEN);
  return session;
}

(isPosix ? describe : describe.skip)('explore', () => {
  test('quitting prints the command for the view on the screen', async () => {
    const session = await exploring('star --coloring bands --display ascii --iter 400');
    session.type('+\x1b[Dr');
    await session.shows(/zoom 300.*\? help/);
    const shown = session.text().split('\n').slice(0, 23);
    session.type('q');
    expect([await session.ended(), modesOf(session)]).toEqual([0, RESTORED]);
    const printed = /mandel-ascii (.*)\r\n$/.exec(session.output)[1];
    expect(run(`${printed} --width 110 --height 23`).stdout).toBe(`${shown.join('\n')}\n`);
  });

  test.each([
    ['Ctrl-C', (session) => session.type('\x03'), 130],
    ['SIGTERM', (session) => session.child.kill('SIGTERM'), 143],
    ['SIGHUP', (session) => session.child.kill('SIGHUP'), 129],
  ])('%s restores the terminal in the middle of an endless frame', async (_name, stop, status) => {
    const session = await exploring(SLOW);
    stop(session);
    expect([await session.ended(), modesOf(session)]).toEqual([status, RESTORED]);
  });

  test('Ctrl-Z gives the terminal back, and resuming takes it again', async () => {
    const session = await exploring('', { script: 'set -m; "$@"; echo stopped; read; fg' });
    session.type('\x1a');
    await session.shows(/stopped/);
    expect(modesOf(session)).toBe(RESTORED);
    session.type('\n');
    await session.shows(FINISHED);
    expect(modesOf(session)).toBe(TAKEN);
    session.type('q');
    expect(await session.ended()).toBe(0);
  });

  test('a resize to 1 x 1 and back keeps the centre', async () => {
    const session = await exploring(SLOW);
    const { length } = session.output;
    session.resize(1, 1);
    await until(() => session.output.length > length);
    session.resize(90, 30);
    await until(() => /-0\.75,0 +zoom 1e9/.test(session.text().split('\n')[29]));
    session.type('q');
    await session.ended();
    expect(session.output).toContain('--center -0.75,0 --zoom 1e9');
  });

  test('help, the prompt and the finder', async () => {
    const session = await exploring('');
    session.type('?');
    await session.shows(/autopilot/);
    session.type('\x1b[200~nowhere\x1b[201~\r');
    await session.shows(/"nowhere": no such place/);
    session.type('g-1.75,0.01 50\r');
    await session.shows(/zoom 50 /);
    session.type('f');
    await session.shows(/period 3/);
    expect(session.text()).not.toContain('autopilot');
  });

  test('saving overwrites nothing, and finishes even after quitting', async () => {
    const cwd = newFolder();
    fs.writeFileSync(`${cwd}/mandel-ascii-1.png`, 'mine');
    const session = await exploring('--center 1,1 --zoom 7 --iter 20', { cwd, rows: 8 });
    session.type('sq');
    await session.ended();
    expect(fs.readdirSync(cwd)).toEqual(['mandel-ascii-1.png', 'mandel-ascii-2.png']);
    expect(fs.readFileSync(`${cwd}/mandel-ascii-1.png`, 'utf8')).toBe('mine');
    expect(JSON.parse(run('mandel-ascii-2.png --format json', { cwd }).stdout)).toMatchObject({
      zoom: '7',
      width: 3840,
    });
  });
});
