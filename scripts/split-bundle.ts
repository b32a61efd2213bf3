// Bundles a program as two files, so that a start reads only the code that it needs. `main` has the modules that
// the entry imports directly or through others, and `later` has those that only an `import()` reaches.
// esbuild's own splitting would make dozens of ES modules, and Node.js is slow to load each.
import { resolve } from 'node:path';
import { type BuildOptions, type Metafile, type Plugin, build } from 'esbuild';

interface Module {
  file: string;
  exports: string[];
}

/** Each bundle is one function, which `launch` calls. Only `later` is given the last two arguments. */
const WRAPPER = {
  banner: { js: "(function(require,__filename,runBundle,mainExports,loaders){'use strict';" },
  footer: { js: '})' },
};

/** The source files that load with `entry`, and those that they may import later. Packages stay with their importer. */
function partition(entry: string, inputs: Metafile['inputs']): [first: string[], later: string[]] {
  const [first, later] = [new Set([entry]), new Set<string>()];
  for (const file of first) {
    for (const { path, kind } of inputs[file].imports)
      if (path.startsWith('src/')) (kind === 'dynamic-import' ? later : first).add(path);
  }
  return [[...first], [...later].filter((file) => !first.has(file))];
}

async function modulesOf(entryPoints: string[]): Promise<Module[]> {
  const { metafile } = await build({ entryPoints, format: 'esm', outdir: '.', write: false, metafile: true });
  return Object.values(metafile.outputs)
    .map(({ entryPoint = '', exports }) => ({ file: entryPoint, exports }))
    .filter(({ exports }) => exports.length > 0);
}

/** Gives each module other source, which takes its exports from the other bundle. */
function replaceModules(modules: Module[], sourceOf: (exports: string[], index: number) => string): Plugin {
  const sources = new Map(
    modules.map(({ file, exports }, index) => [resolve(file), sourceOf(exports, index)]),
  );
  return {
    name: 'replace modules',
    setup: (plugin) =>
      plugin.onLoad({ filter: /\.ts$/ }, ({ path }) =>
        sources.has(path) ? { contents: sources.get(path) } : undefined,
      ),
  };
}

/** The module in `main` that runs `later`. It hands over what `main` exports, as no module may exist twice. */
function laterLoader(modules: Module[]): Plugin {
  const imports = modules.map(({ file }, index) => `import * as module${index} from './${file}';`);
  // Lists of values cost a start nothing, where namespaces would be built, and their names read, every time.
  const lists = modules.map(
    ({ exports }, index) => `[${exports.map((name) => `module${index}.${name}`).join()}]`,
  );
  const contents = `${imports.join('\n')}
    export const loaders = [];
    runBundle('later', [${lists.join()}], loaders);`;
  return {
    name: 'later loader',
    setup(plugin) {
      plugin.onResolve({ filter: /^later-loader$/ }, ({ path }) => ({ path, namespace: path }));
      plugin.onLoad({ filter: /./, namespace: 'later-loader' }, () => ({ contents, resolveDir: '.' }));
    },
  };
}

/** Exports are copied from one bundle to the other once, so none may be a variable that changes. */
export async function splitBundle(entry: string, folder: string, options: BuildOptions): Promise<void> {
  const { metafile } = await build({ ...options, entryPoints: [entry], write: false, metafile: true });
  const [first, later] = await Promise.all(partition(entry, metafile.inputs).map(modulesOf));
  const fromLater = replaceModules(
    later,
    (exports, index) =>
      `import { loaders } from 'later-loader'; export const { ${exports.join()} } = loaders[${index}]();`,
  );
  const fromMain = replaceModules(
    first,
    (exports, index) => `export const [${exports.join()}] = mainExports[${index}];`,
  );
  const loaders = later.map(({ file }) => `() => require('./${file}')`);
  const { plugins = [] } = options;
  await Promise.all([
    build({
      ...options,
      ...WRAPPER,
      entryPoints: [entry],
      outfile: `${folder}/main.js`,
      plugins: [fromLater, laterLoader(first), ...plugins],
    }),
    build({
      ...options,
      ...WRAPPER,
      stdin: { contents: `loaders.push(${loaders.join()});`, resolveDir: '.' },
      outfile: `${folder}/later.js`,
      plugins: [fromMain, ...plugins],
    }),
  ]);
}
