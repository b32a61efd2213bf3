import { Solver } from '../../escape/solver.js';
import type { WasmMemory } from '../../escape/wasm.js';
import type { Size } from '../../math/area.js';
import { WORKER } from '../../platform/generated/worker.js';
import { loadThreadLimits, loadThreads, sharedBuffer } from '../../platform/node/threads.js';
import type { Thread, ThreadEvents } from '../../platform/thread.js';
import { asOption, Failure } from '../../scene/errors.js';
import { LIMITS } from '../../scene/limits.js';
import type { Job, SkipJob } from './jobs.js';
import { type RunControl, runSliced } from './run-control.js';
import { longJobTest, type Threading } from './threading.js';
import {
  blockOf,
  CANCELLED,
  COUNTERS,
  type Message,
  PIXELS_DONE,
  pixelsPerSample,
  runWorkUnits,
} from './work-units.js';

/** What a thread takes at a time in the mode `pixel`. */
const SHORT_RUN = 64;
/** Each batch has a fixed cost, and deep points in one batch share the walk along the orbit. */
const LEAST_SAMPLES = 256;
/** Enough for the threads to finish together. */
const UNITS_PER_THREAD = 16;
const PROGRESS_MS = 100;

/** The main thread and its workers. The pool runs one job at a time. */
export class WorkerPool {
  private readonly solver = new Solver(0);
  private readonly counters = new Int32Array(sharedBuffer(4 * COUNTERS));
  private readonly workers: Thread[] = [];
  private readonly free = new Set<Thread>();
  private readonly busy = new Set<Thread>();
  private starting?: Promise<void>;
  private counting?: Promise<number>;
  private isClosed = false;
  private current?: Message;
  private failure?: Error;
  private onChange?: () => void;

  constructor(
    private readonly threading: Threading = {},
    private readonly workerSource?: string,
  ) {}

  /** Starts the workers, if the mode has any. They join whichever job is running when they are ready. */
  start(): Promise<void> {
    return (this.starting ??= this.startWorkers().catch((error: unknown) => this.fail(error)));
  }

  /** Tells all threads where reference orbits are kept. */
  useOrbitMemory(memory: WasmMemory): void {
    this.solver.orbitMemory = memory;
  }

  /** How many threads there are once all have started. */
  threadCount(): Promise<number> {
    const { mode, workers } = this.threading;
    if (mode === 'seq') return Promise.resolve(1);
    return (this.counting ??= loadThreadLimits().then(({ usual, most }) =>
      Math.min(workers ?? usual, most, LIMITS.workers),
    ));
  }

  async run(job: Job, { signal, onProgress }: RunControl): Promise<void> {
    const { mode = 'auto' } = this.threading;
    if (mode !== 'auto') {
      await this.start();
      await this.until(() => this.free.size === this.workers.length || this.isClosed);
    }
    const size = job.area.width * job.area.height;
    const share = (): number => Atomics.load(this.counters, PIXELS_DONE) / size;
    const cancel = (): unknown => Atomics.store(this.counters, CANCELLED, 1);
    const isLong = longJobTest();
    const between = (): void => {
      if (this.failure) throw this.failure;
      if (isLong(Date.now(), share())) void this.start();
      onProgress?.({ stage: 'draw', done: share() });
    };

    const fixedUnit = job.kind === 'count' ? job.budget?.unit : undefined;
    const assignment = {
      job,
      counters: this.counters.fill(0),
      unit: fixedUnit ?? this.unitFor(job),
      isFixed: mode === 'workers' && !fixedUnit,
    };
    this.current = assignment;
    for (const worker of this.free) this.assign(worker, assignment);
    signal?.addEventListener('abort', cancel);
    try {
      await runSliced(runWorkUnits(assignment, this.solver, 0), signal, between);
      this.current = undefined;
      await this.untilIdle(between);
      signal?.throwIfAborted();
      if (this.isClosed) throw new Error('the threads were closed during a job');
      onProgress?.({ stage: 'draw', done: 1 });
    } finally {
      // The next job reuses the buffers, so nobody may still be writing to them.
      signal?.removeEventListener('abort', cancel);
      this.current = undefined;
      cancel();
      await this.untilIdle();
    }
  }

  /** Runs a job on one worker while the main thread does other work. One worker is enough to keep up. */
  async runBeside(job: SkipJob, work: Promise<void>): Promise<void> {
    const assignment = { job, counters: this.counters.fill(0) };
    const [worker] = this.free;
    if (worker) this.assign(worker, assignment);
    else this.current = assignment;
    try {
      await work;
    } finally {
      this.current = undefined;
      Atomics.store(this.counters, CANCELLED, 1);
      await this.untilIdle();
    }
  }

  close(): void {
    this.isClosed = true;
    Atomics.store(this.counters, CANCELLED, 1);
    for (const worker of this.workers) worker.close();
  }

  private unitFor(job: Job): Size {
    const { width, height } = job.area;
    const threads = this.workers.length + 1;
    switch (this.threading.mode) {
      case 'pixel':
        return { width: SHORT_RUN, height: 1 };
      case 'row':
        return { width, height: 1 };
      case 'workers':
        return { width, height: Math.ceil(height / threads) };
      default: {
        const least = pixelsPerSample(job) * LEAST_SAMPLES;
        const runs = Math.ceil((width * height) / (UNITS_PER_THREAD * threads * least));
        return blockOf(job, job.area, runs * least);
      }
    }
  }

  private async startWorkers(): Promise<void> {
    const threads = await this.threadCount();
    if (threads === 1) return;
    const support = await loadThreads();
    const events: ThreadEvents = {
      onMessage: (worker) => this.release(worker),
      onFailure: (error) => this.fail(error),
    };
    try {
      for (let thread = 1; thread < threads && !this.isClosed; thread++)
        this.workers.push(support.start(this.workerSource ?? WORKER.source, thread, events));
    } catch {
      // Threads are forbidden here. The picture is the same with fewer.
    }
  }

  private assign(worker: Thread, assignment: Message): void {
    this.free.delete(worker);
    this.busy.add(worker);
    try {
      // The memory comes last, because Bun misreads any object that a message holds twice after one.
      worker.postMessage([assignment, this.solver.orbitMemory]);
    } catch (error) {
      this.fail(error);
    }
  }

  private release(worker: Thread): void {
    const isNew = !this.busy.delete(worker);
    if (isNew && this.current) this.assign(worker, this.current);
    else this.free.add(worker);
    if (this.current?.job.kind === 'skips') this.current = undefined;
    this.onChange?.();
  }

  private fail(cause: unknown): void {
    if (this.isClosed) return;
    const reason = cause instanceof Error ? cause.message : String(cause);
    this.failure ??= new Failure(`a worker thread died (${reason}); try ${asOption('mode')} seq`, { cause });
    this.onChange?.();
  }

  private untilIdle(meanwhile?: () => void): Promise<void> {
    return this.until(() => this.busy.size === 0 || this.isClosed, meanwhile);
  }

  private async until(holds: () => boolean, meanwhile?: () => void): Promise<void> {
    while (!this.failure && !holds()) {
      let timer: ReturnType<typeof setTimeout> | undefined;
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
