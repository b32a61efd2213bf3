import { parentPort, workerData } from 'node:worker_threads';

export const threadNumber = workerData as number;

/** Handles each message from the main thread, and answers whenever it is free for another. */
export function serveMessages(handle: (message: never) => void): void {
  function onMessage(message: unknown): void {
    // With nothing to listen to, the thread ends. Deno's port has no `close`.
    if (message === 'close') return void parentPort?.off('message', onMessage);
    handle(message as never);
    parentPort?.postMessage('free');
  }
  parentPort?.on('message', onMessage);
  // The main thread would wait for ever on a job that cannot be decoded. This ends the worker, which it does hear.
  parentPort?.on('messageerror', (error) => {
    throw error;
  });
  parentPort?.postMessage('free');
}
