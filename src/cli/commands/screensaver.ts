import { DivePlanner } from '../../animation/dives.js';
import { Screensaver } from '../../animation/screensaver.js';
import { FILM_OPTIONS, SCREENSAVER_FPS } from '../../animation/timing.js';
import { seededRandom } from '../../math/random.js';
import type { RunControl } from '../../pipeline/parallel/run-control.js';
import { RenderContext } from '../../pipeline/render-context.js';
import type { RenderRequest } from '../../pipeline/render-request.js';
import { refitted } from '../../render/coloring/fitted-cycle.js';
import { type DisplayConfig, reducedRaster } from '../../render/display/display-config.js';
import { isFittedCycle } from '../../scene/coloring-values.js';
import type { Scene } from '../../scene/scene.js';
import { hasView } from '../../scene/view.js';
import { orFallback } from '../../terminal/size.js';
import { type Arguments, flagsOf } from '../input/arguments.js';
import { commandFor, flagsShowing, originOf } from '../input/printed-command.js';
import { type Job, SCREEN, withJob } from '../job.js';
import { writeOutput } from '../output/output.js';
import { playFullScreen } from '../play/full-screen-player.js';
import { openTerminal } from '../play/open-keyboard.js';
import type { FrameSource } from '../play/player.js';

/** To be kind to a laptop, it takes no more of a core, and a terminal that scales pictures gets no more pixels. */
const CORE_SHARE = 0.45;
const MOST_PIXELS = 110_000;

export function frugalSource(
  screensaver: Screensaver,
  config: DisplayConfig,
  { fps, duration }: { fps: number; duration?: number },
  control: RunControl,
): FrameSource {
  return {
    fps,
    length: duration ? Math.ceil(duration * fps) : Infinity,
    coreShare: CORE_SHARE,
    isBusy: () => !screensaver.isNextReady,
    frame: (index, cells) => screensaver.frame(index, reducedRaster(config, cells, MOST_PIXELS), control),
  };
}

/** The still of a frame. A still fits its cycle anew, so the cycle is turned to match the colours on the screen. */
function stillOf(shown: Scene): Scene {
  const { cycle, levels, density } = shown;
  const turned = cycle &&
    levels &&
    isFittedCycle(shown) && { ...refitted(cycle, levels, density), knots: undefined };
  return { ...shown, levels: undefined, cycle: turned || cycle };
}

export function run(args: Arguments, signal: AbortSignal): Promise<void> {
  const { duration, fps = SCREENSAVER_FPS, speed = 1 } = flagsOf(args, FILM_OPTIONS);
  const keyboard = openTerminal(args, 'for a film in a file, use "animate"');

  async function work({ inputs, flags, terminal, requestFor, checked }: Job): Promise<void> {
    const { settings, scene, threading, seed, isLocated } = inputs;
    const display = terminal.display.value;
    const choices = { color: flags.color ?? (flags.fill ? undefined : 'auto') } as const;
    const requestOf = (dive: Scene): RenderRequest => {
      const { columns, rows } = orFallback(process.stdout);
      // A picture that reaches the last row would scroll the screen.
      const height = Math.max(1, display === 'sixel' || display === 'iterm' ? rows - 1 : rows);
      return requestFor({ ...inputs, scene: dive, isTurnable: false }, { width: columns, height }, choices);
    };
    // Some dives are lit, and none is of the classic bounds.
    const anyDive = { ...scene, zoom: '1', bounds: undefined, lighting: true };
    const { config } = checked(requestOf(anyDive));

    const newContext = (): RenderContext =>
      new RenderContext({ mode: threading.workers ? 'auto' : 'seq', ...threading });
    const contexts: [RenderContext, RenderContext] = [newContext(), newContext()];
    const { center, zoom, bounds, ...pinned } = settings;
    const planner = new DivePlanner(seededRandom(seed), pinned);
    const start = isLocated || hasView(scene) ? scene : undefined;
    const screensaver = new Screensaver(contexts, planner, requestOf, { fps, speed }, start);
    const open = (control: RunControl): FrameSource =>
      frugalSource(screensaver, config, { fps, duration }, control);
    const show = { config, keyboard, area: () => requestOf(anyDive).size, endsOnAnyKey: true, open };
    const { shown } = await playFullScreen(show, { signal }).finally(() =>
      contexts.forEach((context) => context.close()),
    );
    const shownAs = flagsShowing(config, flags, display !== flags.display);
    if (shown) await writeOutput([`${commandFor(stillOf(shown), shownAs, originOf(args, inputs))}\n`]);
  }
  return withJob(args, signal, SCREEN, work, { isAuto: true, motion: 'endless', keyboard });
}
