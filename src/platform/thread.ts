/** A worker thread, as the pool sees it. */
export interface Thread {
  postMessage(message: unknown): void;
  terminate(): unknown;
}

export interface ThreadEvents {
  onMessage: (thread: Thread) => void;
  onFailure: (error: unknown) => void;
}

export interface ThreadSupport {
  /** How many threads can run at once, the main one among them. */
  cores: number;
  /** Runs a script, which finds its number in `workerData`. */
  start(source: string, number: number, events: ThreadEvents): Thread;
}
