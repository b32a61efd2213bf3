import type { Worker } from 'node:worker_threads';
import { builtFile } from '../engine/assets.js';
import { Solver, batchSizeOf } from '../engine/solver.js';
import { LIMITS } from '../scene/limits.js';
import { blockIn } from './area.js';
import type { Job } from './jobs.js';
import { type Assignment, CANCELLED, COUNTERS, PIXELS_DONE, workShift } from './shift.js';
import type { Size } from './target.js';
import { type Watch, pace } from './watch.js';

export const MODES = ['auto', 'seq', 'pixel', 'row', 'workers'] as const;

export interface Threading {
  mode?: (typeof MODES)[number];
  /** Threads in all, the main one among them. */
  workers?: number;
}

/** A thread takes about this long to start, so `auto` starts none for less work. */
const WORTH_A_THREAD_MS = 40;
const SHORT_RUN = 64;
/** Enough for the threads to finish together. */
const UNITS_PER_THREAD = 16;
const PROGRESS_MS = 100;

/** The main thread and its workers. It runs one job at a time. */
export class Crew {
  private readonly solver = new Solver(0);
  private readonly counters = new Int32Array(new SharedArrayBuffer(4 * COUNTERS));
  private readonly workers: Worker[] = [];
  private readonly free = new Set<Worker>();
  private readonly busy = new Set<Worker>();
  private hiring?: Promise<void>;
  private isClosed = false;
  private current?: Assignment;
  private failure?: Error;
  private onChange?: () => void;

  constructor(
    private readonly threading: Threading = {},
    private readonly workerFile: URL = builtFile('bin/worker.cjs'),
  ) {}

  /** Starts the workers, if the mode has any. They join whichever job is running when they are ready. */
  hire(): Promise<void> {
    return (this.hiring ??= this.startWorkers().catch((error: unknown) => this.fail(error)));
  }

  async run(job: Job, { signal, onProgress }: Watch): Promise<void> {
    const { mode = 'auto' } = this.threading;
    if (mode !== 'auto') {
      await this.hire();
      await this.until(() => this.free.size === this.workers.length);
    }
    const size = job.area.width * job.area.height;
    const share = (): number => Atomics.load(this.counters, PIXELS_DONE) / size;
    const cancel = (): unknown => Atomics.store(this.counters, CANCELLED, 1);
    const started = Date.now();
    const between = (): void => {
      if (this.failure) throw this.failure;
      const elapsed = Date.now() - started;
      if (elapsed > WORTH_A_THREAD_MS / 2 && elapsed * (1 - share()) > WORTH_A_THREAD_MS * share())
        void this.hire();
      onProgress?.({ stage: 'draw', done: share() });
    };

    const assignment = {
      job,
      counters: this.counters.fill(0),
      unit: this.unitFor(job),
      isFixed: mode === 'workers',
    };
    this.current = assignment;
    for (const worker of this.free) this.assign(worker, assignment);
    signal?.addEventListener('abort', cancel);
    try {
      await pace(workShift(assignment, this.solver, 0), signal, between);
      this.current = undefined;
      await this.until(() => this.busy.size === 0, between);
      signal?.throwIfAborted();
      onProgress?.({ stage: 'draw', done: 1 });
    } finally {
      // The next job reuses the buffers, so nobody may still be writing to them.
      signal?.removeEventListener('abort', cancel);
      this.current = undefined;
      cancel();
      await this.until(() => this.busy.size === 0);
    }
  }

  close(): void {
    this.isClosed = true;
    for (const worker of this.workers) void worker.terminate();
  }

  private unitFor({ area, plan }: Job): Size {
    const { width, height } = area;
    const threads = this.workers.length + 1;
    switch (this.threading.mode) {
      case 'pixel':
        return { width: SHORT_RUN, height: 1 };
      case 'row':
        return { width, height: 1 };
      case 'workers':
        return { width, height: Math.ceil(height / threads) };
      default: {
        const runs = Math.ceil((width * height) / (UNITS_PER_THREAD * threads * SHORT_RUN));
        return blockIn(area, Math.min(batchSizeOf(plan), runs * SHORT_RUN));
      }
    }
  }

  private async startWorkers(): Promise<void> {
    if (this.threading.mode === 'seq') return;
    const [{ Worker }, os] = await Promise.all([import('node:worker_threads'), import('node:os')]);
    const threads = this.threading.workers ?? Math.min(os.availableParallelism(), LIMITS.workers);
    for (let thread = 1; thread < threads && !this.isClosed; thread++) {
      const worker = new Worker(this.workerFile, { workerData: thread, execArgv: [] });
      worker.on('message', () => this.release(worker));
      worker.on('error', (error) => this.fail(error));
      worker.on('exit', (code) => this.fail(new Error(`it ended with code ${code}`)));
      this.workers.push(worker);
    }
  }

  private assign(worker: Worker, assignment: Assignment): void {
    this.free.delete(worker);
    this.busy.add(worker);
    worker.postMessage(assignment);
  }

  private release(worker: Worker): void {
    const isNew = !this.busy.delete(worker);
    if (isNew && this.current) this.assign(worker, this.current);
    else this.free.add(worker);
    this.onChange?.();
  }

  private fail(cause: unknown): void {
    const reason = cause instanceof Error ? cause.message : String(cause);
    this.failure ??= new Error(`a worker thread died (${reason}); try --mode seq`, { cause });
    this.onChange?.();
  }

  private async until(holds: () => boolean, meanwhile?: () => void): Promise<void> {
    while (!this.failure && !holds()) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.onChange = resolve;
        timer = setTimeout(resolve, PROGRESS_MS);
      });
      clearTimeout(timer);
      meanwhile?.();
    }
    if (this.failure) throw this.failure;
  }
}
