// Hears a terminal's replies without taking what the user has typed. Replies and keys come through the same input, and
// nothing that is read can be put back.

import { closeSync, openSync } from 'node:fs';
import type { SocketConstructorOpts } from 'node:net';
import { ReadStream } from 'node:tty';
import { yieldToEventLoop } from '../platform/node/event-loop.js';
import { Decoder, type Input } from './decoder.js';
import { terminalDevice } from './environment.js';
import { isInForeground } from './foreground.js';
import type { Keyboard } from './keyboard.js';
import { isStdoutTerminal, writeFrame, writeToTerminal } from './stdout.js';

/**
 * One round trip: sends the queries, and passes on each reply until `isLast` says that no more are due. If nothing is sent,
 * returns the reason.
 */
export type Exchange = (queries: string, isLast: (reply: string) => boolean) => Promise<string | undefined>;

/** How long a terminal may take to reply. Later replies would land on the shell's prompt. */
const PATIENCE_MS = 1500;

/** On macOS, libuv watches a terminal from another thread, which takes a moment to report waiting input. */
const WATCHER_MS = 10;

/** A stream that reads no more than `size` bytes at a time, and stops when `onRead` returns false. */
function inputOf(size: number, onRead: (bytes: Buffer) => boolean): ReadStream {
  const buffer = Buffer.alloc(size);
  const onread = { buffer, callback: (length: number) => onRead(buffer.subarray(0, length)) };
  return new ReadStream(openSync(terminalDevice(), 'r+'), { onread } as SocketConstructorOpts);
}

/** A read of no bytes takes nothing, but fails within two turns of the event loop if there is something to read. */
async function isInputWaiting(): Promise<boolean> {
  // Only Node.js is known to leave waiting input unread, and Windows reads the input anyway.
  if (process.platform === 'win32' || process.versions.bun || process.versions.deno) return false;
  let isWaiting = false;
  const stream = inputOf(0, () => false).on('error', () => (isWaiting = true));
  stream.resume();
  if (process.platform === 'darwin') await new Promise((resolve) => setTimeout(resolve, WATCHER_MS));
  for (let turn = 0; turn < 3; turn++) await yieldToEventLoop();
  stream.destroy();
  return isWaiting;
}

/** The output may be a file, and then the queries go to the terminal by a way of their own. */
async function send(queries: string): Promise<void> {
  if (isStdoutTerminal()) return writeFrame(queries);
  const descriptor = openSync(terminalDevice(process.platform, 'output'), 'w');
  await writeToTerminal(descriptor, queries).finally(() => closeSync(descriptor));
}

/**
 * For a command that reads no keys. Where input is waiting, nothing is asked. Otherwise replies are read a byte at a time,
 * to stop at the last one. Only keys that are typed before that reply are lost. The warning does not repeat the keys, which
 * may be a password.
 */
export function briefExchange(warn: (message: string) => void): Exchange {
  return async (queries, isLast) => {
    if (!isInForeground()) return 'this job is in the background';
    const [decoder, text] = [new Decoder(), new TextDecoder()];
    let [hasLostKeys, isDone] = [false, false];
    let finish = (): void => undefined;
    function take(input: Input): void {
      if (input.type === 'report') isDone ||= isLast(input.text);
      else if (input.type === 'key' && input.key === 'ctrl-c') isDone = process.emit('SIGINT');
      else hasLostKeys = true;
    }
    function onRead(bytes: Buffer): boolean {
      decoder.feed(text.decode(bytes, { stream: true })).forEach(take);
      if (isDone) finish();
      return !isDone;
    }
    let stream: ReadStream | undefined;
    try {
      // A line that is half typed can be seen only in raw mode. The line is still whole when raw mode ends.
      stream = inputOf(1, onRead).on('error', () => finish());
      stream.setRawMode(true);
      if (await isInputWaiting()) return 'keys had been typed ahead, which asking would lose';
      await send(queries);
      await new Promise<void>((resolve) => {
        finish = resolve;
        setTimeout(resolve, PATIENCE_MS).unref();
        // Other runtimes know no `onread`, and send events.
        stream?.on('data', onRead).resume();
      });
    } catch {
      return 'this job has no terminal';
    } finally {
      stream?.setRawMode(false).destroy();
    }
    if (hasLostKeys) warn('keys that were typed before the terminal had replied are lost');
    return undefined;
  };
}

/** For a command that goes on to read keys. Keys that are typed meanwhile are kept. */
export function exchangeOn(keyboard: Keyboard): Exchange {
  return async (queries, isLast) => {
    const typed: Input[] = [];
    keyboard.open();
    const heard = new Promise<void>((resolve) =>
      keyboard.listen((inputs) => {
        let isDone = false;
        for (const input of inputs) {
          if (input.type === 'report') isDone = isLast(input.text) || isDone;
          else if (input.type === 'key' && input.key === 'ctrl-c') process.emit('SIGINT');
          else typed.push(input);
        }
        keyboard.keep(typed.splice(0));
        if (isDone) resolve(keyboard.stopListening());
      }),
    );
    await writeFrame(queries);
    await Promise.race([heard, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS).unref())]);
    return undefined;
  };
}
