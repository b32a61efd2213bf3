// Builds dist/: the WebAssembly kernels, the library with its types, and the command as a bundle.
import { execFile } from 'node:child_process';
import { chmodSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import { build } from 'esbuild';

const { resolve } = createRequire(import.meta.url);
const COMMAND = 'dist/bin/mandel-ascii.cjs';
/** Small and needed at once, so bundled. All other packages are loaded from node_modules when they are used. */
const BUNDLED = ['yargs-parser', 'color-convert', 'color-name', 'terminal-size'];

async function node(script: string, ...args: string[]): Promise<void> {
  await promisify(execFile)(process.execPath, [resolve(script), ...args]).catch(
    (error: { stdout: string; stderr: string }) => {
      console.error(error.stdout + error.stderr);
      process.exit(1);
    },
  );
}

function kernel(name: string, ...options: string[]): Promise<void> {
  const common = '-O3 --converge --noAssert --runtime stub --enable simd --use abort='.split(' ');
  return node(
    'assemblyscript/bin/asc.js',
    `assembly/${name}.ts`,
    '-o',
    `dist/wasm/${name}.wasm`,
    ...common,
    ...options,
  );
}

/** One CommonJS file starts several milliseconds sooner than a graph of ES modules. */
async function bundle(): Promise<void> {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8')) as { dependencies: object };
  await build({
    entryPoints: { 'mandel-ascii': 'src/cli/main.ts', worker: 'src/render/worker.ts' },
    outdir: 'dist/bin',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    minify: true,
    platform: 'node',
    target: 'node20.19',
    external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'moduleUrl' },
    banner: {
      js: "#!/usr/bin/env node\n'use strict';const moduleUrl=require('node:url').pathToFileURL(__filename);",
    },
    legalComments: 'none',
  });
  chmodSync(COMMAND, 0o755);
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
  node('typescript/bin/tsc', '--project', 'tsconfig.json'),
  bundle(),
]);
// The command is in the bundle, and the library uses none of these.
for (const folder of ['cli', 'explorer', 'film', 'terminal']) rmSync(`dist/${folder}`, { recursive: true });
