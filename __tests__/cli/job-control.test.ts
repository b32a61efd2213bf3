// Terminals that close, and jobs that are not in the foreground.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { isPosix, newFolder, until } from '../support/command.js';
import { onTerminal } from '../support/terminal.js';

const FULL_SCREEN = ['screensaver -d half', 'animate star --duration 1000 -d half', 'explore -d half'];
/** The bash 3.2 of macOS never notices that a job has stopped, unless it is interactive. */
const seesStoppedJobs = isPosix && Number(execFileSync('bash', ['-c', 'echo $BASH_VERSINFO'])) >= 4;
const textOf = (file) => (fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '');

(isPosix ? describe : describe.skip)('a full-screen command', () => {
  test.each(FULL_SCREEN)('%s ends as a hangup when its terminal closes', async (args) => {
    const cwd = newFolder();
    const session = onTerminal(args, { cwd, script: 'trap "" HUP; ulimit -c 0; "$@"; echo $? >status' });
    await session.shows(/▀/);
    session.child._socket.destroy();
    await until(() => textOf(`${cwd}/status`).endsWith('\n'));
    expect(textOf(`${cwd}/status`)).toBe('129\n');
  });

  const IN_BACKGROUND = 'set -m; "$@" & echo $! >pid; wait $!; echo "ended with $?"';

  test.each(FULL_SCREEN.slice(0, 2))('%s draws in the background, and ends on SIGTERM', async (args) => {
    const cwd = newFolder();
    const session = onTerminal(args, { cwd, script: IN_BACKGROUND });
    await session.shows(/▀/);
    process.kill(Number(textOf(`${cwd}/pid`)), 'SIGTERM');
    await session.shows(/ended with 143/);
  });

  test('the explorer is refused there', async () => {
    await onTerminal('explore', { cwd: newFolder(), script: IN_BACKGROUND, cols: 160 }).shows(
      /needs keys[^]*ended with 2/,
    );
  });

  (seesStoppedJobs ? test : test.skip).each(FULL_SCREEN)(
    '%s stops on Ctrl-Z, and then ends on SIGTERM',
    async (args) => {
      // A shell leaves a loop when a job stops, so another one waits.
      const script = `set -m; "$@"; echo "stopped with $?"; pid=$(jobs -p); kill %1; sh -c "while ps -o stat= -p $pid | grep -qv Z; do sleep 0.1; done"; echo gone`;
      const session = onTerminal(args, { script });
      await session.shows(/▀/);
      session.type('\x1a');
      await session.shows(/stopped with 1\d\d[^]*gone/);
    },
  );
});
