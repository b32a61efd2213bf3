import { openSync } from 'node:fs';
import { ReadStream } from 'node:tty';
import { DISPLAYS, type DisplayName, displayNamed, isText } from '../../encode/displays.js';
import { Explorer, type Host } from '../../explorer/explorer.js';
import { FORMATS } from '../../render/formats.js';
import { withDefaults } from '../../render/settle.js';
import { Studio, checkDepth } from '../../render/studio.js';
import { PLAIN_SCREEN, rasterOf } from '../../render/target.js';
import { InputError, messageOf } from '../../scene/errors.js';
import { gridOf } from '../../scene/grid.js';
import type { Scene } from '../../scene/scene.js';
import { hasUtf8 } from '../../terminal/environment.js';
import { FullScreen } from '../../terminal/full-screen.js';
import { Keyboard } from '../../terminal/keyboard.js';
import { readReply, sizeQueriesFor } from '../../terminal/probe.js';
import { isStdoutTerminal } from '../../terminal/stdout.js';
import type { Arguments } from '../arguments.js';
import { commandFor } from '../command-line.js';
import { deliver, deliverNew } from '../output.js';
import { say } from '../report.js';
import { type Request, readRequest } from '../request.js';
import { Console, displayFlag } from '../screen.js';
import { readTypedLocation } from '../typed-location.js';

const NO_TERMINAL =
  'explore needs a terminal for its input and its output; to draw once, leave out "explore"';
/** Each reference orbit is made good for this many more powers of ten, so that zooming in can go on using it. */
const ORBIT_HEADROOM = 12;
const SAVED_SIDE = 3840;

/** When the location comes through standard input, keys come from the terminal itself. */
function openKeyboard({ location }: Arguments): Keyboard {
  if (!isStdoutTerminal() || process.env.TERM === 'dumb') throw new InputError(NO_TERMINAL);
  if (process.stdin.isTTY) return new Keyboard();
  try {
    if (location === '-')
      return new Keyboard(
        new ReadStream(openSync(process.platform === 'win32' ? 'CONIN$' : '/dev/tty', 'r+')),
      );
  } catch {
    // There is no controlling terminal either.
  }
  throw new InputError(NO_TERMINAL);
}

/** The displays that `d` goes through: those that this terminal can show. */
function displaysBeside(chosen: DisplayName): DisplayName[] {
  const isShowable = (name: DisplayName): boolean =>
    name === 'ascii' || name === 'shape' || (isText(displayNamed(name)) && hasUtf8(process.env).value);
  return (Object.keys(DISPLAYS) as DisplayName[]).filter((name) => name === chosen || isShowable(name));
}

async function save(
  scene: Scene,
  aspect: number,
  { threading }: Request,
  signal: AbortSignal,
): Promise<string> {
  const side = (share: number): number => Math.max(1, Math.round(SAVED_SIDE * Math.min(1, share)));
  const order = { scene, size: { width: side(aspect), height: side(1 / aspect) }, screen: PLAIN_SCREEN };
  const studio = new Studio(threading);
  try {
    return await deliverNew(
      FORMATS.png.write(studio, order, { signal }),
      (number) => `mandel-ascii-${number}.png`,
    );
  } finally {
    studio.close();
  }
}

/** The command for what is on the screen, without the flags that it would not need. */
function partingCommand({ state, shown }: Explorer, args: Arguments, { base }: Request): string {
  const scene = { ...state.scene, iter: shown.iter };
  const usual = withDefaults(scene, displayNamed(state.display).medium).threshold;
  const passedOn = ['color-depth', 'cell-aspect'].flatMap((name) =>
    args.flags[name] ? [`--${name}`, args.flags[name] as string] : [],
  );
  const color = args.flags.color ? [`--color=${args.flags.color as string}`] : [];
  const threshold = shown.threshold === usual ? scene.threshold : shown.threshold;
  return commandFor({ ...scene, threshold }, { location: args.location, base }, [
    '--display',
    state.display,
    ...color,
    ...passedOn,
  ]);
}

export async function run(args: Arguments, signal: AbortSignal): Promise<void> {
  const choice = displayFlag(args) ?? 'auto';
  const request = await readRequest(args);
  const keyboard = openKeyboard(args);
  const console = new Console(args, true, keyboard);
  const { value: display } = await console.choose(choice);
  checkDepth(
    request.scene,
    gridOf(request.scene, rasterOf(console.screenFor(display), await console.cells({}))),
  );

  const studio = new Studio(request.threading, ORBIT_HEADROOM);
  const saves: Promise<string>[] = [];
  let explorer: Explorer | undefined;
  const surface = new FullScreen({
    keyboard,
    hasPointer: true,
    farewell: () => explorer?.farewell() ?? '',
    onReset() {
      // A resize may be a change of font.
      const queries = sizeQueriesFor(console.replies);
      if (queries) void surface.write(queries).catch(() => undefined);
      explorer?.reset();
    },
  });
  try {
    await new Promise<void>((resolve, reject) => {
      const host: Host = {
        surface,
        studio,
        displays: displaysBeside(display),
        screenFor: (name) => console.screenFor(name),
        open: readTypedLocation,
        save: (scene, aspect) => (saves[saves.length] = save(scene, aspect, request, signal)),
        suspend: () => void surface.suspend(),
        end: (how) => (how === 'quit' ? resolve() : void process.emit('SIGINT')),
        fail: reject,
      };
      if (signal.aborted) return resolve();
      explorer = new Explorer(host, request.scene, display);
      signal.addEventListener('abort', () => resolve());
      keyboard.onEnd = () => void process.emit('SIGHUP');
      keyboard.listen((inputs) => {
        const before = JSON.stringify(console.screenFor(display));
        for (const input of inputs)
          if (input.type === 'report') Object.assign(console.replies, readReply(input.text));
        if (JSON.stringify(console.screenFor(display)) !== before) explorer?.reset();
        explorer?.handle(inputs);
      });
    });
  } finally {
    keyboard.handBack([]);
    void explorer?.stop();
    await surface.close();
    studio.close();
  }
  if (explorer) await deliver([`${partingCommand(explorer, args, request)}\n`]);
  for (const saved of await Promise.allSettled(saves)) {
    if (saved.status === 'fulfilled') say(`saved ${saved.value}`);
    else if (!signal.aborted) say(messageOf(saved.reason));
  }
}
