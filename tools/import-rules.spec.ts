import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

// ESLint's configuration is an ES module, which Jest cannot load, so it runs in a process.
const LINT = `
  import { ESLint } from 'eslint';
  import typescript from 'typescript-eslint';

  const eslint = new ESLint({ overrideConfig: [typescript.configs.disableTypeChecked] });
  const rules = [];
  for (const [filePath, name] of JSON.parse(process.argv[1])) {
    const [{ messages }] = await eslint.lintText("export * from '" + name + "';", { filePath });
    rules.push(messages.map(({ ruleId, message }) => ruleId ?? message));
  }
  console.log(JSON.stringify(rules));
`;

const BOUNDARY = ['@nx/enforce-module-boundaries'];

const RESTRICTED = ['no-restricted-imports'];

const CASES = [
  ['libs/billing/src/new.ts', '@preprocessor/pricing', []],
  ['apps/cli/src/new.ts', '@preprocessor/api', []],
  ['libs/billing/src/new.db.spec.ts', '@preprocessor/test-rig', []],
  ['libs/pricing/src/new.ts', '@preprocessor/database', BOUNDARY],
  ['libs/pricing/src/new.ts', '../../database/src/index', BOUNDARY],
  ['libs/formats/src/new.ts', 'pg', BOUNDARY],
  ['apps/worker/src/new.ts', '@preprocessor/api', BOUNDARY],
  ['apps/web/src/new.ts', '@preprocessor/billing', BOUNDARY],
  ['apps/web/src/new.ts', '@nestjs/common', BOUNDARY],
  ['workflows/src/new.ts', 'typeorm', BOUNDARY],
  ['libs/billing/src/new.ts', '@nestjs/common', BOUNDARY],
  ['libs/billing/src/new.ts', '@preprocessor/setup', BOUNDARY],
  ['libs/setup/src/new.ts', '@temporalio/client', BOUNDARY],
  ['libs/billing/src/checks/new.ts', '../lines/line-sets', []],
  ['libs/billing/src/lines/new.ts', '../checks/check', RESTRICTED],
  ['libs/billing/src/unlisted/new.ts', '../checks/check', RESTRICTED],
  ['libs/billing/src/new.ts', './checks/check', RESTRICTED],
  ['apps/api/src/new.controller.ts', '@preprocessor/database', RESTRICTED],
  ['libs/billing/src/new.ts', '@preprocessor/test-rig', RESTRICTED],
];

describe('the import rules', () => {
  let broken;

  beforeAll(() => {
    const args = ['--input-type=module', '--eval', LINT, JSON.stringify(CASES)];
    const lint = spawnSync(process.execPath, args, { cwd: join(__dirname, '..') });
    if (lint.status !== 0) throw new Error(lint.stderr.toString());

    broken = JSON.parse(lint.stdout.toString());
  });

  CASES.forEach(([file, name, rules], index) => {
    it(`${rules.length === 0 ? 'let' : 'do not let'} ${file} import ${name}`, () => {
      expect(broken[index]).toEqual(rules);
    });
  });
});
