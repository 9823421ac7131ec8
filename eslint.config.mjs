import js from '@eslint/js';
import { createProjectGraphAsync } from '@nx/devkit';
import nx from '@nx/eslint-plugin';
import angular from 'angular-eslint';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

import { depConstraints, importLimits } from './tools/import-rules.mjs';

// Without a project graph on disk, Nx's rule would skip itself and every import would pass.
await createProjectGraphAsync();

const PROJECTS = '{apps,libs,workflows}/**/*.ts';
const TESTS = [
  '**/*.spec.ts',
  '**/*.fixture.ts',
  'e2e/{api,browser,deployment,faults,launcher,mysql,office,package,releases}/**/*.ts',
];

const boundaries = (allow) => ['error', { depConstraints, allow }];

export default defineConfig(
  globalIgnores(['dist', 'tmp', 'coverage', 'test-results', '.angular', '.nx', '.preprocessor']),

  { linterOptions: { noInlineConfig: true } },

  {
    files: ['**/*.{js,mjs,ts}'],
    extends: [js.configs.recommended],
    rules: { eqeqeq: ['error', 'always', { null: 'ignore' }] },
  },
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },

  {
    files: ['**/*.ts'],
    ignores: TESTS,
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      // Marked as deprecated only so that it stands out.
      '@typescript-eslint/no-deprecated': ['error', { allow: ['allowInsecureRequests'] }],
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      // Nest injects by class, so plain options are typed by an abstract class with no instances.
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
      '@typescript-eslint/no-unsafe-type-assertion': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      '@typescript-eslint/restrict-template-expressions': [
        'error',
        { allowAny: false, allowBoolean: false, allowNullish: false, allowRegExp: false },
      ],
    },
  },
  {
    files: TESTS,
    extends: [typescript.configs.recommended],
    // Playwright reads a fixture's needs from this pattern, even when it has none.
    rules: { 'no-empty-pattern': ['error', { allowObjectPatternsAsParameters: true }] },
  },

  {
    files: [PROJECTS],
    plugins: { '@nx': nx },
    rules: { '@nx/enforce-module-boundaries': boundaries(['../../../package.json']) },
  },
  ...importLimits.map((limit) => ({ ...limit, ignores: TESTS })),
  {
    files: TESTS.map((tests) => [PROJECTS, tests]),
    rules: { '@nx/enforce-module-boundaries': boundaries(['@preprocessor/test-rig']) },
  },

  {
    files: ['apps/web/**/*.ts'],
    extends: [angular.configs.tsRecommended],
    processor: angular.processInlineTemplates,
  },
  {
    files: ['apps/web/**/*.html'],
    extends: [angular.configs.templateRecommended, angular.configs.templateAccessibility],
  },
);
