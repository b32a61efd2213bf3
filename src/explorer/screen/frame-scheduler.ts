/** Runs one drawing at a time, no sooner than asked. Requests made meanwhile become one, so none pile up. */
export class FrameScheduler {
  private dueAt = Infinity;
  private cancel?: () => void;
  /** The drawing that is under way. */
  drawing?: Promise<void>;
  private isStopped = false;

  constructor(
    private readonly draw: () => Promise<void>,
    private readonly onError: (error: unknown) => void,
  ) {}

  within(delayMs: number): void {
    const dueAt = performance.now() + delayMs;
    if (dueAt >= this.dueAt) return;
    this.dueAt = dueAt;
    this.arm();
  }

  stop(): void {
    this.isStopped = true;
    this.cancel?.();
  }

  private arm(): void {
    this.cancel?.();
    if (this.drawing || this.isStopped || this.dueAt === Infinity) return;
    const delayMs = this.dueAt - performance.now();
    // Even a timer of 0 ms would let a slice of other work go first.
    if (delayMs > 0) {
      const timer = setTimeout(() => void this.run(), delayMs);
      this.cancel = () => clearTimeout(timer);
    } else {
      const immediate = setImmediate(() => void this.run());
      this.cancel = () => clearImmediate(immediate);
    }
  }

  private async run(): Promise<void> {
    this.dueAt = Infinity;
    await (this.drawing = this.draw().catch(this.onError));
    this.drawing = undefined;
    this.arm();
  }
}
