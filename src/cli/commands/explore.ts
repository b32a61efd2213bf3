import type { Snapshot } from '../../explorer/effects.js';
import { Explorer, type Host } from '../../explorer/explorer.js';
import { sceneToJson } from '../../files/locations/scene-json.js';
import { FORMATS, writeStill } from '../../pipeline/formats.js';
import type { Progress, RunControl } from '../../pipeline/parallel/run-control.js';
import { RenderContext } from '../../pipeline/render-context.js';
import type { DisplayConfig } from '../../render/display/display-config.js';
import { type DisplayName, DISPLAYS, isPixelDisplay } from '../../render/display/displays.js';
import type { Inputs } from '../../request/inputs.js';
import { NO_SCREEN, requestFor } from '../../request/request.js';
import { InputError } from '../../scene/errors.js';
import { readReply, sizeQueriesFor } from '../../terminal/ask.js';
import { hasUtf8, hearsMouse, MOUSE_HINT } from '../../terminal/environment.js';
import { FullScreen } from '../../terminal/full-screen.js';
import type { Keyboard } from '../../terminal/keyboard.js';
import type { Arguments } from '../input/arguments.js';
import { listSaved, namesFrom } from '../input/folder.js';
import { commandFor, flagsShowing, originOf } from '../input/printed-command.js';
import { readTypedLocation } from '../input/typed-location.js';
import { type Job, SCREEN, withJob } from '../job.js';
import { writeNewFile, writeOutput } from '../output/output.js';
import { inform, reportError } from '../output/report.js';
import { openTerminal } from '../play/open-keyboard.js';
import { locatePane } from '../screen.js';

/** Each reference orbit is made good for this many more powers of ten, so that zooming in can go on using it. */
const ORBIT_HEADROOM = 12;
const SAVED_SIDE = 3840;

/** The displays that this terminal can show, for the key `d` to go through. */
function displaysBeside(chosen: DisplayName): DisplayName[] {
  const isShowable = (name: DisplayName): boolean =>
    name === 'ascii' || name === 'shape' || (!isPixelDisplay(name) && hasUtf8(process.env).value);
  return (Object.keys(DISPLAYS) as DisplayName[]).filter((name) => name === chosen || isShowable(name));
}

const nameEndingIn =
  (extension: string) =>
  (number: number): string =>
    `mandel-ascii-${number}.${extension}`;

/** Writes what is on the screen under the next free name, which it returns. */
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
    return await writeNewFile(writeStill(FORMATS.png, context, request, control), nameEndingIn('png'));
  } finally {
    context.close();
  }
}

/** Waits for the pictures that are still being saved, and says what became of each. */
async function reportSaves(saves: Promise<string>[], signal: AbortSignal): Promise<void> {
  for (const saved of await Promise.allSettled(saves)) {
    if (saved.status === 'fulfilled') inform(`saved ${saved.value}`);
    else reportError(signal.aborted ? 'interrupted, so the picture was not saved' : saved.reason);
  }
}

async function explore(args: Arguments, keyboard: Keyboard, signal: AbortSignal, job: Job): Promise<void> {
  const { context, control, inputs, flags, terminal, requestFor, checked } = job;
  const { value: display } = terminal.display;
  const { depth } = requestFor(inputs, undefined, { display: 'half' }).config;
  function configFor(name: DisplayName, hasColor?: boolean, fill = flags.fill): DisplayConfig {
    const color = hasColor
      ? ({ color: 'always', colorDepth: depth } as const)
      : ({ color: 'never' } as const);
    return requestFor(inputs, undefined, { display: name, fill, ...(hasColor !== undefined && color) })
      .config;
  }

  const saves: Promise<string>[] = [];
  let [explorer, hasLeft] = [undefined as Explorer | undefined, false];
  const surface = new FullScreen({
    keyboard,
    hasPointer: true,
    teardownSequence: () => explorer?.teardownSequence() ?? '',
    onReset() {
      // A resize may be a change of font.
      const queries = sizeQueriesFor(terminal.replies);
      if (queries) void surface.write(queries).catch(() => undefined);
      explorer?.reset();
      if (isPixelDisplay(display)) void locatePane().then((pane) => (terminal.pane = pane));
    },
  });
  try {
    await new Promise<void>((resolve, reject) => {
      const host: Host = {
        surface,
        context,
        displays: displaysBeside(display),
        configFor,
        newContext: () => new RenderContext({ mode: 'seq' }, ORBIT_HEADROOM),
        followPointer: (isOn) => surface.followPointer(isOn),
        open: readTypedLocation,
        listSaved,
        namesFrom,
        save(snapshot, format, inStatusLine) {
          if (format === 'json')
            return writeNewFile([`${sceneToJson(snapshot.scene)}\n`], nameEndingIn('json'));
          const onProgress = (progress: Progress): void =>
            (hasLeft ? control.onProgress : inStatusLine)?.(progress);
          return (saves[saves.length] = save(snapshot, inputs, { signal, onProgress }));
        },
        suspend: () => void surface.suspend(),
        end: (how) => (how === 'quit' ? resolve() : void process.emit('SIGINT')),
        fail: reject,
      };
      if (signal.aborted) return resolve();
      explorer = new Explorer(host, inputs.scene, display);
      if (!hearsMouse()) explorer.say(MOUSE_HINT);
      checked(requestFor(inputs), (message) => explorer?.say(message));
      signal.addEventListener('abort', () => resolve());
      keyboard.listen((typed) => {
        const replies = typed.flatMap((input) => (input.type === 'report' ? readReply(input.text) : []));
        const before = replies.length > 0 && JSON.stringify(configFor(display));
        Object.assign(terminal.replies, ...replies);
        if (before && JSON.stringify(configFor(display)) !== before) explorer?.reset();
        explorer?.handle(typed);
      });
    });
  } finally {
    keyboard.stopListening();
    void explorer?.stop();
    await surface.close();
    context.close();
  }
  if (explorer) {
    const { display: last, hasColor, isFilled } = explorer.state;
    const shownAs = flagsShowing(
      configFor(last, hasColor, isFilled),
      flags,
      last === display && last !== flags.display,
    );
    await writeOutput([`${commandFor(explorer.still, shownAs, originOf(args, inputs))}\n`]);
  }
  hasLeft = true;
  await reportSaves(saves, signal);
}

export function run(args: Arguments, signal: AbortSignal): Promise<void> {
  const keyboard = openTerminal(args, 'to draw once, leave out "explore"');
  if (!keyboard)
    throw new InputError(
      'explore needs keys, which a job in the background cannot read; under timeout, give it --foreground',
    );
  const needs = { isAuto: true, keyboard, orbitHeadroom: ORBIT_HEADROOM };
  return withJob(args, signal, SCREEN, (job) => explore(args, keyboard, signal, job), needs);
}
