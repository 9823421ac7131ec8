import {
  createScratchFolder,
  createTestDatabase,
  removeFolder,
  startProduct,
  type Product,
} from '@preprocessor/test-rig';
import { parseArgs } from 'node:util';
import { z } from 'zod';
import startServers from '../e2e/rig/start-servers';
import { measure, PARTS } from './measure';

const flagsSchema = z.object({
  json: z.boolean().default(false),
  lines: z.coerce.number().int().min(1000).max(30_000_000).default(1_000_000),
  services: z.coerce.number().int().min(100).max(1_000_000).default(20_000),
  only: z
    .string()
    .transform((list) => list.split(','))
    .pipe(z.array(z.enum(PARTS)))
    .default([...PARTS]),
  runs: z.coerce.number().int().min(1).max(11).default(3),
});

async function main() {
  const { values } = parseArgs({
    options: {
      json: { type: 'boolean' },
      lines: { type: 'string' },
      services: { type: 'string' },
      only: { type: 'string' },
      runs: { type: 'string' },
    },
  });
  const { json, ...plan } = flagsSchema.parse(values);

  const stopServers = await startServers({ durable: true });
  const folder = await createScratchFolder();
  let product: Product | undefined;

  try {
    product = await startProduct({ PREPROCESSOR_CHECK_ANSWERS: undefined });
    const { url: spareUrl } = await createTestDatabase({ empty: true });
    const figures = await measure(product, {
      ...plan,
      folder,
      spareUrl,
      report: console.error,
    });
    const rounded = Object.entries(figures).map(
      ([key, value]) => [key, Number(value.toFixed(key.includes('Over') ? 2 : 0))] as const,
    );

    if (json) console.log(JSON.stringify(Object.fromEntries(rounded), null, 2));
    else
      for (const [key, value] of rounded)
        console.log(`${key.padEnd(34)}${String(value).padStart(10)}`);
  } finally {
    await product?.stop();
    await Promise.all([removeFolder(folder), stopServers()]);
  }
}

main().catch((error: unknown) => {
  console.error(error instanceof z.ZodError ? z.prettifyError(error) : error);
  process.exitCode = 1;
});
