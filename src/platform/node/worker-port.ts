import { parentPort, workerData } from 'node:worker_threads';

export const threadNumber = workerData as number;

/** Handles each message from the main thread, and answers whenever it is free for another. */
export function serveMessages(handle: (message: never) => void): void {
  parentPort?.on('message', (message) => {
    handle(message as never);
    parentPort?.postMessage('free');
  });
  parentPort?.postMessage('free');
}
