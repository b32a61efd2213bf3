// Builds dist/: the WebAssembly kernels, the library with its types, and the command as bundles.
import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { promisify } from 'node:util';
import { type BuildOptions, type BuildResult, type Plugin, build } from 'esbuild';
import { fontOutlines } from './font.js';
import { splitBundle } from './split-bundle.js';

const { resolve } = createRequire(import.meta.url);
/** Small and needed at once, so bundled. All other packages are loaded from node_modules when they are used. */
const BUNDLED = ['yargs-parser', 'color-convert', 'color-name', 'terminal-size'];
const BUNDLED_FOR_BROWSER = ['fflate', 'gifenc', 'smol-toml'];
const GENERATED = 'src/platform/generated';
const SHARED_MEMORY = '--enable threads --importMemory --sharedMemory --maximumMemory 32768 --noExportMemory';
const { version, dependencies } = JSON.parse(readFileSync('package.json', 'utf8')) as {
  version: string;
  dependencies: object;
};
/** The usual jobs, whose code is compiled ahead. */
const REHEARSALS = [
  '',
  '--color --width 160 --height 48',
  'star',
  'speck',
  'random --seed 2 --color',
  'random --seed 11 --fill',
  '--bounds -2,1,-1,1 --size 700x400 --coloring classic --format ppm',
  'star --size 350x200 --format png',
];

async function node(...args: string[]): Promise<void> {
  await promisify(execFile)(process.execPath, args, { maxBuffer: Infinity }).catch(
    (error: { stdout: string; stderr: string }) => {
      console.error(error.stdout + error.stderr);
      process.exit(1);
    },
  );
}

/** Returns the module in base64. */
async function kernel(name: string, ...options: string[]): Promise<string> {
  const common =
    '-O3 --converge --noAssert --runtime stub --enable simd --use abort= --disableWarning 112'.split(' ');
  const file = `dist/${name}.wasm`;
  await node(
    resolve('assemblyscript/bin/asc.js'),
    `assembly/${name}/kernel.ts`,
    '-o',
    file,
    ...common,
    ...options,
  );
  const base64 = readFileSync(file, 'base64');
  rmSync(file);
  return base64;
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
    export const WORKER_SOURCE = 'require(' + JSON.stringify(beside('worker.cjs')) + ')';`;
  return {
    name: 'beside',
    setup: (plugin) =>
      plugin.onLoad({ filter: /generated[/\\](kernels|worker|font)\.ts$/ }, () => ({ contents })),
  };
}

function escapeNonAscii(source: string): string {
  return source.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function writeLicences(): void {
  const licence = (name: string): string => {
    const file = readdirSync(`node_modules/${name}`).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, 'utf8')}`;
  };
  writeFileSync(
    'dist/LICENSES.txt',
    [...BUNDLED, ...BUNDLED_FOR_BROWSER, 'dejavu-fonts-ttf'].map(licence).join('\n\n'),
  );
}

rmSync('dist', { recursive: true, force: true });
const [direct, deep, shading] = await Promise.all([
  kernel('direct'),
  kernel('deep', ...SHARED_MEMORY.split(' ')),
  kernel('shading'),
]);
const kernels = { direct, deep, shading };
generate('kernels', 'KERNEL_BYTES', "Record<'direct' | 'deep' | 'shading', string>", kernels);
const outlines = JSON.stringify(fontOutlines());
generate('font', 'FONT', '{ outlines: string }', { outlines });
generate('version', 'VERSION', 'string', version);
const { outputFiles } = await build({ ...FOR_NODE, entryPoints: ['src/parallel/worker.ts'], write: false });
const worker = outputFiles[0].text;
generate('worker', 'WORKER_SOURCE', 'string', worker);
await Promise.all([
  node(resolve('typescript/bin/tsc'), '--project', 'tsconfig.json'),
  bundleForBrowser(),
  build({ ...FOR_NODE, entryPoints: ['src/cli/bin.ts'], outfile: 'dist/bin/mandel-ascii.cjs' }),
  splitBundle('src/cli/main.ts', 'dist/bin', {
    ...FOR_NODE,
    plugins: [...FOR_NODE.plugins, besideTheCommand(kernels, worker, outlines)],
  }),
]);
// The launcher reads Latin-1, which is quickest, and esbuild leaves regular expressions as they are.
for (const file of ['dist/bin/main.js', 'dist/bin/later.js'])
  writeFileSync(file, escapeNonAscii(readFileSync(file, 'utf8')));
for (const args of REHEARSALS)
  await node('--import', 'tsx', 'scripts/rehearse.ts', ...(args.match(/\S+/g) ?? []));
writeLicences();
// These are in the bundles, and the library for Node uses none of them.
for (const folder of ['cli', 'explorer', 'terminal', 'platform/browser'])
  rmSync(`dist/${folder}`, { recursive: true });
