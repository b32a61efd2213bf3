// Builds dist/: the WebAssembly kernels, the library with its types, and the command as a bundle.
import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { promisify } from 'node:util';
import { build, transform } from 'esbuild';

const { resolve } = createRequire(import.meta.url);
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
  const common =
    '-O3 --converge --noAssert --runtime stub --enable simd --use abort= --disableWarning 112'.split(' ');
  return node(
    'assemblyscript/bin/asc.js',
    `assembly/${name}.ts`,
    '-o',
    `dist/wasm/${name}.wasm`,
    ...common,
    ...options,
  );
}

/**
 * Node starts CommonJS several milliseconds sooner than ES modules, and each command should load only its own
 * code. esbuild splits only ES modules, so the chunks are converted afterwards.
 */
async function bundle(entryPoints: Record<string, string>): Promise<void> {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8')) as { dependencies: object };
  const { outputFiles } = await build({
    entryPoints,
    outdir: 'dist/bin',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
    write: false,
  });
  mkdirSync('dist/bin', { recursive: true });
  for (const { path, text } of outputFiles) {
    const { code } = await transform(text, {
      format: 'cjs',
      minify: true,
      target: 'node20.19',
      supported: { 'dynamic-import': false },
      define: { 'import.meta.url': 'moduleUrl' },
    });
    const isCommand = basename(path) === 'mandel-ascii.cjs';
    const url = code.includes('moduleUrl')
      ? "const moduleUrl=require('node:url').pathToFileURL(__filename);"
      : '';
    writeFileSync(path, `${isCommand ? '#!/usr/bin/env node\n' : ''}'use strict';${url}${code}`, {
      mode: isCommand ? 0o755 : 0o644,
    });
  }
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
  node('typescript/bin/tsc', '--project', 'tsconfig.json'),
  bundle({ 'mandel-ascii': 'src/cli/main.ts' }),
  bundle({ worker: 'src/render/worker.ts' }),
]);
writeLicences();
// The command is in the bundle, and the library uses none of these.
for (const folder of ['cli', 'explorer', 'film', 'terminal']) rmSync(`dist/${folder}`, { recursive: true });
