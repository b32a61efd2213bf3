import { DivePlanner } from '../../animation/dives.js';
import { Screensaver } from '../../animation/screensaver.js';
import { FILM_OPTIONS, SCREENSAVER_FPS } from '../../animation/timing.js';
import { refitted } from '../../coloring/fitted-cycle.js';
import { type DisplayConfig, fitCells, reducedRaster } from '../../display/display-config.js';
import type { DisplayName } from '../../display/displays.js';
import type { Size } from '../../math/area.js';
import { seededRandom } from '../../math/random.js';
import type { RunControl } from '../../parallel/run-control.js';
import { RenderContext } from '../../pipeline/render-context.js';
import { withDefaults } from '../../pipeline/resolve-scene.js';
import { sceneOn } from '../../request/request.js';
import { isFittedCycle } from '../../scene/coloring-values.js';
import { hasView } from '../../scene/view.js';
import { isIterm2 } from '../../terminal/auto-display.js';
import { hasUtf8 } from '../../terminal/environment.js';
import { orFallback } from '../../terminal/size.js';
import { type Arguments, flagsOf } from '../input/arguments.js';
import { readArguments } from '../input/inputs.js';
import { commandFor, originOf, postedDisplayWords } from '../input/printed-command.js';
import { warnOfUnusedFlags } from '../input/unused-flags.js';
import { writeOutput } from '../output/output.js';
import { controlFor } from '../output/report.js';
import { TerminalDetector } from '../output/terminal-detector.js';
import { playFullScreen } from '../play/full-screen-player.js';
import { openTerminal } from '../play/open-keyboard.js';
import type { FrameSource } from '../play/player.js';

/** To be kind to a laptop, it takes no more of a core, and a terminal that scales pictures gets no more pixels. */
const CORE_SHARE = 0.45;
const MOST_PIXELS = 110_000;

async function chooseDisplay(terminal: TerminalDetector): Promise<DisplayName> {
  const choice = terminal.flags.display ?? 'auto';
  const { value } = await terminal.choose();
  // Sixels cannot be sent small and scaled up, and would move at a few frames a second. iTerm2 keeps every picture.
  const isUnsuited = value === 'sixel' || (value === 'iterm' && isIterm2(process.env, terminal.replies));
  if (choice !== 'auto' || !isUnsuited) return value;
  return hasUtf8(process.env).value ? 'half' : 'ascii';
}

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

export async function run(args: Arguments, signal: AbortSignal): Promise<void> {
  const control = controlFor(signal, args);
  const { duration, fps = SCREENSAVER_FPS, speed = 1 } = flagsOf(args, FILM_OPTIONS);
  const keyboard = openTerminal(args, 'for a film in a file, use "animate"');
  const terminal = new TerminalDetector(args, undefined, keyboard);
  const { base, settings, scene, threading, seed, isLocated, lacksTheme } = await readArguments(
    args,
    control,
    terminal,
  );
  const config = terminal.configFor(await chooseDisplay(terminal));
  warnOfUnusedFlags(args, { format: 'text' }, config, { scene, lacksTheme });
  function area(): Size {
    const { columns, rows } = orFallback(process.stdout);
    // A picture that reaches the last row would scroll the screen.
    const scrolls = config.display === 'sixel' || config.display === 'iterm';
    return fitCells(config, { width: columns, height: Math.max(1, scrolls ? rows - 1 : rows) });
  }

  const newContext = (): RenderContext =>
    new RenderContext({ mode: threading.workers ? 'auto' : 'seq', ...threading });
  const contexts: [RenderContext, RenderContext] = [newContext(), newContext()];
  const { center, zoom, bounds, ...pinned } = settings;
  const screensaver = new Screensaver(
    contexts,
    new DivePlanner(seededRandom(seed), pinned),
    (dive) => ({ scene: sceneOn(config, dive), size: area(), config, unit: 'cells' }),
    { fps, speed },
    isLocated || hasView(scene) ? scene : undefined,
  );
  const open = (control: RunControl): FrameSource =>
    frugalSource(screensaver, config, { fps, duration }, control);
  const { shown } = await playFullScreen(
    { config, keyboard, area, endsOnAnyKey: true, open },
    { signal },
  ).finally(() => contexts.forEach((context) => context.close()));
  if (!shown) return;
  const { coloring, threshold } = withDefaults(
    { ...shown, coloring: undefined, threshold: undefined },
    'pixels',
  );
  const { cycle, levels, density } = shown;
  const plain = {
    ...shown,
    levels: undefined,
    // The still has a curve of its own, which is turned to the colours that were on the screen.
    cycle: cycle && levels && isFittedCycle(shown) ? refitted(cycle, levels, density) : cycle,
    coloring: shown.coloring === coloring ? undefined : shown.coloring,
    threshold: shown.threshold === threshold ? undefined : shown.threshold,
  };
  const display = postedDisplayWords(
    terminal.flags,
    config.display,
    (terminal.flags.display ?? 'auto') !== 'auto',
    config.depth !== undefined,
  );
  await writeOutput([`${commandFor(plain, originOf(args, { base, settings }), display)}\n`]);
}
