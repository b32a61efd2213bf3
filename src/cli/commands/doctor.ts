import os from 'node:os';
import { compiled } from '../../engine/assets.js';
import { PLAIN_SCREEN } from '../../render/target.js';
import { printable } from '../../scene/errors.js';
import { hasUtf8, multiplexerOf } from '../../terminal/environment.js';
import { terminalSize } from '../../terminal/size.js';
import { isStdoutTerminal } from '../../terminal/stdout.js';
import type { Arguments } from '../arguments.js';
import { deliver } from '../output.js';
import { Console, displayFlag } from '../screen.js';
import { styleFor } from '../style.js';

type Row = [subject: string, value: string, why: string, override?: string];

const yesOrNo = (value: boolean | undefined): string => (value ? 'yes' : 'no');

async function examine(args: Arguments, console: Console): Promise<Row[]> {
  const display = await console.choose(displayFlag(args) ?? 'auto');
  const color = console.colorFor('half');
  const utf8 = hasUtf8(process.env);
  const { columns, rows } = await terminalSize();
  const { replies, cellPixels } = console;
  const cell = cellPixels ?? PLAIN_SCREEN.cellPixels;
  const source = replies.isComplete
    ? "the terminal's reply"
    : 'the terminal was not asked, or did not answer';
  const simd = compiled('doubles') !== undefined;
  return [
    ['terminal', yesOrNo(console.isTerminal), `TERM=${process.env.TERM ?? ''}`],
    [
      'size',
      `${columns} x ${rows}`,
      'from the terminal, COLUMNS and LINES, or else 80 x 24',
      '--width, --height',
    ],
    ['multiplexer', multiplexerOf(process.env) ?? 'none', 'from TMUX, STY and TERM'],
    ['UTF-8', yesOrNo(utf8.value), utf8.why],
    ['colour', color.value ? `${color.value}-bit` : 'none', color.why, '--color, --no-color, --color-depth'],
    ['kitty', yesOrNo(replies.kitty), source],
    ['sixel', yesOrNo(replies.sixel), source],
    [
      'cell',
      `${cell.width} x ${cell.height}`,
      cellPixels ? source : 'assumed; no believable reply',
      '--cell-aspect, for text',
    ],
    ['display', display.value, display.why, '--display'],
    [
      'kernel',
      simd ? 'SIMD' : 'plain',
      `Node.js ${process.versions.node} ${simd ? 'has' : 'lacks'} WebAssembly SIMD`,
    ],
    ['threads', String(os.availableParallelism()), 'one for each core', '--workers, --mode'],
  ];
}

export async function run(args: Arguments): Promise<void> {
  const style = styleFor(args);
  const console = new Console(args, isStdoutTerminal());
  const lines = (await examine(args, console)).flatMap(([subject, value, why, override]) => [
    `${subject.padEnd(13)}${style.bold(value.padEnd(11))}${printable(why)}\n`,
    override ? `${' '.repeat(24)}${style.dim(`override with ${override}`)}\n` : '',
  ]);
  await deliver([lines.join('')]);
  await console.quiet;
}
