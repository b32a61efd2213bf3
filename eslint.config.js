import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** The folders under src/ that each may import from. See docs/architecture.md. */
const LAYERS = {
  scene: [],
  terminal: [],
  engine: ['scene'],
  shade: ['scene', 'engine'],
  encode: ['scene', 'shade'],
  locations: ['scene'],
  render: ['scene', 'engine', 'shade', 'encode', 'locations'],
  film: ['scene', 'shade', 'encode', 'locations', 'render', 'terminal'],
  explorer: ['scene', 'engine', 'shade', 'encode', 'locations', 'render', 'terminal'],
  api: ['scene', 'engine', 'encode', 'locations', 'render'],
};

const layerRules = Object.entries(LAYERS).map(([layer, allowed]) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^\\.\\./(?!(${allowed.join('|')})/)`,
            message: `${layer}/ may import from: ${allowed.join(', ') || 'no other folder'}.`,
          },
        ],
      },
    ],
    'no-restricted-globals': layer === 'terminal' ? 'off' : ['error', 'process'],
  },
}));

export default defineConfig(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    rules: {
      eqeqeq: 'error',
      // Escape sequences are this program's daily bread.
      'no-control-regex': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.js'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly' } },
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
