import { FORMATS, type FormatName, formatNamed, orderFor } from '../../render/formats.js';
import { Studio } from '../../render/studio.js';
import { DEFAULT_CELLS } from '../../render/target.js';
import type { Arguments } from '../arguments.js';
import { deliver } from '../output.js';
import { watchFor } from '../report.js';
import { readDestination, readRequest } from '../request.js';
import { Console, displayFlag } from '../screen.js';

export async function run(args: Arguments, signal: AbortSignal): Promise<void> {
  const { file, format: name, isTerminal } = readDestination(args, Object.keys(FORMATS) as FormatName[]);
  const console = new Console(args, isTerminal && name === 'text');
  const choice = displayFlag(args) ?? 'ascii';
  const { scene, size, threading } = await readRequest(args);
  const studio = new Studio(threading);
  try {
    const screen = console.screenFor((await console.choose(choice)).value);
    const format = formatNamed(name);
    const order = orderFor(
      format,
      scene,
      size,
      screen,
      name === 'text' ? await console.cells(size) : DEFAULT_CELLS,
    );
    await deliver(format.write(studio, order, watchFor(signal, args.flags.quiet === true)), file);
  } finally {
    studio.close();
    await console.quiet;
  }
}
