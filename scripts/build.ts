// Builds dist/: the WebAssembly kernels, the library with its types, and the command as a bundle.
import { execFile } from 'node:child_process';
import { readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import { type BuildOptions, build } from 'esbuild';

const { resolve } = createRequire(import.meta.url);
/** Small and needed at once, so bundled. All other packages are loaded from node_modules when they are used. */
const BUNDLED = ['yargs-parser', 'color-convert', 'color-name', 'terminal-size'];
const MODULE_URL = "'use strict';const __moduleUrl=require('node:url').pathToFileURL(__filename);";
/** The usual jobs, whose code is compiled ahead. */
const REHEARSALS = ['', '--color --width 80 --height 24', 'star'];

async function node(...args: string[]): Promise<void> {
  await promisify(execFile)(process.execPath, args, { maxBuffer: Infinity }).catch(
    (error: { stdout: string; stderr: string }) => {
      console.error(error.stdout + error.stderr);
      process.exit(1);
    },
  );
}

function kernel(name: string, ...options: string[]): Promise<void> {
  const common =
    '-O3 --converge --noAssert --runtime stub --enable simd --use abort= --disableWarning 112'.split(' ');
  return node(
    resolve('assemblyscript/bin/asc.js'),
    `assembly/${name}.ts`,
    '-o',
    `dist/wasm/${name}.wasm`,
    ...common,
    ...options,
  );
}

/** Node starts CommonJS several milliseconds sooner than ES modules. */
function bundle(entry: string, outfile: string, options: BuildOptions = {}): Promise<unknown> {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8')) as { dependencies: object };
  return build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    minify: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20.19',
    supported: { 'dynamic-import': false },
    external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
    define: { 'import.meta.url': '__moduleUrl' },
    banner: { js: MODULE_URL },
    ...options,
  });
}

function writeLicences(): void {
  const licence = (name: string): string => {
    const file = readdirSync(`node_modules/${name}`).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, 'utf8')}`;
  };
  writeFileSync('dist/bin/LICENSES.txt', BUNDLED.map(licence).join('\n\n'));
}

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  kernel('doubles'),
  kernel(
    'deep',
    ...'--enable threads --importMemory --sharedMemory --maximumMemory 32768 --noExportMemory'.split(' '),
  ),
  node(resolve('typescript/bin/tsc'), '--project', 'tsconfig.json'),
  bundle('src/cli/bin.ts', 'dist/bin/mandel-ascii.cjs', { banner: {} }),
  bundle('src/cli/main.ts', 'dist/bin/main.js', {
    banner: { js: `(function(require,__filename){${MODULE_URL}` },
    footer: { js: '})' },
  }),
  bundle('src/render/worker.ts', 'dist/bin/worker.cjs'),
]);
for (const args of REHEARSALS)
  await node('--import', 'tsx', 'scripts/rehearse.ts', ...(args.match(/\S+/g) ?? []));
writeLicences();
// The command is in the bundle, and the library uses none of these.
for (const folder of ['cli', 'explorer', 'film', 'terminal']) rmSync(`dist/${folder}`, { recursive: true });
