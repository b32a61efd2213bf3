// What a newcomer meets in the explorer.
import { describe, expect, test } from '@jest/globals';
import { BINDINGS } from '../../src/explorer/input/keys.js';
import { flightBetween } from '../../src/explorer/render/motion.js';
import { isPosix, until } from '../support/command.js';
import { cellsOf, onTerminal } from '../support/terminal.js';

test('a flight passes through the depths between, always deeper, and arrives', () => {
  const center = { re: '0', im: '1' };
  const flight = flightBetween({ center, zoom: '2e30' }, { center, zoom: '8e59' }, 0);
  const depths = [];
  for (let time = 0, view; (view = flight(time)); time += 40) depths.push(Math.log10(view.zoom));
  const steps = depths.slice(1).map((depth, k) => depth - depths[k]);
  expect([depths[0], depths.at(-1)].map(Math.round)).toEqual([30, 60]);
  expect([Math.min(...steps) >= 0, Math.max(...steps) < 0.5]).toEqual([true, true]);
});

(isPosix ? describe : describe.skip)('on an 80 x 24 terminal', () => {
  test('the help shows every key, with the wheel first', async () => {
    const session = onTerminal('explore --display ascii');
    await session.shows(/zoom/);
    session.type('?');
    await session.shows(/Start here.*\n.*wheel[^]*right drag/);
    expect(
      Object.values(BINDINGS)
        .flat()
        .filter(([, help]) => !session.text().includes(help)),
    ).toEqual([]);
  });

  test.each([
    [70, 2],
    [10, 77],
  ])(
    'with the pointer in column %d, the Julia preview is on the side of column %d',
    async (pointer, covered) => {
      const session = onTerminal('explore --center 9,9 --zoom 8 --palette red,red --display half');
      const isCovered = (column) => cellsOf(session.terminal, 1)[column].bg !== 0xff0000;
      await until(() => !isCovered(covered));
      session.type(`v\x1b[<35;${pointer};3M`);
      await until(() =>
        cellsOf(session.terminal, 1).some(
          ({ bg }, column) => bg !== 0xff0000 && Math.abs(column - covered) < 37,
        ),
      );
      expect(
        cellsOf(session.terminal).filter(({ bg }, k) => k % 80 === pointer && k < 800 && bg !== 0xff0000),
      ).toEqual([]);
    },
  );

  test.each([
    ['speck', /lighting/],
    ['speck --coloring smooth', /^(?!.*lighting)/],
    ['star', /^(?!.*lighting)/],
  ])('%s is lit only if its lace would be hidden and no colouring was chosen', async (args, command) => {
    const session = onTerminal(`explore ${args} --display half`);
    await session.shows(args === 'speck' ? /lit to show/ : /zoom.*iter(?!.*%)/);
    session.type('q');
    await session.ended();
    expect(session.text().replaceAll('\n', '')).toMatch(command);
  });
});
