import type { Thread, ThreadLimits, ThreadSupport } from '../thread.js';

/** Memory that all threads see. */
export function sharedBuffer(bytes: number): ArrayBufferLike {
  return new SharedArrayBuffer(bytes);
}

export async function loadThreadLimits(): Promise<ThreadLimits> {
  return (await import('./resources.js')).threadLimits();
}

/** Loaded on demand, because small pictures need no second thread. */
export async function loadThreads(): Promise<ThreadSupport> {
  const { Worker } = await import('node:worker_threads');
  return {
    start(source, number, { onMessage, onFailure }) {
      // Workers print nothing, and joining their streams to ours takes milliseconds.
      const worker = new Worker(source, {
        eval: true,
        workerData: number,
        // Options such as --input-type=module, from either place, would keep the script from running.
        execArgv: [],
        env: {},
        stdout: true,
        stderr: true,
      });
      const thread: Thread = {
        postMessage: (message) => worker.postMessage(message),
        // `terminate` crashes Bun.
        close: () => worker.postMessage('close'),
      };
      worker.on('message', () => onMessage(thread));
      worker.on('error', onFailure);
      worker.on('messageerror', onFailure);
      worker.on('exit', (code) => onFailure(new Error(`it ended with code ${code}`)));
      // The pool keeps the process alive while it waits. An idle worker must not.
      worker.unref();
      return thread;
    },
  };
}
