import { TOO_FEW_TO_FILL } from '../../display/display-config.js';
import { type DisplayName, displayNamed, DISPLAYS, isText, wantsColor } from '../../display/displays.js';
import type { Snapshot } from '../../explorer/effects.js';
import { Explorer, type Host } from '../../explorer/explorer.js';
import type { RunControl } from '../../parallel/run-control.js';
import { FORMATS, writeStill } from '../../pipeline/formats.js';
import { RenderContext } from '../../pipeline/render-context.js';
import { withDefaults } from '../../pipeline/resolve-scene.js';
import type { Inputs } from '../../request/inputs.js';
import { NO_SCREEN, requestFor } from '../../request/request.js';
import { InputError } from '../../scene/errors.js';
import { readReply, sizeQueriesFor } from '../../terminal/ask.js';
import { hasUtf8, hearsMouse, MOUSE_HINT } from '../../terminal/environment.js';
import { FullScreen } from '../../terminal/full-screen.js';
import type { Arguments } from '../input/arguments.js';
import { readArguments } from '../input/inputs.js';
import { commandFor, originOf, postedDisplayWords } from '../input/printed-command.js';
import { readTypedLocation } from '../input/typed-location.js';
import { writeNewFile, writeOutput } from '../output/output.js';
import { controlFor, inform, reportError } from '../output/report.js';
import { TerminalDetector } from '../output/terminal-detector.js';
import { openTerminal } from '../play/open-keyboard.js';

/** Each reference orbit is made good for this many more powers of ten, so that zooming in can go on using it. */
const ORBIT_HEADROOM = 12;
const SAVED_SIDE = 3840;

/** The displays that `d` goes through: those that this terminal can show. */
function displaysBeside(chosen: DisplayName): DisplayName[] {
  const isShowable = (name: DisplayName): boolean =>
    name === 'ascii' || name === 'shape' || (isText(displayNamed(name)) && hasUtf8(process.env).value);
  return (Object.keys(DISPLAYS) as DisplayName[]).filter((name) => name === chosen || isShowable(name));
}

async function save(
  { scene, aspect, marker }: Snapshot,
  { threading }: Inputs,
  control: RunControl,
): Promise<string> {
  const side = (share: number): number => Math.max(1, Math.round(SAVED_SIDE * Math.min(1, share)));
  const size = { width: side(aspect), height: side(1 / aspect) };
  const request = { ...requestFor(FORMATS.png, { scene, settings: {}, size }, {}, NO_SCREEN), marker };
  const context = new RenderContext(threading);
  try {
    return await writeNewFile(
      writeStill(FORMATS.png, context, request, control),
      (number) => `mandel-ascii-${number}.png`,
    );
  } finally {
    context.close();
  }
}

/** The command for what is on the screen, without the flags that it would not need. */
function commandForView(
  { state, shown, pinnedLevels }: Explorer,
  args: Arguments,
  inputs: Inputs,
  terminal: TerminalDetector,
  firstDisplay: DisplayName,
): string {
  const { flags } = terminal;
  const scene = { ...shown, threshold: state.scene.threshold, levels: pinnedLevels };
  const usual = withDefaults(scene, displayNamed(state.display).medium).threshold;
  const threshold = shown.threshold === usual ? scene.threshold : (shown.threshold ?? scene.threshold);
  const isChosen = state.display !== firstDisplay || (flags.display ?? 'auto') !== 'auto';
  const { fill, ...others } = flags;
  const isFilled = state.isFilled && state.hasColor && !wantsColor(state.display);
  const words = postedDisplayWords(
    { ...others, ...(isFilled && { fill: true }) },
    state.display,
    isChosen,
    state.hasColor,
  );
  return commandFor({ ...scene, threshold }, originOf(args, inputs), words);
}

export async function run(args: Arguments, signal: AbortSignal): Promise<void> {
  const control = controlFor(signal, args);
  const keyboard = openTerminal(args, 'to draw once, leave out "explore"');
  if (!keyboard)
    throw new InputError(
      'explore needs keys, which a job in the background cannot read; under timeout, give it --foreground',
    );
  const terminal = new TerminalDetector(args, undefined, keyboard);
  const inputs = await readArguments(args, control, terminal);
  const { value: display } = await terminal.choose();

  const { isFilled, depth } = terminal.configFor(display);
  const context = new RenderContext(inputs.threading, ORBIT_HEADROOM);
  const saves: Promise<string>[] = [];
  let explorer: Explorer | undefined;
  const surface = new FullScreen({
    keyboard,
    hasPointer: true,
    teardownSequence: () => explorer?.teardownSequence() ?? '',
    onReset() {
      // A resize may be a change of font.
      const queries = sizeQueriesFor(terminal.replies);
      if (queries) void surface.write(queries).catch(() => undefined);
      explorer?.reset();
      if (!isText(displayNamed(display))) void terminal.locatePane();
    },
  });
  try {
    await new Promise<void>((resolve, reject) => {
      const host: Host = {
        surface,
        context,
        displays: displaysBeside(display),
        configFor: (name, hasColor) => terminal.configFor(name, hasColor),
        newContext: () => new RenderContext({ mode: 'seq' }, ORBIT_HEADROOM),
        followPointer: (isOn) => surface.followPointer(isOn),
        open: readTypedLocation,
        save: (snapshot, onProgress) =>
          (saves[saves.length] = save(snapshot, inputs, { signal, onProgress })),
        suspend: () => void surface.suspend(),
        end: (how) => (how === 'quit' ? resolve() : void process.emit('SIGINT')),
        fail: reject,
      };
      if (signal.aborted) return resolve();
      explorer = new Explorer(host, inputs.scene, display);
      if (!hearsMouse()) explorer.say(MOUSE_HINT);
      if (terminal.flags.fill && !isFilled && depth && !wantsColor(display) && !inputs.lacksTheme)
        explorer.say(`fill: ${TOO_FEW_TO_FILL}`);
      signal.addEventListener('abort', () => resolve());
      keyboard.listen((inputs) => {
        const before = JSON.stringify(terminal.configFor(display));
        for (const input of inputs)
          if (input.type === 'report') Object.assign(terminal.replies, readReply(input.text));
        if (JSON.stringify(terminal.configFor(display)) !== before) explorer?.reset();
        explorer?.handle(inputs);
      });
    });
  } finally {
    keyboard.stopListening();
    void explorer?.stop();
    await surface.close();
    context.close();
  }
  if (explorer) await writeOutput([`${commandForView(explorer, args, inputs, terminal, display)}\n`]);
  for (const saved of await Promise.allSettled(saves)) {
    if (saved.status === 'fulfilled') inform(`saved ${saved.value}`);
    else if (!signal.aborted) reportError(saved.reason);
  }
}
