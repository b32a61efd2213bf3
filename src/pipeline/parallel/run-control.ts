import { yieldToEventLoop } from '../../platform/node/event-loop.js';

export interface Progress {
  /** `orbit` is the reference orbit of a deep view, and `survey` the search for a limit and a range of colours. */
  stage: 'orbit' | 'survey' | 'draw' | 'search';
  /** The share of that stage that is done, from 0 to 1. */
  done: number;
}

/** How a caller follows and stops long work. */
export interface RunControl {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  onWarning?: (message: string) => void;
}

/** The longest that work on the main thread keeps keys and signals waiting. */
const SLICE_MS = 3;

/** Runs a generator to its end in slices, with a turn of the event loop and a call of `between` after each. */
export async function runSliced<Step, Result>(
  work: Generator<Step, Result>,
  signal: AbortSignal | undefined,
  between?: (step: Step) => void,
): Promise<Result> {
  signal?.throwIfAborted();
  for (let sliceEnd = Date.now() + SLICE_MS; ;) {
    const step = work.next();
    if (step.done) return step.value;
    if (Date.now() < sliceEnd) continue;
    between?.(step.value);
    await nextTurn(signal);
    sliceEnd = Date.now() + SLICE_MS;
  }
}

/** Lets the event loop deliver keys, signals and messages. */
export async function nextTurn(signal: AbortSignal | undefined): Promise<void> {
  await yieldToEventLoop();
  signal?.throwIfAborted();
}

/** The control for part of a stage, which runs from `from` to `to` of the whole. */
export function partOf(control: RunControl, stage: Progress['stage'], from: number, to: number): RunControl {
  const { onProgress } = control;
  if (!onProgress) return control;
  return {
    ...control,
    onProgress: (progress) =>
      onProgress(progress.stage === 'draw' ? { stage, done: from + progress.done * (to - from) } : progress),
  };
}
