import { instantiate, wasmFailureAdvice } from '../../escape/wasm.js';
import { loadThreadLimits } from '../../platform/node/threads.js';
import { DEFAULT_CONFIG } from '../../render/display/display-config.js';
import { colorWishOf } from '../../request/request.js';
import { printable } from '../../scene/errors.js';
import { hasUtf8, hearsMouse, MOUSE_HINT, multiplexerOf } from '../../terminal/environment.js';
import { terminalSize } from '../../terminal/size.js';
import { isStdoutTerminal } from '../../terminal/stdout.js';
import { type Arguments, flagsOf } from '../input/arguments.js';
import { DISPLAY_FLAGS, type DisplayFlags } from '../input/options.js';
import { writeOutput } from '../output/output.js';
import { styleFor } from '../output/style.js';
import { backgroundOn, depthOn, examineTerminal, screenOf, type Terminal } from '../screen.js';

type Row = [subject: string, value: string, why: string, override?: string];

const yesOrNo = (value: boolean | undefined): string => (value ? 'yes' : 'no');

function kernelRow(): Row {
  try {
    instantiate('direct');
    return ['kernel', 'SIMD', `Node.js ${process.versions.node} has WebAssembly SIMD`];
  } catch (error) {
    return ['kernel', 'plain', `no deep zoom: the fast kernel ${wasmFailureAdvice(error)}`];
  }
}

async function examine(terminal: Terminal, flags: DisplayFlags): Promise<Row[]> {
  const { display, replies } = terminal;
  const color = depthOn(terminal.isTerminal, colorWishOf({ ...flags, display: 'half' }, true));
  const background = backgroundOn(terminal, flags);
  const utf8 = hasUtf8(process.env);
  const { columns, rows } = await terminalSize();
  const { cellPixels } = screenOf(terminal, flags);
  const cell = cellPixels ?? DEFAULT_CONFIG.cellPixels;
  const source = replies.isComplete
    ? "the terminal's reply"
    : replies.whyUnasked
      ? `not asked, as ${replies.whyUnasked}`
      : 'the terminal was not asked, or did not answer';
  const sizeSource = 'from the terminal, COLUMNS and LINES, or else 80 x 24';
  const cellSource = cellPixels ? source : 'assumed; no believable reply';
  const threads = await loadThreadLimits();
  return [
    ['terminal', yesOrNo(terminal.isTerminal), `TERM=${process.env.TERM ?? ''}`],
    ['size', `${columns} x ${rows}`, sizeSource, '--width, --height'],
    ['multiplexer', multiplexerOf(process.env) ?? 'none', 'from TMUX, STY and TERM'],
    ['UTF-8', yesOrNo(utf8.value), utf8.why],
    ['colour', color.value ? `${color.value}-bit` : 'none', color.why, '--color, --no-color, --color-depth'],
    ['background', background.value ?? 'unknown', background.why, '--background'],
    ['kitty', yesOrNo(replies.kitty), source],
    ['sixel', yesOrNo(replies.sixel), source],
    ['cell', `${cell.width} x ${cell.height}`, cellSource, '--cell-aspect, for text'],
    ['display', display.value, display.why, '--display'],
    ['mouse', yesOrNo(hearsMouse()), hearsMouse() ? 'if the terminal reports it' : MOUSE_HINT],
    kernelRow(),
    ['threads', String(threads.usual), threads.why, '--workers, --mode'],
  ];
}

export async function run(args: Arguments): Promise<void> {
  const [style, flags] = [styleFor(args), flagsOf(args, DISPLAY_FLAGS)];
  const destination = { format: 'text', isTerminal: isStdoutTerminal() } as const;
  const terminal = await examineTerminal(flags, destination, { isAuto: true, background: true });
  const lines = (await examine(terminal, flags)).flatMap(([subject, value, why, override]) => [
    `${subject.padEnd(13)}${style.bold(value.padEnd(11))}${printable(why)}\n`,
    override ? `${' '.repeat(24)}${style.dim(`override with ${override}`)}\n` : '',
  ]);
  await writeOutput([lines.join('')]);
  await terminal.idle;
}
