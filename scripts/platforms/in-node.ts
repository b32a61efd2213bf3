// Runs the library and the command in some Node.js.
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checksum, type Results } from './library-cases.js';
import { windowsNode } from './node-builds.js';
import { folder, needPackages } from './workspace.js';

const BIN = 'node_modules/mandel-ascii/dist/bin/mandel-ascii.cjs';
const COMMANDS = [
  '--size 80x24',
  'orchard --size 200x120 --format ppm --mode row --workers 2',
  'animate star --loop --glyphs --color --size 24x8 --frames 12 --format gif',
];
const LIBRARY_SCRIPT = `import * as library from 'mandel-ascii';
import { libraryResults } from './library-cases.js';
console.log(JSON.stringify(await libraryResults(library)));`;
const TIMEOUT_MS = 300_000;

/** What a program writes to stdout. It gets files, as Wine cannot use a Unix pipe. */
function outputOf([program, ...args]: string[], env: NodeJS.ProcessEnv): Buffer {
  const paths = ['stdin', 'stdout', 'stderr'].map((name) => join(folder, name));
  const stdio = paths.map((path) => openSync(path, 'w+'));
  const { status } = spawnSync(program, args, {
    cwd: folder,
    stdio,
    timeout: TIMEOUT_MS,
    env: { ...process.env, ...env },
  });
  stdio.forEach((descriptor) => closeSync(descriptor));
  if (status !== 0)
    throw new Error(`${args.join(' ')} ended with ${status}: ${readFileSync(paths[2], 'utf8')}`);
  return readFileSync(paths[1]);
}

/** `node` is the executable, after any emulator and its arguments. */
export async function inNode(node: string[], env: NodeJS.ProcessEnv = {}): Promise<Results> {
  writeFileSync(join(folder, 'library.js'), LIBRARY_SCRIPT);
  const results = JSON.parse(outputOf([...node, 'library.js'], env).toString()) as Results;
  for (const command of COMMANDS) {
    rmSync(join(folder, 'output'), { force: true });
    outputOf([...node, BIN, ...command.split(' '), '--out', 'output'], env);
    results[command] = await checksum(readFileSync(join(folder, 'output')));
  }
  return results;
}

export async function onWindows(): Promise<Results> {
  needPackages(['wine', 'wine64']);
  const env = { WINEPREFIX: join(folder, 'wine'), WINEDEBUG: '-all', NODE_EXTRA_CA_CERTS: undefined };
  try {
    outputOf(['wineboot', '-i'], env);
    outputOf(['wine', 'reg', 'add', 'HKCU\\Software\\Wine', '/v', 'Version', '/d', 'win10', '/f'], env);
    return await inNode(windowsNode(), env);
  } finally {
    spawnSync('wineserver', ['-k'], { env: { ...process.env, ...env } });
  }
}
