import { dirname, relative, resolve, sep } from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** The folders under src/ that each may import from. See docs/architecture.md. */
const BASE = ['math', 'platform', 'scene'];
const [COLORING, TEXT, IMAGE] = ['render/coloring', 'render/text', 'render/image'];
const [ANTIALIASING, GRAPHICS, MARKS] = ['render/antialiasing', 'render/graphics', 'render/marks'];
const PICTURES = [...BASE, 'sampling', COLORING, TEXT, IMAGE, GRAPHICS, MARKS, 'render/display'];
const FILES = ['files/locations', 'files/palettes'];
const LIBRARY = [...PICTURES, ...FILES, 'escape', ANTIALIASING, 'pipeline/parallel', 'pipeline'];
/** An inner folder comes after its parent. */
const LAYERS = {
  math: [],
  scene: ['math'],
  terminal: BASE,
  sampling: BASE,
  escape: [...BASE, 'sampling'],
  [COLORING]: [...BASE, 'escape'],
  [ANTIALIASING]: [...BASE, 'escape', COLORING],
  [TEXT]: [...BASE, COLORING],
  [IMAGE]: [...BASE, COLORING, TEXT],
  [GRAPHICS]: [...BASE, COLORING, IMAGE],
  [MARKS]: [...BASE, 'sampling', 'escape', COLORING, TEXT],
  'render/display': PICTURES,
  'files/locations': BASE,
  'files/palettes': [...BASE, 'files/locations', COLORING],
  pipeline: LIBRARY,
  'pipeline/parallel': [...BASE, 'sampling', 'escape', COLORING, ANTIALIASING],
  search: LIBRARY,
  orbit: LIBRARY,
  request: [...LIBRARY, 'search'],
  animation: [...LIBRARY, 'search', 'request'],
  api: [...LIBRARY, 'search', 'request', 'orbit', 'animation'],
  explorer: [...LIBRARY, 'search', 'orbit', 'terminal'],
};
/** The library reaches Node only through platform/. */
const USES_NODE = ['terminal', 'explorer'];

/** The innermost of the folders above that holds a path. */
function layerOf(file) {
  const path = relative(`${import.meta.dirname}/src`, file).replaceAll(sep, '/');
  return Object.keys(LAYERS).findLast((folder) => path.startsWith(`${folder}/`)) ?? path.split('/')[0];
}

/** Refuses an import from a folder that `LAYERS` does not allow. */
const layers = {
  create: (context) => ({
    'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration'({ source }) {
      const own = layerOf(context.filename);
      if (!LAYERS[own] || !source?.value?.startsWith('.')) return;
      const other = layerOf(resolve(dirname(context.filename), source.value));
      if (other !== own && !LAYERS[own].includes(other))
        context.report({ node: source, message: `${own}/ may import from: ${LAYERS[own].join(', ')}.` });
    },
  }),
};

const layerRules = [
  { files: ['src/**'], plugins: { design: { rules: { layers } } }, rules: { 'design/layers': 'error' } },
  {
    files: Object.keys(LAYERS).flatMap((layer) => (USES_NODE.includes(layer) ? [] : `src/${layer}/**`)),
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^node:', message: 'Go through platform/.' }] },
      ],
      'no-restricted-globals': ['error', 'process', 'Buffer', 'setImmediate', 'SharedArrayBuffer'],
    },
  },
];

export default defineConfig(
  { ignores: ['dist', 'coverage', 'src/platform/generated'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    rules: {
      eqeqeq: 'error',
      // Escape sequences are matched all over this program.
      'no-control-regex': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.js'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly' } },
  },
  { files: ['**/*.cjs'], languageOptions: { sourceType: 'commonjs' } },
  {
    files: ['examples/zoom.js'],
    languageOptions: { globals: { document: 'readonly', Option: 'readonly', DOMParser: 'readonly' } },
  },
  {
    files: ['{src,assembly,scripts,bench,examples}/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      'max-lines': ['error', 300],
    },
  },
  {
    files: ['{src,scripts,bench}/**/*.ts'],
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { project: ['tsconfig.json', 'scripts/tsconfig.json'] } },
  },
  {
    // In AssemblyScript == is exact, only methods take @inline, and variables need a first value.
    files: ['assembly/**'],
    rules: { eqeqeq: 'off', 'no-useless-assignment': 'off', '@typescript-eslint/no-extraneous-class': 'off' },
  },
  layerRules,
);
