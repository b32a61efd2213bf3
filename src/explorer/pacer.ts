/** Runs one drawing at a time, no sooner than asked. Requests made meanwhile become one, so none pile up. */
export class Pacer {
  private dueAt = Infinity;
  private timer?: NodeJS.Timeout;
  private isDrawing = false;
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
    clearTimeout(this.timer);
  }

  private arm(): void {
    clearTimeout(this.timer);
    if (this.isDrawing || this.isStopped || this.dueAt === Infinity) return;
    this.timer = setTimeout(() => void this.run(), Math.max(0, this.dueAt - performance.now()));
  }

  private async run(): Promise<void> {
    this.dueAt = Infinity;
    this.isDrawing = true;
    await this.draw().catch(this.onError);
    this.isDrawing = false;
    this.arm();
  }
}
