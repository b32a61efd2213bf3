/** A worker thread, as the pool sees it. */
export interface Thread {
  postMessage(message: unknown): void;
  /** The thread ends once it has put down its job. */
  close(): void;
}

export interface ThreadEvents {
  onMessage: (thread: Thread) => void;
  onFailure: (error: unknown) => void;
}

/** Numbers of threads, the main one among them. */
export interface ThreadLimits {
  /** How many run at once, and why no more do. */
  usual: number;
  why: string;
  /** How many can be started at all. */
  most: number;
}

export interface ThreadSupport {
  /** Runs a script, which finds its number in `workerData`. */
  start(source: string, number: number, events: ThreadEvents): Thread;
}
