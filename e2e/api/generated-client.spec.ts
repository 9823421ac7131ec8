import { createScratchFolder, removeFolder } from '@preprocessor/test-rig';
import { execFile } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { readJson, RELEASES } from '../releases/support/fixtures';
import { newCarrier } from './support/carrier';
import { takeToLedger } from './support/generated-client';
import { useOffice } from './support/office';

const office = useOffice();
let document, folder;

beforeAll(async () => {
  document = await office.admin.get('/openapi.json');
  folder = await createScratchFolder();
});

afterAll(() => removeFolder(folder));

const run = (program: string, ...args: string[]) =>
  promisify(execFile)(join(__dirname, '../../node_modules/.bin', program), args, { cwd: folder });

it('gives a client that compiles, and that takes a batch to the ledger', async () => {
  const project = {
    files: [join(__dirname, 'support/generated-client.ts')],
    compilerOptions: {
      ...{ strict: true, noEmit: true, skipLibCheck: true, types: [] },
      ...{ target: 'es2022', module: 'preserve', paths: { 'generated-api': ['./api.d.ts'] } },
    },
  };
  await writeFile(join(folder, 'openapi.json'), JSON.stringify(document));
  await writeFile(join(folder, 'tsconfig.json'), JSON.stringify(project));
  await run('openapi-typescript', 'openapi.json', '--default-non-nullable=false', '-o', 'api.d.ts');

  expect((await run('tsc').catch((failure) => failure)).stdout).toBe('');

  const { code } = await newCarrier(office, {
    markup: '8',
    batchType: { input: 'multi-manual', format: null },
  });
  const people = { keyer: office.keyer.headers, reviewer: office.reviewer.headers };

  expect(await takeToLedger(office.product.url, code, people)).toEqual([
    { customer: 'METRO', cost: '100.00', revenue: '108.00', tax: '10.80' },
  ]);
});

it('names the schemas of requests and answers', () => {
  const { requestBody, responses } = document.paths['/api/batches'].post;

  expect(
    [requestBody, responses[201]].map(({ content }) => content['application/json'].schema),
  ).toEqual([
    { $ref: '#/components/schemas/NewBatchInput' },
    { $ref: '#/components/schemas/BatchDetail' },
  ]);
});

it.each(RELEASES)('keeps the names that a client generated from %s has', (release) => {
  const namesIn = ({ paths, components }) => [
    ...Object.keys(components.schemas),
    ...Object.entries(paths).flatMap(([path, operations]) =>
      Object.values(operations).map(({ operationId, tags }) => `${path} ${operationId} ${tags}`),
    ),
  ];

  expect(namesIn(document)).toEqual(
    expect.arrayContaining(namesIn(readJson(release, 'openapi.json.gz'))),
  );
});
