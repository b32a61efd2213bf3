// Runs the library and the command in some Node.js.
import { spawnSync } from 'node:child_process';
import { closeSync, copyFileSync, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checksum, type Results } from './library-cases.js';
import { windowsNode } from './node-builds.js';
import { folder, needPackages, run, TARBALL } from './workspace.js';

const BIN = 'node_modules/mandel-ascii/dist/bin/mandel-ascii.cjs';
const COMMANDS = [
  '--size 80x24',
  'orchard --size 200x120 --format ppm --mode row --workers 2',
  'animate star --loop --glyphs --color --size 24x8 --frames 12 --format gif',
  '--help',
  'list',
];
const LIBRARY_SCRIPT = `import * as library from 'mandel-ascii';
import { libraryResults } from './library-cases.js';
console.log(JSON.stringify(await libraryResults(library)));`;
const TIMEOUT_MS = 300_000;

/** What a program writes to stdout. It gets files, as Wine cannot use a Unix pipe. */
function outputOf([program, ...args]: string[], env: NodeJS.ProcessEnv, cwd = folder): Buffer {
  const paths = ['stdin', 'stdout', 'stderr'].map((name) => join(folder, name));
  const stdio = paths.map((path) => openSync(path, 'w+'));
  const { status } = spawnSync(program, args, {
    cwd,
    stdio,
    timeout: TIMEOUT_MS,
    env: { ...process.env, ...env },
  });
  stdio.forEach((descriptor) => closeSync(descriptor));
  const complaints = readFileSync(paths[2], 'utf8');
  // Deno reports a worker's uncaught error, and goes on.
  if (status !== 0 || /uncaught/i.test(complaints))
    throw new Error(`${args.join(' ')} ended with ${status}: ${complaints}`);
  return readFileSync(paths[1]);
}

/** `node` is the executable, after any emulator and its arguments. */
export async function inNode(
  node: string[],
  env: NodeJS.ProcessEnv = {},
  cwd = folder,
  bin = BIN,
): Promise<Results> {
  writeFileSync(join(cwd, 'library.js'), LIBRARY_SCRIPT);
  const results = JSON.parse(outputOf([...node, 'library.js'], env, cwd).toString()) as Results;
  for (const command of COMMANDS)
    results[command] = await checksum(
      new Uint8Array(outputOf([...node, bin, ...command.split(' ')], env, cwd)),
    );
  return results;
}

/** With Plug'n'Play, the package stays inside a zip file. */
export function inYarn(): Promise<Results> {
  run('npm', ['install', '--no-audit', '--no-fund', '@yarnpkg/cli-dist@4']);
  const yarn = [process.execPath, join(folder, 'node_modules/@yarnpkg/cli-dist/bin/yarn.js')];
  const project = join(folder, 'yarn');
  const registry = run('npm', ['config', 'get', 'registry']).trim();
  const env = {
    YARN_NPM_REGISTRY_SERVER: registry,
    YARN_GLOBAL_FOLDER: join(folder, 'yarn-cache'),
    YARN_ENABLE_TELEMETRY: '0',
  };
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(project, 'yarn.lock'), '');
  copyFileSync(join(folder, 'library-cases.js'), join(project, 'library-cases.js'));
  outputOf([...yarn, 'add', `mandel-ascii@${TARBALL}`], env, project);
  const bin = outputOf([...yarn, 'bin', 'mandel-ascii'], env, project)
    .toString()
    .trim();
  return inNode([...yarn, 'node'], env, project, bin);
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
