// What commands hand to their parts, where no picture shows it.
import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { parseArguments } from '../../src/cli/input/arguments.js';
import { withJob } from '../../src/cli/job.js';
import { animate, render } from '../../src/index.js';
import { isPosix, newFolder, run, until } from '../support/command.js';
import { decodePng } from '../support/pictures.js';
import { onTerminal } from '../support/terminal.js';

test.each([
  ['--workers=3', 3],
  ['--mode=seq', 1],
])('%s reaches the threads', async (flag, threads) => {
  let counted;
  await withJob(
    parseArguments([flag]),
    new AbortController().signal,
    { format: 'text' },
    async ({ context }) => {
      counted = await context.pool.threadCount();
    },
  );
  expect(counted).toBe(threads);
});

test("a picture of a given size loads none of Node's streams, which are slow to start", () => {
  const script = `${newFolder()}/loaded.cjs`;
  fs.writeFileSync(
    script,
    "process.on('exit', () => require('fs').writeSync(2, process.moduleLoadList.join()));",
  );
  const loadedBy = (args) => run(args, { node: ['--require', script] }).stderr.split(',');
  expect(loadedBy('--size 20x8 --mode row --workers 2')).toContain('NativeModule stream');
  expect(loadedBy('--size 20x8 --color')).not.toContain('NativeModule stream');
});

test('the command says when an orbit runs out of precision', () => {
  expect(run('orbit 0.6,0.8 --julia 0 --power 8 --iter 20000 --format csv').stderr).toMatch(
    /precision ran out/,
  );
});

test('an image of an orbit states its c and its fate', () => {
  expect(run('orbit -0.12,0.75 --format html').stdout).toMatch(/c = -0\.12 \+ 0\.75i[^]*period 3/);
  const corner = (c) => decodePng(run(`orbit ${c} --size 400x300 --format png`).bytes).slice(0, 400 * 12);
  expect(corner('0.001')).not.toEqual(corner('0.002'));
});

test('a film of the API with no location ends on the spiral', async () => {
  const size = { width: 30, height: 10 };
  const frames = [];
  for await (const frame of animate({ ...size, frames: 2 })) frames.push(frame);
  expect(frames[1]).toBe(await render({ ...size, location: 'spiral' }));
});

(isPosix ? describe : describe.skip)('on a terminal', () => {
  test('a random picture leaves room for the line that gives its seed', async () => {
    const session = onTerminal('random', { rows: 25 });
    await session.ended();
    expect([session.terminal.buffer.active.baseY, session.text()]).toEqual([
      0,
      expect.stringContaining('--seed'),
    ]);
  });

  test('the explorer asks for every movement of the mouse while it shows periods', async () => {
    const session = onTerminal('explore --coloring period --display ascii');
    const mode = () => session.terminal.modes.mouseTrackingMode;
    await until(() => mode() === 'any');
    session.type('C');
    await until(() => mode() === 'drag');
    session.type('q');
    expect(await session.ended()).toBe(0);
  });
});
