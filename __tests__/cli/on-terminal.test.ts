import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { isPosix, newFolder, run, until } from '../support/command.js';
import { onTerminal } from '../support/terminal.js';

const asked = (session) => until(() => session.output.includes('\x1b[c'));
/** Takes the deadline off the replies, so that they count however busy the machine is. */
const PATIENT = { NODE_OPTIONS: `--import ${new URL('../support/patient.js', import.meta.url)}` };

/** A terminal that gives these replies when it is asked, and then has more typed into it. */
async function replying(args, replies, options = {}) {
  const session = onTerminal(args, { answers: false, ...options, env: { ...PATIENT, ...options.env } });
  await asked(session);
  session.type(replies);
  return session;
}
/** Afterwards the shell reads whatever was left for it, up to a full stop. */
const THEN_READ = '"$@"; echo ended; read -r -d . left; echo "left:<${left}>"';

(isPosix ? describe : describe.skip)('on a terminal', () => {
  test('the plain command fits it, leaves a row for the prompt and asks nothing', async () => {
    const session = onTerminal('', { cols: 101, rows: 30 });
    expect(await session.ended()).toBe(0);
    expect(session.output).toMatch(/^([ -~]{101}\r\n){28}$/);
  });

  test.each(['--display auto', '--palette terminal', 'doctor'])(
    '%s leaves what was typed ahead, and asks nothing',
    async (args) => {
      const cwd = newFolder();
      const script = `echo ready; until [ -e go ]; do sleep 0.05; done; ${THEN_READ}`;
      const session = onTerminal(args, { script, cwd });
      await session.shows(/ready/);
      session.type('ls\necho hel');
      await session.shows(/echo hel/);
      fs.writeFileSync(`${cwd}/go`, '');
      await session.shows(/ended/);
      session.type('lo.');
      await session.shows(/left:<ls *\necho hello>/);
      expect(session.output).not.toContain('\x1b[c');
    },
  );

  test('it reads no further than the last reply, and says that earlier keys are lost, but not which', async () => {
    const session = await replying('--color --background auto', 'hunter2\x1b[?62cecho hello.', {
      script: THEN_READ,
      cols: 100,
    });
    await session.shows(/left:<echo hello>/);
    expect(session.output).toMatch(/keys that were typed .* are lost/);
    expect(session.output).not.toContain('hunter2');
  });

  test('it leaves the modes as the program after it in a pipe has set them', async () => {
    // The reader turns echo on again while the command is still writing, as a pager does when it is quit.
    const script = 'stty -echo; "$@" | { head -c 1 >/dev/null; stty echo </dev/tty; }; stty -a';
    const session = onTerminal('--format csv --size 400x200', { script });
    await session.ended();
    expect(session.output).toMatch(/ echo /);
  });

  test.each([
    ['by its name', '\x1bP>|iTerm2 3.5.9\x1b\\', {}],
    ['by the environment', '', { LC_TERMINAL: 'iTerm2' }],
  ])('iTerm2, known %s, gets its own protocol, and blocks for the screensaver', async (_how, name, env) => {
    const replies = `\x1b_Gi=31;OK\x1b\\${name}\x1b[?1;0;256S\x1b[?64;4c`;
    const still = await replying('--display auto --size 10x4', replies, { env });
    const saver = await replying('screensaver --duration 0.01', replies, { env });
    await Promise.all([still.ended(), saver.ended()]);
    expect([still, saver].map(({ output }) => /\]1337;|▀|a=T/.exec(output)[0])).toEqual([']1337;', '▀']);
  });

  test.each([
    ['\x1b]11;rgb:ffff/ffff/dddd\x1b\\', 'light'],
    ['\x1b]11;rgb:10/10/10\x07', 'dark'],
    ['\x1b]11;rgb:ff/ff/ff\x1b', 'light'],
  ])(
    'a palette turns colour on, and the reply %j makes it suit a %s background',
    async (reply, background) => {
      const args = '--palette fire --width 20 --height 6';
      const session = await replying(`${args} --background auto`, `${reply}\x1b[?62c`);
      await session.ended();
      expect(session.output.replaceAll('\r', '')).toContain(
        run(`${args} --color --background ${background}`).stdout,
      );
    },
  );

  test('a job in the background asks nothing, and so is not stopped', async () => {
    const session = onTerminal('--display auto', { script: 'set -m; "$@" & wait $!; echo "status $?"' });
    await session.ended();
    expect(session.output).toContain('status 0');
    expect(session.output).not.toContain('\x1b[c');
  });

  test.each([
    ['--color', {}],
    ['random --fill', {}],
    ['orbit -1 --color', {}],
    ['--palette terminal', { STY: '1.pts-0.host', TERM: 'screen-256color' }],
    ['-c --background auto', { TERM_PROGRAM: 'tmux', TERM_PROGRAM_VERSION: '3.6a' }],
  ])('%s asks nothing, with %j', async (args, env) => {
    const session = onTerminal(args, { env });
    expect(await session.ended()).toBe(0);
    expect(session.output).not.toMatch(/\x1b\[c|\x1b\]/);
  });

  test.each([
    ['', 190, 14, '54x12'],
    ['--fill', 45, 55, '45x16'],
    ['--height 6', 80, 24, '27x6'],
    ['--width 190', 190, 14, '190x12'],
    ['star', 190, 14, '190x12'],
  ])('%j in %i x %i cells is %s, so that the whole set keeps its shape', async (args, cols, rows, size) => {
    const session = onTerminal(args, { cols, rows });
    await session.ended();
    expect(session.output.replaceAll('\r', '')).toBe(run(`${args} --size ${size}`).stdout);
  });

  test('a piped location does not keep the terminal from being asked', async () => {
    const script = 'echo "0,1 9" | "$@"';
    const session = await replying('- --display auto --size 8x4', '\x1b_Gi=31;OK\x1b\\\x1b[?62c', { script });
    await session.ended();
    expect(session.output).toContain('a=T');
  });

  test('an image in the colours of the terminal is refused for its true cause', async () => {
    const cwd = newFolder();
    const script = 'echo ready; until [ -e go ]; do sleep 0.05; done; "$@"';
    const session = onTerminal('--palette terminal --out a.png', { script, cwd });
    session.type('x');
    await session.shows(/ready[^]*x|x[^]*ready/);
    fs.writeFileSync(`${cwd}/go`, '');
    expect([await session.ended(), session.output]).toEqual([2, expect.stringContaining('typed ahead')]);
  });

  test('binary formats are refused', async () => {
    const session = onTerminal('--format png');
    expect([await session.ended(), session.output]).toEqual([2, expect.stringContaining('binary')]);
  });

  test.each([
    ['--zoom 0', '\x1b[31mmandel-ascii:'],
    ['--help', '\x1b[1mCommands:'],
  ])('%s is styled, unless colour is off', async (args, styled) => {
    const sessions = [
      onTerminal(args),
      onTerminal(`${args} --no-color`),
      onTerminal(args, { env: { NO_COLOR: '1' } }),
    ];
    await Promise.all(sessions.map((session) => session.ended()));
    expect(sessions.map(({ output }) => output.includes(styled))).toEqual([true, false, false]);
  });

  test('long work shows a bar, which Ctrl-C clears', async () => {
    const session = onTerminal('--center -0.75,0 --zoom 1e900 --iter 2000000000 --out a.png', {
      cwd: newFolder(),
    });
    await session.shows(/reference orbit \[/);
    session.type('\x03');
    expect(await session.ended()).toBe(130);
    expect(session.text().trim()).toBe('');
  });

  test('a silent terminal gets half blocks', async () => {
    const session = onTerminal('--display auto', { answers: false });
    await session.shows(/▀/);
    expect(await session.ended()).toBe(0);
  });

  test('late and split replies never reach the shell', async () => {
    const session = onTerminal('--display auto', { answers: false, script: THEN_READ });
    await session.shows(/▀/);
    for (const character of '\x1b[6;20;10t\x1b[?62;4c') session.type(character);
    await session.shows(/ended/);
    session.type('.');
    await session.shows(/left:</);
    expect(session.text()).toContain('left:<>');
    expect(session.text()).not.toContain('62;4');
  });

  test.each([
    ['kitty', '\x1b_Gi=31;OK\x1b\\\x1b[?62c', 'f=100,c=20,r=6'],
    ["sixel, in the terminal's cell", '\x1b[6;16;8t\x1b[?62;4c', '"1;1;160;96'],
    ['sixel, but not in an absurd cell', '\x1b[6;6;2t\x1b[?62;4c', '"1;1;200;120'],
    ['sixel, in the cell that its largest picture implies', '\x1b[?2;0;140;98S\x1b[?62;4c', '"1;1;140;84'],
    ['sixel, no larger than it can show', '\x1b[?2;0;100;100S\x1b[?62;4c', '"1;1;100;100'],
  ])('auto takes %s', async (_name, replies, sign) => {
    const session = await replying('--display auto', replies, { cols: 20, rows: 7 });
    // A terminal with sixel that has not told its limits is asked again.
    if (/;4c/.test(replies) && !replies.includes('S')) {
      await until(() => session.output.includes('\x1b[?2;1;0S'));
      session.type('\x1b[?62;4c');
    }
    await session.ended();
    expect(session.output).toContain(sign);
  });

  test('inside tmux a forced protocol is wrapped, and the kitty query is not sent', async () => {
    const session = onTerminal('--display kitty --width 4 --height 2', { env: { TMUX: '1' } });
    await asked(session);
    await session.ended();
    expect(session.output).toContain('\x1bPtmux;\x1b\x1b_Ga=T');
    expect(session.output).not.toContain('a=q');
  });

  test('doctor says what it found, why, and what overrides it', async () => {
    const session = onTerminal('doctor', { env: { TMUX: '1', FORCE_COLOR: '2' } });
    await session.ended();
    expect(session.text()).toMatch(
      /colour +8-bit +FORCE_COLOR=2[^]*display +half +inside tmux.*\n +override with --display/,
    );
  });

  test('a film plays, restores the terminal and leaves its last frame', async () => {
    const session = onTerminal('animate star --frames 5 --display half');
    expect(await session.ended()).toBe(0);
    expect([
      session.output.includes('\x1b[?1049h'),
      session.isFullScreen(),
      session.text().includes('▀'),
    ]).toEqual([true, false, true]);
  });

  test('a film that cannot keep up drops frames', async () => {
    const session = onTerminal('animate star --frames 1000 --fps 1000 --display half', {
      cols: 120,
      rows: 40,
    });
    await session.ended();
    expect(session.output.split('\x1b[?2026h').length).toBeLessThan(1000);
  });

  test.each([
    ['q', 0],
    ['\x03', 130],
  ])('%j stops a film', async (key, status) => {
    const session = onTerminal('animate star --frames 100000 --display ascii');
    await until(session.isFullScreen);
    session.type(key);
    expect([await session.ended(), session.isFullScreen()]).toEqual([status, false]);
  });
});
