import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** The folders under src/ that each may import from. See docs/architecture.md. */
const BASE = ['math', 'platform', 'scene'];
const PICTURES = [...BASE, 'coloring', 'text', 'image', 'graphics', 'sampling', 'marks', 'display'];
const LIBRARY = [...PICTURES, 'escape', 'locations', 'palette-files', 'antialiasing', 'parallel', 'pipeline'];
const LAYERS = {
  math: [],
  scene: ['math'],
  sampling: BASE,
  escape: [...BASE, 'sampling'],
  coloring: [...BASE, 'escape'],
  text: [...BASE, 'coloring'],
  image: [...BASE, 'coloring', 'text'],
  graphics: [...BASE, 'coloring', 'image'],
  marks: [...BASE, 'sampling', 'escape', 'coloring', 'text'],
  display: PICTURES,
  locations: BASE,
  'palette-files': [...BASE, 'locations', 'coloring'],
  antialiasing: [...BASE, 'escape', 'coloring'],
  parallel: [...BASE, 'sampling', 'escape', 'coloring', 'antialiasing'],
  pipeline: LIBRARY,
  search: LIBRARY,
  orbit: LIBRARY,
  request: [...LIBRARY, 'search'],
  animation: [...LIBRARY, 'search', 'request'],
  api: [...LIBRARY, 'search', 'request', 'orbit', 'animation'],
  terminal: BASE,
  explorer: [...LIBRARY, 'search', 'orbit', 'terminal'],
};
const FOLDERS = [...Object.keys(LAYERS), 'platform', 'cli'];
/** The library reaches Node only through platform/. */
const USES_NODE = ['terminal', 'explorer'];

const layerRules = Object.entries(LAYERS).map(([layer, allowed]) => {
  const forbidden = FOLDERS.filter((folder) => folder !== layer && !allowed.includes(folder));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbidden.join('|')})/`,
      message: `${layer}/ may import from: ${allowed.join(', ')}.`,
    },
    ...(USES_NODE.includes(layer) ? [] : [{ regex: '^node:', message: 'Go through platform/.' }]),
  ];
  return {
    files: [`src/${layer}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': USES_NODE.includes(layer)
        ? 'off'
        : ['error', 'process', 'Buffer', 'setImmediate', 'SharedArrayBuffer'],
    },
  };
});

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
