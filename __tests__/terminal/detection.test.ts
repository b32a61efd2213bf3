import { expect, test } from '@jest/globals';
import { threadLimits } from '../../src/platform/node/resources.js';
import { cellPixelsOf, readReply } from '../../src/terminal/ask.js';
import { autoDisplay } from '../../src/terminal/auto-display.js';
import { chooseColor } from '../../src/terminal/color.js';
import { hearsMouse, mishandlesKittyQuery, terminalDevice } from '../../src/terminal/environment.js';
import { orFallback, pictureRows } from '../../src/terminal/size.js';

test.each([
  [{ isUsual: false }, { FORCE_COLOR: '3' }, undefined],
  [{ color: 'always', isTerminal: false }, { NO_COLOR: '1', FORCE_COLOR: '1', TERM: 'linux' }, 24],
  [{ color: 'always' }, { TERM: 'linux', COLORTERM: '1' }, 4],
  [{ color: 'always' }, { TERM_PROGRAM: 'Apple_Terminal', TERM_PROGRAM_VERSION: '453' }, 8],
  [{ color: 'always' }, { TERM: 'screen-256color', STY: '1' }, 8],
  [{ color: 'always' }, { TERM: 'screen-256color', TMUX: '1' }, 24],
  [{ color: 'always', depth: 24 }, { TERM: 'linux' }, 24],
  [{ depth: 8, isUsual: false }, { NO_COLOR: '1' }, 8],
  [{ color: 'never', depth: 8 }, { FORCE_COLOR: '3' }, undefined],
  [{}, { FORCE_COLOR: '2', NO_COLOR: '1' }, 8],
  [{}, { FORCE_COLOR: '0' }, undefined],
  [{}, { NO_COLOR: '1' }, undefined],
  [{}, { NO_COLOR: '' }, 24],
  [{}, { TERM: 'dumb' }, undefined],
  [{}, { TERM: 'xterm-mono' }, undefined],
  [{ isTerminal: false }, {}, 24],
  [{ color: 'auto', isTerminal: false }, {}, undefined],
  [{ color: 'auto', isTerminal: false }, { FORCE_COLOR: '1' }, 4],
])('colour for %j under %j is %s', (request, env, depth) => {
  expect(chooseColor({ isUsual: true, isTerminal: true, ...request }, env).value).toBe(depth);
});

test.each([
  [{}, {}, 'half'],
  [{}, { kitty: true, sixel: true }, 'kitty'],
  [{}, { sixel: true }, 'sixel'],
  [{ TERM_PROGRAM: 'WezTerm' }, { sixel: true }, 'iterm'],
  [{ TERM: 'xterm-kitty' }, {}, 'kitty'],
  [{ TERM: 'xterm-kitty', TMUX: '1' }, { sixel: true }, 'half'],
  [{ TERM: 'xterm-kitty' }, { isComplete: true, sixel: false }, 'half'],
  [{ LC_TERMINAL: 'iTerm2' }, { isComplete: true, sixel: false }, 'half'],
  [{ TERM_PROGRAM: 'WarpTerminal' }, { isComplete: true, sixel: false }, 'half'],
  [{ ZELLIJ: '0' }, { isComplete: true, sixel: true }, 'half'],
  [{}, readReply('[>65;7006;1c'), 'sextant'],
  [{}, { name: 'VTE(7802)' }, 'sextant'],
  [{}, readReply('[>65;5402;1c'), 'half'],
  [{ VTE_VERSION: '7006' }, readReply('[>41;379;0c'), 'half'],
  [{ TMUX: '1' }, readReply('[>65;7006;1c'), 'half'],
  [{ TERM: 'alacritty' }, readReply('[>0;2401;1c'), 'sextant'],
  [{ TERM: 'alacritty' }, readReply('[>0;1900;1c'), 'half'],
  [{}, readReply('[>0;2401;1c'), 'half'],
  [{ TERM: 'dumb' }, {}, 'ascii'],
  [{ LC_ALL: 'C' }, {}, 'ascii'],
])('auto under %j with replies %j is %s', (env, replies, display) => {
  expect(
    autoDisplay({ env: { LANG: 'en_US.utf8', ...env }, isTerminal: true, hasColor: true }, replies).value,
  ).toBe(display);
});

test.each([
  ['[?62;4;22c', true],
  ['[?4;6c', false],
  ['[?64;44c', false],
])('%s claims sixel: %s', (reply, sixel) => {
  expect(readReply(reply)).toEqual({ isComplete: true, sixel });
});

test.each([
  [['[6;17;8t', '[4;480;800t'], { width: 8, height: 17 }],
  [['[6;0;0t', '[4;490;810t'], { width: 10, height: 20 }],
  [['[4;480;1600t', '[?2;0;800;480S'], { width: 10, height: 20 }],
  [['[6;6;2t'], undefined],
  [['[6;99999;99999t'], undefined],
])('the replies %j give the cell %j', (texts, cell) => {
  expect(cellPixelsOf(Object.assign({}, ...texts.map(readReply)), { columns: 80, rows: 24 })).toEqual(cell);
});

test('text takes the largest even number of rows that fits', () => {
  expect([
    pictureRows(24, true),
    pictureRows(25, true),
    pictureRows(25, false),
    pictureRows(1, true),
  ]).toEqual([22, 24, 24, 1]);
  expect([orFallback({ columns: 0, rows: 0 }), orFallback({})]).toEqual(
    Array(2).fill({ columns: 80, rows: 24 }),
  );
});

test("JetBrains' terminal is not sent kitty's query", () => {
  expect([{ TERMINAL_EMULATOR: 'JetBrains-JediTerm' }, {}].map(mishandlesKittyQuery)).toEqual([true, false]);
});

test('Windows has its own console path, and a mouse only in a newer Node', () => {
  expect(terminalDevice('win32')).toBe(String.raw`\\.\CONIN$`);
  const versions = ['20.19.0', '22.16.0', '22.17.0', '24.1.0', '24.2.0'];
  expect(versions.map((version) => hearsMouse('win32', version))).toEqual([false, false, true, false, true]);
});

test.each([
  [{}, 16],
  [{ '/sys/fs/cgroup/cpu.max': 'max 100000\n' }, 16],
  [{ '/proc/self/cgroup': '0::/a/b\n', '/sys/fs/cgroup/a/cpu.max': '250000 100000\n' }, 3],
  [
    { '/sys/fs/cgroup/cpu/cpu.cfs_quota_us': '200000\n', '/sys/fs/cgroup/cpu/cpu.cfs_period_us': '100000\n' },
    2,
  ],
  [{ '/sys/fs/cgroup/cpu/cpu.cfs_quota_us': '-1\n', '/sys/fs/cgroup/cpu/cpu.cfs_period_us': '100000\n' }, 16],
  [{ '/proc/self/limits': 'Max address space         2000000000  2000000000  bytes\n' }, 1],
])('with 16 cores and %j, %i threads run', (files, threads) => {
  expect(threadLimits((name) => files[name] ?? '', 16).usual).toBe(threads);
});
