import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['bin/', '**/dist/', 'test-results/', 'web/wasm/'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-eval': 'error',
      'no-implied-eval': 'error',
      'no-new-func': 'error',
      'no-throw-literal': 'error',
      'no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      'no-var': 'error',
      'object-shorthand': 'error',
      'prefer-const': 'error',
    },
  },
  {
    files: ['*.js', 'e2e/**', 'packaging/**'],
    languageOptions: { globals: globals.node },
    // Playwright reads a fixture's needs from its first parameter, so that must be a pattern.
    rules: { 'no-empty-pattern': ['error', { allowObjectPatternsAsParameters: true }] },
  },
];
