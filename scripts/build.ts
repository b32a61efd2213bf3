// Builds dist/: the WebAssembly kernels, the library with its types, and the command as bundles.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { promisify } from 'node:util';
import { build, type BuildOptions, type BuildResult, type Plugin } from 'esbuild';
import { HASH_LENGTH } from '../src/cli/launch.js';
import { fontOutlines, glyphTable } from './font.js';

const { resolve } = createRequire(import.meta.url);
/** The command has these inside. Yarn's Plug'n'Play cannot `require` an ES module, so yargs gets a bundle of its own. */
const BUNDLED = [
  'yargs-parser',
  'color-convert',
  'color-name',
  'terminal-size',
  'chalk',
  'shlex',
  'damerau-levenshtein',
  'lossless-json',
  '@exodus/bytes',
];
const GENERATED = 'src/platform/generated';
const SHARED_MEMORY = '--enable threads --importMemory --sharedMemory --maximumMemory 32768 --noExportMemory';
const { version, dependencies } = JSON.parse(readFileSync('package.json', 'utf8')) as {
  version: string;
  dependencies: object;
};

async function node(...args: string[]): Promise<void> {
  await promisify(execFile)(process.execPath, args, { maxBuffer: Infinity }).catch(
    (error: { stdout: string; stderr: string }) => {
      console.error(error.stdout + error.stderr);
      process.exit(1);
    },
  );
}

/** The type of a kernel's exports, from AssemblyScript's declarations. Objects cross the boundary as their addresses. */
function exportsType(declarations: string): string {
  const source = declarations.replace(/__(Internref\d+|Record\d+<\w+>)/g, 'number');
  const functions = [...source.matchAll(/^ +export function (\w+)(\(.*\)): (\w+);/gm)];
  const constants = [...source.matchAll(/^ +export const (\w+): \{/gm)];
  return `{
    ${functions.map(([, name, parameters, result]) => `${name}: ${parameters} => ${result};`).join('\n')}
    ${constants.map(([, name]) => `${name}: { value: number };`).join('\n')}
  }`;
}

/** Returns the module in base64, and the type of its exports. */
async function kernel(name: string, ...options: string[]): Promise<{ base64: string; type: string }> {
  const common = '--noAssert --runtime stub --enable simd --use abort= --disableWarning 112'.split(' ');
  const asc = [resolve('assemblyscript/bin/asc.js'), `assembly/${name}/kernel.ts`, ...common, ...options];
  const compile = (...more: string[]): Promise<void> => node(...asc, '-o', `dist/${name}.wasm`, ...more);
  // Bindings add static data, which each new thread would write over the shared memory. So they get a run of their own.
  await compile('--bindings', 'raw');
  await compile('-O3', '--converge');
  const base64 = readFileSync(`dist/${name}.wasm`, 'base64');
  const type = exportsType(readFileSync(`dist/${name}.d.ts`, 'utf8'));
  for (const extension of ['wasm', 'd.ts', 'js']) rmSync(`dist/${name}.${extension}`);
  return { base64, type };
}

/** What the library needs at run time is built into it as source, so that it survives any bundler. */
function generate(file: string, name: string, type: string, value: unknown): void {
  mkdirSync(GENERATED, { recursive: true });
  writeFileSync(`${GENERATED}/${file}.ts`, `export const ${name}: ${type} = ${JSON.stringify(value)};\n`);
}

/** color-convert takes 2 ms to find routes between all its models. We use only its direct conversions. */
const DIRECT_CONVERSIONS: Plugin = {
  name: 'direct conversions',
  setup: (plugin) =>
    plugin.onLoad({ filter: /color-convert[/\\]route\.js$/ }, () => ({
      contents: "import conversions from './conversions.js'; export default (model) => conversions[model];",
    })),
};

/** Gives one package `contents` in place of a module that it imports. */
function replaceImport(packageName: string, filter: RegExp, contents: string): Plugin {
  return {
    name: `import of ${packageName}`,
    setup(plugin) {
      plugin.onResolve({ filter }, ({ path, importer }) =>
        importer.includes(packageName) ? { path, namespace: packageName } : undefined,
      );
      plugin.onLoad({ filter, namespace: packageName }, () => ({ contents }));
    },
  };
}

/** color-convert takes 1 ms to index the names of colours, and we convert none by name. */
const NO_COLOR_NAMES = replaceImport('color-convert', /^color-name$/, 'export default {};');

/** yargs-parser loads node:module only to read configuration files, which we have none of. That takes 2 ms at each start. */
const NO_CONFIG_FILES = replaceImport(
  'yargs-parser',
  /^node:module$/,
  'export const createRequire = undefined;',
);

/** Node starts CommonJS several milliseconds sooner than ES modules. */
const FOR_NODE = {
  bundle: true,
  minify: true,
  metafile: true,
  format: 'cjs',
  platform: 'node',
  target: 'node20.19',
  supported: { 'dynamic-import': false },
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  // It is only passed to createRequire, which takes a path as well.
  define: { 'import.meta.url': '__filename' },
  plugins: [DIRECT_CONVERSIONS, NO_COLOR_NAMES, NO_CONFIG_FILES],
} satisfies BuildOptions;

/** The library as one file that needs nothing of Node: each module of platform/node/ gives way to its namesake. */
function bundleForBrowser(): Promise<BuildResult> {
  return build({
    entryPoints: ['src/index.ts'],
    outfile: 'dist/browser.js',
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2023',
    metafile: true,

    plugins: [
      {
        name: 'platform',
        setup: (plugin) =>
          plugin.onResolve({ filter: /platform\/node\// }, ({ path }) => ({
            path: `${process.cwd()}/src/platform/browser/${basename(path, '.js')}.ts`,
          })),
      },
    ],
  });
}

/** The command reads its kernels, its worker and its font from files beside it, and only when needed: all in the bundle slows each start. */
function besideTheCommand(kernels: Record<string, string>, worker: string, outlines: string): Plugin {
  mkdirSync('dist/bin', { recursive: true });
  for (const [name, base64] of Object.entries(kernels))
    writeFileSync(`dist/bin/${name}.wasm`, base64, 'base64');
  writeFileSync('dist/bin/worker.cjs', worker);
  writeFileSync('dist/bin/font.json', outlines);
  const contents = `import { readFileSync } from 'node:fs';
    const beside = (name) => __filename.replace(/\\w+\\.js$/, name);
    export const KERNEL_BYTES = new Proxy({}, { get: (_, name) => readFileSync(beside(name + '.wasm'), 'base64') });
    export const FONT = { get outlines() { return readFileSync(beside('font.json'), 'latin1'); } };
    export const WORKER = { get source() { return readFileSync(beside('worker.cjs'), 'utf8'); } };`;
  return {
    name: 'beside',
    setup(plugin) {
      plugin.onLoad({ filter: /generated[/\\](kernels|worker|font)\.ts$/ }, () => ({ contents }));
      plugin.onResolve({ filter: /^yargs$/ }, () => ({ path: './yargs.cjs', external: true }));
    },
  };
}

function escapeNonAscii(source: string): string {
  return source.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** The licence of every package that some bundle holds. */
function writeLicences(bundles: BuildResult[]): void {
  const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
  const folders = new Set(
    inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []),
  );
  const licence = (folder: string): string => {
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${basename(folder)}\n\n${readFileSync(`${folder}/${file}`, 'utf8')}`;
  };
  writeFileSync('dist/LICENSES.txt', [...folders, 'node_modules/dejavu-fonts-ttf'].map(licence).join('\n\n'));
}

rmSync('dist', { recursive: true, force: true });
const [direct, deep, shading] = await Promise.all([
  kernel('direct'),
  kernel('deep', ...SHARED_MEMORY.split(' ')),
  kernel('shading'),
]);
const kernels = { direct: direct.base64, deep: deep.base64, shading: shading.base64 };
generate('kernels', 'KERNEL_BYTES', "Record<'direct' | 'deep' | 'shading', string>", kernels);
writeFileSync(
  `${GENERATED}/kernel-exports.ts`,
  `export interface ExportsOf { direct: ${direct.type}; deep: ${deep.type}; shading: ${shading.type} }\n`,
);
const outlines = JSON.stringify(fontOutlines());
generate('font', 'FONT', '{ outlines: string }', { outlines });
generate(
  'glyph-table',
  'GLYPH_TABLE',
  '{ cell: { across: number; down: number }; coverage: string[] }',
  glyphTable(),
);
generate('version', 'VERSION', 'string', version);
const { outputFiles } = await build({
  ...FOR_NODE,
  entryPoints: ['src/pipeline/parallel/worker.ts'],
  write: false,
});
const worker = outputFiles[0].text;
generate('worker', 'WORKER', '{ source: string }', { source: worker });
const [, ...bundles] = await Promise.all([
  node(resolve('typescript/bin/tsc'), '--project', 'tsconfig.json'),
  bundleForBrowser(),
  build({ ...FOR_NODE, entryPoints: ['src/cli/bin.ts'], outfile: 'dist/bin/mandel-ascii.cjs' }),
  build({
    ...FOR_NODE,
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/bin/main.js',
    // It is one function, which `launch` calls.
    banner: { js: "(function(require,__filename){'use strict';" },
    footer: { js: '})' },
    plugins: [...FOR_NODE.plugins, besideTheCommand(kernels, worker, outlines)],
  }),
  build({
    ...FOR_NODE,
    stdin: { contents: "module.exports = require('yargs').default;", resolveDir: '.' },
    outfile: 'dist/bin/yargs.cjs',
    external: [],
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: "const bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
  }),
]);
// The launcher reads Latin-1, which is quickest, and esbuild leaves regular expressions as they are.
const command = escapeNonAscii(readFileSync('dist/bin/main.js', 'utf8'));
const hash = createHash('sha256').update(command).digest('hex').slice(0, HASH_LENGTH);
writeFileSync('dist/bin/main.js', `${command}//${hash}`);
writeLicences(bundles);
// These are in the bundles, and the library for Node uses none of them.
for (const folder of ['cli', 'explorer', 'terminal', 'platform/browser'])
  rmSync(`dist/${folder}`, { recursive: true });
