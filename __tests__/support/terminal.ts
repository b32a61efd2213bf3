import { readSync } from 'node:fs';
import { createRequire } from 'node:module';
import { StringDecoder } from 'node:string_decoder';
import { afterEach } from '@jest/globals';
import { BIN, ENV, until, words } from './command.js';

const require = createRequire(import.meta.url);
const { Terminal } = require('@xterm/headless');
const pty = require('@lydell/node-pty');

export function newTerminal(cols, rows) {
  return new Terminal({ cols, rows, allowProposedApi: true, convertEol: true });
}

export const feed = (terminal, text) => new Promise((resolve) => terminal.write(text, resolve));

export function linesOf(terminal) {
  const buffer = terminal.buffer.active;
  return Array.from({ length: terminal.rows }, (_, row) =>
    buffer.getLine(buffer.baseY + row).translateToString(),
  );
}

/** A colour is −1 where it is the terminal's own. */
export function cellsOf(terminal, rows = terminal.rows) {
  return Array.from({ length: terminal.cols * rows }, (_, k) => {
    const cell = terminal.buffer.active.getLine(Math.floor(k / terminal.cols)).getCell(k % terminal.cols);
    return { glyph: cell.getChars() || ' ', fg: cell.getFgColor(), bg: cell.getBgColor() };
  });
}

export async function shownCells(text, cols, rows) {
  const terminal = newTerminal(cols, rows + 1);
  await feed(terminal, text);
  return cellsOf(terminal, rows);
}

export function modesOf({ terminal, isFullScreen }) {
  const { mouseTrackingMode, bracketedPasteMode, wraparoundMode } = terminal.modes;
  return [isFullScreen(), mouseTrackingMode, bracketedPasteMode, wraparoundMode].join();
}
export const [TAKEN, RESTORED] = ['true,drag,true,false', 'false,none,false,true'];

/** Node ends a pseudo-terminal's stream at the first short read after a hang-up, with output still waiting. */
function readRest(descriptor, receive) {
  const bytes = Buffer.alloc(4096);
  try {
    for (let length; (length = readSync(descriptor, bytes)) > 0;) receive(bytes.subarray(0, length));
  } catch (error) {
    if (error.code !== 'EIO') throw error;
  }
}

const running = [];
afterEach(() => running.splice(0).forEach((child) => child.kill('SIGKILL')));

/** Runs the command, or a shell script in which "$@" is the command, on a pseudo-terminal. */
export function onTerminal(
  args,
  { cols = 80, rows = 24, env = {}, cwd = undefined, script = '', answers = true } = {},
) {
  const command = [process.execPath, BIN, ...words(args)];
  const [file, ...rest] = script ? ['bash', '-c', script, 'bash', ...command] : command;
  const child = pty.spawn(file, rest, { cols, rows, cwd, env: { ...ENV, ...env }, encoding: null });
  const terminal = newTerminal(cols, rows);
  const session = {
    child,
    terminal,
    output: '',
    status: undefined,
    signal: undefined,
    type: (text) => child.write(text),
    text: () => linesOf(terminal).join('\n'),
    shows: (pattern) =>
      until(
        () => pattern.test(session.text()),
        () => `${pattern} in\n${session.text()}`,
      ),
    isFullScreen: () => terminal.buffer.active.type === 'alternate',
    resize(columns, lines) {
      terminal.resize(Math.max(2, columns), lines);
      child.resize(columns, lines);
    },
    async ended() {
      await until(() => session.status !== undefined, session.text);
      await feed(terminal, '');
      return session.status;
    },
  };
  running.push(child);
  const decoder = new StringDecoder();
  function receive(bytes) {
    const text = decoder.write(bytes);
    session.output += text;
    terminal.write(text);
  }
  child.onData(receive);
  child.on('end', () => readRest(child.fd, receive));
  child.onExit(({ exitCode, signal }) => {
    session.status = exitCode;
    session.signal = signal;
    running.splice(0, running.length, ...running.filter((other) => other !== child));
  });
  if (answers) terminal.onData((data) => session.status === undefined && child.write(data));
  return session;
}
